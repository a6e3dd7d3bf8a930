#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "navtex/framer.hpp"

namespace dsc::navtex {

using Block = std::array<Reading, kBlockWords>;

Block read_block(const Aligner& aligner, const Unit& unit);

/// The control signal with which the other station answered the block that `unit` is, if it was heard.
std::optional<Word> control_after(const Aligner& aligner, const Unit& unit);

/// Listens to a mode A (ARQ) contact, and prints each block once however often it is repeated.
class ModeA {
 public:
  explicit ModeA(Framer& framer) : framer_(&framer) {}

  void take(const Block& block, std::optional<Word> control);

  /// A cycle went by unheard.
  void miss() { take({}, std::nullopt); }

  void close(Ending ending);

 private:
  /// The blocks of a call, or of the caller's identity, which have `marker` where a call has RQ.
  struct Spelling {
    Word marker;
    std::string letters;
  };

  bool take_service(const Block& block);
  static bool spell(Spelling& spelling, const Block& block, std::string& station);
  void take_traffic(const Block& block);
  void print_missed(const Block& next);
  void print(const Block& block);
  void note_control(std::optional<Word> control);

  Framer* framer_;
  /// The sender's first, then the other station's: each direction keeps its own case.
  std::array<Typewheel, 2> typewheels_;
  Spelling call_{kRepeat};
  Spelling identity_{kAlpha};
  bool has_printed_ = false;

  std::optional<Block> last_block_;
  /// Since `last_block_`: the blocks that could not be read, how many blocks the other station has
  /// accepted, and whether all its answers were heard.
  std::vector<Block> unread_;
  int accepted_ = 0;
  bool answers_heard_ = false;
  std::optional<Word> last_control_;
};

}  // namespace dsc::navtex
