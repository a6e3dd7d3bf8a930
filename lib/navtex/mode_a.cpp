#include "navtex/mode_a.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "navtex/selcall.hpp"

namespace dsc::navtex {
namespace {

/// "Send block 1" and "send block 2". A change from one to the other accepts a block.
constexpr std::array<Word, 2> kControlSignals = {0x65, 0x6A};
/// The stations themselves give up after about this many bad cycles.
constexpr std::size_t kMostUnreadBlocks = 32;

bool is_block(const Block& block, const std::array<Word, kBlockWords>& words) {
  return std::ranges::equal(block, words, &Reading::is);
}

bool holds_service_word(const Block& block) {
  return std::ranges::any_of(block, [](const Reading& word) { return word.is(kRepeat) || word.is(kAlpha); });
}

/// Whether what could be read of `damaged` is found in `good`.
bool is_copy_of(const Block& damaged, const Block& good) {
  return std::ranges::any_of(damaged, &Reading::legible) &&
         std::ranges::equal(damaged, good, [](const Reading& a, const Reading& b) {
           return !a.legible() || a.word == b.word;
         });
}

/// The block as a pattern: `#` for `marker`, and `?` for anything else that is not surely a letter.
std::string spelling_of(const Block& block, Word marker) {
  std::string text;
  for (const Reading& word : block) {
    const char letter = word.doubt <= kMostSelcallDoubt ? letter_of(word.word).value_or('?') : '?';
    text += word.is(marker) ? '#' : letter;
  }
  return text;
}

double strength_of(const SoftWord& word) {
  double sum = 0;
  for (const double bit : word) sum += std::abs(std::log(bit / (1 - bit)));
  return sum;
}

}  // namespace

Block read_block(const Aligner& aligner, const Unit& unit) {
  const auto words_before = [&](std::int64_t end) {
    return std::array{aligner.word_before(end - kWordBits - kWordBits, unit.inverted),
                      aligner.word_before(end - kWordBits, unit.inverted),
                      aligner.word_before(end, unit.inverted)};
  };
  const auto strength_before = [&](std::int64_t end) {
    const auto words = words_before(end);
    return std::transform_reduce(words.begin(), words.end(), 0.0, std::plus(), strength_of);
  };
  // A run of one letter is valid a bit out of step too, as another letter. Only the edges of the burst tell.
  constexpr double kSureEdge = 12;
  std::int64_t end = unit.end;
  for (const std::int64_t beside : {unit.end - 1, unit.end + 1}) {
    if (strength_before(beside) > strength_before(unit.end) + kSureEdge) end = beside;
  }
  Block block;
  std::ranges::transform(words_before(end), block.begin(), read_word);
  return block;
}

std::optional<Word> control_after(const Aligner& aligner, const Unit& unit) {
  // Seven bits of noise often spell a control signal somewhere in the gap, so it must be the strongest thing
  // there, and stand out from the rest.
  constexpr double kLeastStrength = 3.0 * kWordBits;
  constexpr double kLeastContrast = 1.5;
  const std::int64_t gap_end = unit.end + period_of(Mode::a) - std::int64_t{kBlockWords} * kWordBits;
  std::vector<SoftWord> places;
  for (std::int64_t end = unit.end + kWordBits; end <= gap_end; ++end) {
    places.push_back(aligner.word_before(end, unit.inverted));
  }
  const auto [weakest, strongest] = std::ranges::minmax(places, {}, strength_of);
  if (strength_of(strongest) < std::max(kLeastStrength, kLeastContrast * strength_of(weakest)))
    return std::nullopt;

  // An answer that is out of step with the blocks spreads over eight bits, so its neighbours are tried too.
  constexpr double kNearlyAsStrong = 0.9;
  std::optional<Word> control;
  for (const SoftWord& place : places) {
    if (strength_of(place) < kNearlyAsStrong * strength_of(strongest)) continue;
    const Reading reading = read_word(place);
    if (!reading.is(kControlSignals[0]) && !reading.is(kControlSignals[1])) continue;
    if (control && control != reading.word) return std::nullopt;
    control = reading.word;
  }
  return control;
}

void ModeA::take(const Block& block, std::optional<Word> control) {
  if (!take_service(block)) {
    if (std::ranges::all_of(block, &Reading::legible)) {
      take_traffic(block);
    } else if (unread_.size() < kMostUnreadBlocks) {
      unread_.push_back(block);
    }
  }
  note_control(control);
}

bool ModeA::take_service(const Block& block) {
  Origin& origin = framer_->origin();
  if (is_block(block, {kAlpha, kAlpha, kAlpha})) {
    print_missed(block);
    close(Ending::end_of_emission);
  } else if (is_block(block, {kBeta, kAlpha, kBeta})) {
    print_missed(block);
    if (last_block_) std::swap(typewheels_[0], typewheels_[1]);
    last_block_.reset();
    framer_->close(Ending::over);
  } else {
    const bool in_call = spell(call_, block, origin.called);
    const bool in_identity = spell(identity_, block, origin.caller);
    if (!in_call && !in_identity) return holds_service_word(block);
    unread_.clear();
    framer_->idle(0);
  }
  return true;
}

// Four letters go as `1#2`, `34#`; seven as `1#2`, `#34`, `567`.
bool ModeA::spell(Spelling& spelling, const Block& block, std::string& station) {
  const std::string pattern = spelling_of(block, spelling.marker);
  const auto markers = std::ranges::count(pattern, '#');
  std::string letters = pattern;
  std::erase(letters, '#');
  std::string& so_far = spelling.letters;
  const bool is_third = markers == 0 && so_far.size() == kShortSelcall;
  if (!is_third && markers != 1) {
    so_far.clear();
    return false;
  }
  if (pattern[1] == '#') {
    so_far = letters;
  } else if (is_third || so_far.size() == 2) {
    so_far += letters;
  } else if (so_far.empty() && pattern[0] == '#') {
    so_far = "??" + letters;  // The first block was missed, but the third must still not be printed.
  }
  if (is_third || pattern[2] == '#') {
    if (call_number_of(so_far)) station = so_far;
    so_far.clear();
  }
  return true;
}

void ModeA::take_traffic(const Block& block) {
  const bool repeated = last_block_ && is_copy_of(block, *last_block_) && accepted_ == 0;
  if (!repeated) {
    print_missed(block);
    print(block);
  } else if (is_block(block, {kBeta, kBeta, kBeta})) {
    print(block);
  }
  last_block_ = block;
  unread_.clear();
  accepted_ = 0;
  answers_heard_ = true;
}

/// Prints what could be read of the blocks that the other station took but the listener did not.
void ModeA::print_missed(const Block& next) {
  if (last_block_) {
    std::erase_if(unread_, [&](const Block& unread) {
      return is_copy_of(unread, next) || is_copy_of(unread, *last_block_);
    });
    if (answers_heard_) unread_.resize(static_cast<std::size_t>(std::max(0, accepted_ - 1)));
    for (const Block& unread : unread_) print(unread);
  }
  unread_.clear();
  accepted_ = 0;
}

void ModeA::print(const Block& block) {
  for (const Reading& word : block) {
    if (word.is(kBeta)) {
      framer_->idle(period_of(Mode::a) / kBlockWords);
    } else {
      framer_->print(word, typewheels_[0]);
      has_printed_ = true;
    }
  }
}

void ModeA::note_control(std::optional<Word> control) {
  if (!control || !last_control_) {
    answers_heard_ = false;
  } else if (control != last_control_) {
    accepted_ = std::min(accepted_ + 1, static_cast<int>(kMostUnreadBlocks));
  }
  last_control_ = control;
}

void ModeA::close(Ending ending) {
  Origin& origin = framer_->origin();
  framer_->close(ending, !has_printed_ && !origin.called.empty());
  origin.called.clear();
  origin.caller.clear();
  *this = ModeA(*framer_);
}

}  // namespace dsc::navtex
