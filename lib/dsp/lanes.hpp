#pragma once

#include <cstddef>

namespace dsc {

/// The most floats that a kernel takes at a time. Lengths given to kernels are multiples of it.
inline constexpr std::size_t kLanes = 8;

constexpr std::size_t round_up_to_lanes(std::size_t count) { return (count + kLanes - 1) / kLanes * kLanes; }

}  // namespace dsc
