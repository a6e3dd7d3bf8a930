#include "stream/heard_json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/text.hpp"
#include "stream/heard_keys.hpp"

namespace dsc {
namespace {

/// Gives the JSON value of a member, which is null if it is to be left out.
struct HeardValueAsJson {
  using Value = nlohmann::ordered_json;
  const HeardKey& key;

  Value operator()(const std::optional<std::string>& text) const {
    if (!text) return {};
    Value value = *text;
    try {
      value.dump();
    } catch (const Value::type_error&) {
      return printable(*text);  // JSON has no way to hold bytes that are not UTF-8.
    }
    return value;
  }
  Value operator()(std::optional<double> number) const {
    const auto rounded = key.rounded(number);
    return rounded ? Value(*rounded) : Value();
  }
  Value operator()(std::optional<int> number) const { return number ? Value(*number) : Value(); }
  Value operator()(std::optional<UtcTime> time) const { return time ? Value(format_utc(*time)) : Value(); }
  Value operator()(std::optional<Band> band) const { return band ? Value(name_of(*band)) : Value(); }
  Value operator()(bool flag) const { return flag ? Value(true) : Value(); }
};

}  // namespace

nlohmann::ordered_json json_of(const Heard& heard) {
  auto object = nlohmann::ordered_json::object();
  for (const HeardKey& key : kHeardKeys) {
    auto value = std::visit([&](auto member) { return HeardValueAsJson{key}(heard.*member); }, key.member);
    if (!value.is_null()) object[std::string(key.name)] = std::move(value);
  }
  return object;
}

Heard heard_from(const nlohmann::ordered_json& object) {
  Heard heard;
  if (object.is_null()) return heard;
  if (!object.is_object()) throw Error("heard: must be an object");
  for (const HeardKey& key : kHeardKeys) {
    const auto value = object.find(key.name);
    if (value == object.end() || value->is_null()) continue;
    if (value->is_structured()) throw Error(fmt::format("heard.{}: must be a single value", key.name));
    try {
      set_heard(heard, key, value->is_string() ? value->get<std::string>() : value->dump());
    } catch (const Error& error) {
      throw Error(fmt::format("heard.{}", error.what()));
    }
  }
  return heard;
}

}  // namespace dsc
