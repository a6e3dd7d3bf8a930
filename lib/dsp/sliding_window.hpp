#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "dsp/lanes.hpp"

namespace dsc {

/// The latest `length` values of a stream in one piece, as kernels need them. It starts as zeros.
class SlidingWindow {
 public:
  /// The spare room makes it rare that the values must be moved back.
  explicit SlidingWindow(std::size_t length)
      : length_(length), capacity_(3 * round_up_to_lanes(length)), rows_((capacity_ + kOverrun) / kLanes) {}

  /// So many values beyond the latest may be read, to fill a kernel's last vectors. They mean nothing.
  static constexpr std::size_t kOverrun = 4 * kLanes;

  /// Moves on by `count` values, at most the length, and returns the room for the new ones.
  std::span<float> advance(std::size_t count) {
    float* const base = rows_.front().values;
    if (start_ + count + length_ > capacity_) {
      std::copy(base + start_ + count, base + start_ + length_, base);
      start_ = 0;
    } else {
      start_ += count;
    }
    return {base + start_ + length_ - count, count};
  }

  const float* data() const { return rows_.front().values + start_; }
  /// The start of the latest `count` values.
  const float* last(std::size_t count) const { return data() + length_ - count; }

 private:
  /// Aligned, so that whole vectors do not straddle cache lines.
  struct alignas(kLanes * sizeof(float)) Row {
    float values[kLanes];  // NOLINT(*-avoid-c-arrays)
  };

  std::size_t length_;
  std::size_t capacity_;
  std::vector<Row> rows_;
  std::size_t start_ = 0;
};

}  // namespace dsc
