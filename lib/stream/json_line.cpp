#include "stream/json_line.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "stream/record_json.hpp"
#include "stream/stage.hpp"

namespace dsc {
namespace {

/// Before parsing, because copying or printing a deep value overflows the stack, and each key of an ordered
/// object is compared with all before it.
void check_json_limits(std::string_view line) {
  std::size_t depth = 0;
  std::size_t keys = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char letter = line[i];
    if (letter == '"') {
      in_string = !in_string;
    } else if (in_string) {
      if (letter == '\\') ++i;
    } else if (letter == '{' || letter == '[') {
      if (++depth > kMaxJsonDepth)
        throw Error(fmt::format("the JSON is nested more than {} deep", kMaxJsonDepth));
    } else if (letter == '}' || letter == ']') {
      if (depth > 0) --depth;
    } else if (letter == ':' && ++keys > kMaxJsonKeys) {
      throw Error(fmt::format("the JSON has more than {} keys", kMaxJsonKeys));
    }
  }
}

}  // namespace

nlohmann::ordered_json parse_json_line(std::string_view line) {
  if (!trim(line).starts_with('{')) {
    reject_other_stage(line, Stage::records);
    throw Error(excerpt(line) + " is not a record, which is one JSON object on one line");
  }
  check_json_limits(line);
  try {
    return nlohmann::ordered_json::parse(line);
  } catch (const nlohmann::json::parse_error& error) {
    if (error.byte > line.size()) {
      throw Error("the JSON object does not end on this line; a record is one line, as from jq -c");
    }
    throw Error(
        fmt::format("invalid JSON at byte {}, near {}", error.byte, excerpt(line.substr(error.byte - 1))));
  } catch (const nlohmann::json::out_of_range&) {
    throw Error("the JSON holds a number that is too large");
  }
}

std::string format_json_line(const nlohmann::ordered_json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string_view record_type(const nlohmann::ordered_json& object) {
  const auto type = object.find("type");
  if (type == object.end()) return kCallRecordType;
  if (!type->is_string()) throw Error("type: must be a string");
  const std::string_view word = trim(type->get_ref<const std::string&>());
  if (word.empty()) throw Error("type: must not be empty");
  return to_lower(word) == kCallRecordType ? kCallRecordType : word;
}

}  // namespace dsc
