#pragma once

// Reading and writing the keys of the log's own records.

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "log/event.hpp"

namespace dsc::log {

using Json = nlohmann::ordered_json;

/// Nothing if the key is missing or null. Each throws Error, naming the key, for a value of the wrong form.
std::optional<std::string> text_at(const Json& object, std::string_view key);
std::optional<std::int64_t> count_at(const Json& object, std::string_view key);
std::optional<Mmsi> mmsi_at(const Json& object, std::string_view key);
std::optional<UtcTime> time_at(const Json& object, std::string_view key);
Details details_in(const Json& object);

/// Null if not known.
Json json_or_null(std::optional<Mmsi> mmsi);
Json json_or_null(std::optional<UtcTime> time);
/// An unassigned nature is its number, as in a call record.
Json json_or_null(std::optional<Nature> nature);
Json json_or_null(std::string_view text);

/// Sets `nature`, `position` and `position_time`.
void put_details(Json& object, const Details& details);

}  // namespace dsc::log
