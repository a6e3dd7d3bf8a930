#include "present/record.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "present/types/record_type.hpp"
#include "protocol/parser.hpp"
#include "protocol/wording.hpp"
#include "stream/json_line.hpp"
#include "stream/record_json.hpp"

namespace dsc::present {

Record::Record(std::string_view line)
    : json_(std::make_unique<nlohmann::ordered_json>(parse_json_line(line))), line_(line) {
  if (as_word(record_type(*json_)) == kCallRecordType) call_ = record_from(*json_);
  if (call_ && call_->call == Call()) call_->call = parse_call(call_->symbols, call_->expansion_symbols);
  summary_ = call_ ? summarise_call(*call_) : summarise_other(*json_);
}

Record::Record(const CallRecord& call)
    : json_(std::make_unique<nlohmann::ordered_json>(json_of(call))),
      line_(format_json_line(*json_)),
      call_(call),
      summary_(summarise_call(call)) {}

Record::Record(Record&& other) noexcept = default;
Record& Record::operator=(Record&& other) noexcept = default;
Record::~Record() = default;

void Record::add_names(const NameList& names) {
  const auto add = [&](const char* key, Party& party) {
    const ListedStation* station = party.mmsi ? names.find(*party.mmsi) : nullptr;
    if (station == nullptr || station->name.empty()) return;
    party.name = station->name;
    (*json_)[key] = station->name;
    line_ = format_json_line(*json_);
  };
  add("from_name", summary_.from);
  add("to_name", summary_.to);
  add("casualty_name", summary_.casualty);
}

void Record::add_sighting(Position own) {
  if (summary_.positions.empty()) return;
  const Position other = summary_.positions.front();
  summary_.sighting = Sighting{range_nm(own, other), bearing_deg(own, other)};
  (*json_)["range_nm"] = std::round(summary_.sighting->range_nm * 100) / 100;
  (*json_)["bearing_deg"] = static_cast<double>(std::lround(summary_.sighting->bearing_deg * 10) % 3600) / 10;
  line_ = format_json_line(*json_);
}

}  // namespace dsc::present
