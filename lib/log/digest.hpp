#pragma once

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <string_view>

namespace dsc::log {

/// A hash of a record's content, the same for any order of keys, spacing or spelling of numbers, as after a
/// pass through jq. Digests are stored, so this can change only with the schema's version.
std::uint64_t digest_of(const nlohmann::ordered_json& value);

/// Whether two lines of JSON have the same content, in that sense.
bool same_record(std::string_view first, std::string_view second);

}  // namespace dsc::log
