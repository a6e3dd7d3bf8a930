#pragma once

// Call records as JSON values, for tools that add keys or handle several types of record.

#include <nlohmann/json_fwd.hpp>

#include "stream/call_record.hpp"

namespace dsc {

inline constexpr std::string_view kCallRecordType = "dsc";

nlohmann::ordered_json json_of(const CallRecord& record);

/// Does not look at `type`. Throws Error, naming the key at fault.
CallRecord record_from(const nlohmann::ordered_json& object);

/// `{"lat":…,"lon":…}`, to a millionth of a degree.
nlohmann::ordered_json json_of(Position position);

/// Such an object, or a string that Position::parse() reads. Throws Error.
Position position_from(const nlohmann::ordered_json& value);

/// To two significant digits, since an estimate has no more.
double rounded_risk(double risk);

}  // namespace dsc
