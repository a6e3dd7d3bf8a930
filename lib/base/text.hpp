#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dsc {

/// Without leading and trailing white space.
std::string_view trim(std::string_view text);

/// ASCII letters only, so the result does not depend on the locale.
std::string to_lower(std::string_view text);
std::string to_upper(std::string_view text);

/// The parts between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The parts between runs of white space.
std::vector<std::string_view> split_words(std::string_view text);

/// The whole text as a number, or nothing. A decimal is always finite.
std::optional<std::int64_t> parse_integer(std::string_view text);
std::optional<double> parse_decimal(std::string_view text);

/// One or more of 0 to 9, and nothing else.
bool is_digits(std::string_view text);

/// Valid UTF-8 with every control character escaped, so that a terminal shows it and obeys none of it.
std::string printable(std::string_view text);

/// Input quoted for a message: printable, in single quotes, and shortened if long.
std::string excerpt(std::string_view text);

}  // namespace dsc
