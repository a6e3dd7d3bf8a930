#pragma once

#include <cstddef>
#include <optional>

#include "decode/reading.hpp"
#include "decode/slot_mixer.hpp"

namespace dsc {

/// The slots of a transmission without what came after it, and what they say.
struct FramedCall {
  SoftSlots slots;
  Reading reading;
};

/// Takes the slots after a phasing sequence one by one, and tells as soon as it can that the transmission is
/// over. Nothing on air states the length of a call, or whether an expansion follows it.
class CallFramer {
 public:
  void add(const SlotViews& views);

  /// Ends the transmission after at most so many slots.
  void cut(std::size_t slots);

  bool is_over() const { return over_; }
  std::size_t slot_count() const { return mixer_.so_far().size(); }
  const SlotMixer& mixer() const { return mixer_; }

  /// Whether slots beyond the end of the call have shown the start of an expansion that is not yet over.
  bool is_inside_expansion() const;

  /// The transmission as far as it has come.
  FramedCall result() const;

 private:
  FramedCall read() const;
  bool may_end_here() const;

  SlotMixer mixer_;
  /// The call, once its end is known.
  std::optional<FramedCall> framed_;
  std::size_t silent_slots_ = 0;
  bool over_ = false;
};

}  // namespace dsc
