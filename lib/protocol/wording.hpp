#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dsc {

/// Typed text as the streams spell their words: trimmed, in lower case, with hyphens between the parts.
std::string as_word(std::string_view text);

/// As in `a, b or c`.
std::string one_of(const std::vector<std::string>& choices);

}  // namespace dsc
