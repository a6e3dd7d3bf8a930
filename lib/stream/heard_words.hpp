#pragma once

#include <string>
#include <string_view>

#include "stream/heard.hpp"

namespace dsc {

/// What is known as `key=value` words, with one space between them. They are plain ASCII: text is
/// percent-encoded, so a value never holds a space.
std::string format_heard_words(const Heard& heard);

/// Takes in one word, and passes over a key that it does not know. Throws Error, naming the key.
void read_heard_word(Heard& heard, std::string_view key, std::string_view value);

}  // namespace dsc
