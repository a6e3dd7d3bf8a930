#include "beacon/json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"

namespace dsc::beacon {

const Json& value_at(const Json& object, const std::string& key) {
  static const Json kNull;
  const auto found = object.find(key);
  return found == object.end() ? kNull : *found;
}

std::string text_at(const Json& object, const std::string& key) {
  const Json& value = value_at(object, key);
  if (value.is_structured()) throw Error(fmt::format("{} must be text", key));
  if (value.is_null()) return {};
  return value.is_string() ? value.get<std::string>() : value.dump();
}

std::optional<std::int64_t> integer_at(const Json& object, const std::string& key) {
  const std::string text = text_at(object, key);
  if (text.empty()) return std::nullopt;
  if (const auto number = parse_integer(text)) return number;
  throw Error(fmt::format("{} must be a whole number, not {}", key, excerpt(text)));
}

bool flag_at(const Json& object, const std::string& key) {
  const std::string text = to_lower(text_at(object, key));
  if (text == "true" || text == "yes" || text == "1") return true;
  if (text.empty() || text == "false" || text == "no" || text == "0") return false;
  throw Error(fmt::format("{} must be true or false, not {}", key, excerpt(text)));
}

void warn(Json& record, const std::string& warning) { record["warnings"].push_back(warning); }

}  // namespace dsc::beacon
