#include "log/event.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#include "protocol/digits.hpp"
#include "protocol/wording.hpp"

namespace dsc::log {
namespace {

constexpr std::array<std::string_view, 3> kVerdictWords{"false-uncancelled", "false-cancelled", "genuine"};

}  // namespace

std::string_view name_of(Verdict verdict) { return kVerdictWords.at(static_cast<std::size_t>(verdict)); }

std::size_t index_of_word(std::string_view word, std::span<const std::string_view> words,
                          std::string_view what) {
  const auto found = std::ranges::find(words, as_word(word));
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  throw Error(fmt::format("{} is not a {}: {}", excerpt(word), what, one_of({words.begin(), words.end()})));
}

Verdict parse_verdict(std::string_view word) {
  return static_cast<Verdict>(index_of_word(word, kVerdictWords, "verdict"));
}

Position in_whole_minutes(Position position) {
  const Position cut = position_in(as_received(position_symbols(position))).value_or(position);
  return Position::checked(cut.lat, cut.lon);
}

}  // namespace dsc::log
