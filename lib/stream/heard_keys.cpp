#include "stream/heard_keys.hpp"

#include <fmt/core.h>

#include <limits>

#include "base/error.hpp"
#include "base/text.hpp"

namespace dsc {
namespace {

[[noreturn]] void refuse_heard_value(std::string_view text, std::string_view expected) {
  throw Error(fmt::format("{} is not {}", excerpt(text), expected));
}

void read_heard_value(std::string_view text, std::optional<std::string>& value) { value = std::string(text); }

void read_heard_value(std::string_view text, std::optional<UtcTime>& value) { value = parse_utc(text); }

void read_heard_value(std::string_view text, std::optional<int>& value) {
  const auto number = parse_integer(text);
  if (!number || *number < 1 || *number > std::numeric_limits<int>::max()) {
    refuse_heard_value(text, "a whole number from 1");
  }
  value = static_cast<int>(*number);
}

void read_heard_value(std::string_view text, std::optional<double>& value) {
  value = parse_decimal(text);
  if (!value) refuse_heard_value(text, "a number");
}

void read_heard_value(std::string_view text, std::optional<Band>& value) {
  value = band_named(to_lower(text));
  if (!value) refuse_heard_value(text, "hf or vhf");
}

void read_heard_value(std::string_view text, bool& value) {
  const std::string word = to_lower(text);
  if (word != "true" && word != "false") refuse_heard_value(text, "true or false");
  value = word == "true";
}

}  // namespace

void set_heard(Heard& heard, const HeardKey& key, std::string_view text) {
  try {
    std::visit([&](auto member) { read_heard_value(text, heard.*member); }, key.member);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", key.name, error.what()));
  }
}

}  // namespace dsc
