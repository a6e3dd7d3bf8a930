#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace dsc {

struct Utf8Character {
  char32_t code;
  std::size_t bytes;
};

/// The character that `text` starts with; nothing if it is empty or starts with invalid UTF-8.
std::optional<Utf8Character> first_character(std::string_view text);

bool is_utf8(std::string_view text);

void append_utf8(std::string& text, char32_t code);

/// Typed or pasted text as plain UTF-8: special spaces and the minus sign become ASCII, and invisible marks
/// go. Text that is not UTF-8 is taken for Windows-1252.
std::string plain_text(std::string_view text);

}  // namespace dsc
