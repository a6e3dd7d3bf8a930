#include "protocol/wording.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace dsc {

std::string as_word(std::string_view text) {
  std::string word = to_lower(trim(text));
  std::ranges::replace_if(
      word, [](char letter) { return letter == '_' || letter == ' '; }, '-');
  return word;
}

std::string one_of(const std::vector<std::string>& choices) {
  std::string text;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (i > 0) text += i + 1 < choices.size() ? ", " : " or ";
    text += choices[i];
  }
  return text;
}

}  // namespace dsc
