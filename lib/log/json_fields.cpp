#include "log/json_fields.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <type_traits>

#include "base/error.hpp"
#include "base/text.hpp"
#include "stream/record_json.hpp"

namespace dsc::log {
namespace {

template <typename Read>
auto value_at(const Json& object, std::string_view key, Read read)
    -> std::optional<std::invoke_result_t<Read, const Json&>> {
  const auto value = object.find(key);
  if (value == object.end() || value->is_null()) return std::nullopt;
  try {
    return read(*value);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", key, error.what()));
  }
}

std::string string_in(const Json& value) {
  if (!value.is_string()) throw Error("must be a string");
  return value.get<std::string>();
}

Nature nature_in(const Json& value) {
  return parse_command<Nature>(value.is_number_integer() ? value.dump() : string_in(value));
}

}  // namespace

std::optional<std::string> text_at(const Json& object, std::string_view key) {
  return value_at(object, key, string_in);
}

std::optional<std::int64_t> count_at(const Json& object, std::string_view key) {
  return value_at(object, key, [](const Json& value) {
    const std::int64_t count = value.is_number_integer() ? value.get<std::int64_t>() : -1;
    if (count < 0) throw Error("must be a whole number from 0");
    return count;
  });
}

std::optional<Mmsi> mmsi_at(const Json& object, std::string_view key) {
  return value_at(object, key, [](const Json& value) { return Mmsi::parse(string_in(value)); });
}

std::optional<UtcTime> time_at(const Json& object, std::string_view key) {
  return value_at(object, key, [](const Json& value) { return parse_utc(string_in(value)); });
}

Details details_in(const Json& object) {
  return {value_at(object, "nature", nature_in), value_at(object, "position", position_from),
          value_at(object, "position_time",
                   [](const Json& value) { return TimeOfDay::parse(string_in(value)); })};
}

Json json_or_null(std::optional<Mmsi> mmsi) { return mmsi ? Json(mmsi->text()) : Json(); }

Json json_or_null(std::optional<UtcTime> time) { return time ? Json(format_utc(*time)) : Json(); }

Json json_or_null(std::optional<Nature> nature) {
  if (!nature) return {};
  const std::string word = dsc::name_of(*nature);
  return is_digits(word) ? Json(symbol_for(*nature)) : Json(word);
}

Json json_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

void put_details(Json& object, const Details& details) {
  object["nature"] = json_or_null(details.nature);
  object["position"] = details.position ? dsc::json_of(*details.position) : Json();
  object["position_time"] = details.position_time ? Json(details.position_time->text()) : Json();
}

}  // namespace dsc::log
