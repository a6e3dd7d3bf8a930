#include "stream/heard_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "stream/heard_keys.hpp"

namespace dsc {
namespace {

std::string percent_encoded(std::string_view text) {
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte > ' ' && byte <= '~' && letter != '%' && letter != '"') {
      encoded += letter;
    } else {
      encoded += fmt::format("%{:02X}", byte);
    }
  }
  return encoded;
}

/// A percent sign without two hexadecimal digits stands for itself, as a person would type it.
std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    const char* const digits = text.data() + i + 1;
    if (text[i] == '%' && i + 2 < text.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      decoded += static_cast<char>(byte);
      i += 2;
    } else {
      decoded += text[i];
    }
  }
  return decoded;
}

/// Gives the value of a member's word, or nothing if it is to be left out.
struct HeardValueAsWord {
  using Word = std::optional<std::string>;
  const HeardKey& key;

  Word operator()(const std::optional<std::string>& text) const {
    return text ? percent_encoded(*text) : Word();
  }
  Word operator()(std::optional<double> number) const {
    const auto rounded = key.rounded(number);
    return rounded ? fmt::format("{}", *rounded) : Word();
  }
  Word operator()(std::optional<int> number) const { return number ? std::to_string(*number) : Word(); }
  Word operator()(std::optional<UtcTime> time) const { return time ? format_utc(*time) : Word(); }
  Word operator()(std::optional<Band> band) const { return band ? Word(name_of(*band)) : Word(); }
  Word operator()(bool flag) const { return flag ? Word("true") : Word(); }
};

}  // namespace

std::string format_heard_words(const Heard& heard) {
  std::string words;
  for (const HeardKey& key : kHeardKeys) {
    const auto value =
        std::visit([&](auto member) { return HeardValueAsWord{key}(heard.*member); }, key.member);
    if (value) words += fmt::format("{}{}={}", words.empty() ? "" : " ", key.name, *value);
  }
  return words;
}

void read_heard_word(Heard& heard, std::string_view key, std::string_view value) {
  const auto* const known = std::ranges::find(kHeardKeys, to_lower(key), &HeardKey::name);
  if (known != kHeardKeys.end()) set_heard(heard, *known, percent_decoded(value));
}

}  // namespace dsc
