#include "present/types/record_type.hpp"

#include <algorithm>
#include <initializer_list>

namespace dsc::present {
namespace {

const std::initializer_list<RecordType> kRecordTypes = {
    {"beacon", refine_beacon},
    {"navtex", refine_navtex, nrx_sentences},
};

}  // namespace

const RecordType* find_record_type(std::string_view name) {
  const auto* found = std::ranges::find(kRecordTypes, name, &RecordType::name);
  return found == kRecordTypes.end() ? nullptr : found;
}

}  // namespace dsc::present
