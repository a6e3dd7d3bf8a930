#include "dsp/filter_kernels.hpp"

#include <algorithm>
#include <array>

#include "dsp/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/filter_kernels.cpp"
#include <hwy/foreach_target.h>

#include "dsp/vector_ops-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace dsc::kernels::HWY_NAMESPACE {

void to_float(std::span<const std::int16_t> samples, float* out) {
  constexpr float kScale = 1.0F / 32768;
  const hn::Rebind<std::int16_t, Floats> shorts;
  const hn::RebindToSigned<Floats> ints;
  std::size_t i = 0;
  for (; i + kWidth <= samples.size(); i += kWidth) {
    const auto wide = hn::ConvertTo(kFloats, hn::PromoteTo(ints, hn::LoadU(shorts, &samples[i])));
    store(wide * all(kScale), out + i);
  }
  for (; i < samples.size(); ++i) out[i] = static_cast<float>(samples[i]) * kScale;
}

template <typename Tag>
HWY_INLINE void copy_finite_vector(Tag tag, const float* samples, float* out) {
  const auto value = hn::LoadU(tag, samples);
  const auto size = hn::Abs(value);
  const auto usable = hn::And(hn::Gt(size, hn::Set(tag, 1e-12F)), hn::Lt(size, hn::Set(tag, 1e10F)));
  hn::StoreU(hn::IfThenElseZero(usable, value), tag, out);
}

void copy_finite(std::span<const float> samples, float* out) {
  std::size_t i = 0;
  for (; i + kWidth <= samples.size(); i += kWidth) copy_finite_vector(kFloats, &samples[i], out + i);
  for (; i < samples.size(); ++i) copy_finite_vector(hn::CappedTag<float, 1>(), &samples[i], out + i);
}

// Lane i of the result is the sum of the lanes of sums[i].
HWY_INLINE Vector sum_each(const Vector* sums) {
#if HWY_TARGET == HWY_SCALAR
  return sums[0];
#else
  const auto fold = [](Vector a, Vector b) HWY_ATTR {
    return hn::InterleaveLower(kFloats, a, b) + hn::InterleaveUpper(kFloats, a, b);
  };
  const Vector first = fold(fold(sums[0], sums[2]), fold(sums[1], sums[3]));
  if constexpr (kWidth == 4) return first;
  const Vector second = fold(fold(sums[4], sums[6]), fold(sums[5], sums[7]));
  return hn::ConcatLowerLower(kFloats, second, first) + hn::ConcatUpperUpper(kFloats, second, first);
#endif
}

// Writes `count` sums, each across the lanes of a vector. `accumulate(index, sums)` fills sums[i] for output
// index(i). Taking a vector of outputs at a time shares the cost of adding across lanes.
template <typename Accumulate>
HWY_INLINE void sum_in_groups(Accumulate accumulate, std::size_t count, float* out) {
  Vector sums[kLanes];  // std::array would drop the vector's attributes.
  std::size_t first = 0;
  for (; first + kWidth <= count; first += kWidth) {
    accumulate([first](std::size_t i) { return first + i; }, sums);
    store(sum_each(sums), out + first);
  }
  if (first == count) return;
  std::array<float, kWidth> tail{};
  accumulate([=](std::size_t i) { return std::min(first + i, count - 1); }, sums);
  store(sum_each(sums), tail.data());
  std::copy_n(tail.begin(), count - first, out + first);
}

// out[i] is the dot product of left(i) and right(i).
template <typename Left, typename Right>
HWY_INLINE void dot_products(Left left, Right right, std::size_t length, std::size_t count, float* out) {
  const auto accumulate = [=](auto index, Vector* sums) HWY_ATTR __attribute__((always_inline)) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kWidth; ++i) sums[i] = all(0);
    for (std::size_t k = 0; k < length; k += kWidth) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < kWidth; ++i) {
        sums[i] = hn::MulAdd(load(left(index(i)) + k), load(right(index(i)) + k), sums[i]);
      }
    }
  };
  sum_in_groups(accumulate, count, out);
}

void decimate(const float* samples, std::size_t step, std::span<const float> taps, std::span<float> out) {
  dot_products([=](std::size_t i) { return samples + i * step; }, [=](std::size_t) { return taps.data(); },
               taps.size(), out.size(), out.data());
}

// The products of two vectors of shorts, added two by two in some order.
template <typename Shorts>
HWY_INLINE auto multiply_pairs(Shorts a, Shorts b) {
  const hn::RebindToSigned<Floats> ints;
  auto rest = hn::Zero(ints);
  const auto first = hn::ReorderWidenMulAccumulate(ints, a, b, hn::Zero(ints), rest);
  return first + rest;
}

void decimate_shorts(const std::int16_t* samples, std::size_t step, std::span<const std::int16_t> taps,
                     std::span<float> out) {
  const hn::RebindToSigned<Floats> ints;
  const hn::CappedTag<std::int16_t, 2 * kLanes> shorts;
  const auto accumulate = [=](auto index, Vector* sums) HWY_ATTR __attribute__((always_inline)) {
    hn::Vec<decltype(ints)> totals[kWidth];
#pragma GCC unroll 8
    for (auto& total : totals) total = hn::Zero(ints);
    for (std::size_t k = 0; k < taps.size(); k += hn::Lanes(shorts)) {
      const auto factors = hn::LoadU(shorts, &taps[k]);
#pragma GCC unroll 8
      for (std::size_t i = 0; i < kWidth; ++i) {
        totals[i] += multiply_pairs(hn::LoadU(shorts, samples + index(i) * step + k), factors);
      }
    }
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kWidth; ++i) sums[i] = hn::ConvertTo(kFloats, totals[i]) * all(0x1p-30F);
  };
  sum_in_groups(accumulate, out.size(), out.data());
}

void polyphase(const float* samples, const float* taps, std::size_t tap_count,
               std::span<const FilterPlace> places, float* out) {
  dot_products([=](std::size_t i) { return samples + places[i].sample; },
               [=](std::size_t i) { return taps + places[i].tap; }, tap_count, places.size(), out);
}

void block_energy(const float* samples, std::size_t block, std::span<float> out) {
  const auto start = [=](std::size_t i) { return samples + i * block; };
  dot_products(start, start, block, out.size(), out.data());
}

HWY_INLINE float mean_of_lanes(Vector sums, std::size_t count) {
  return hn::GetLane(hn::SumOfLanes(kFloats, sums)) / static_cast<float>(count);
}

Moments float_moments(std::span<const float> samples) {
  Vector magnitudes = all(0);
  Vector squares = all(0);
  for (std::size_t i = 0; i < samples.size(); i += kWidth) {
    const Vector value = load(&samples[i]);
    magnitudes += hn::Abs(value);
    squares += value * value;
  }
  return {mean_of_lanes(magnitudes, samples.size()), mean_of_lanes(squares, samples.size())};
}

Moments short_moments(std::span<const std::int16_t> samples) {
  const hn::RebindToSigned<Floats> ints;
  const hn::CappedTag<std::int16_t, 2 * kLanes> shorts;
  auto magnitudes = hn::Zero(ints);
  Vector squares = all(0);
  for (std::size_t i = 0; i < samples.size(); i += hn::Lanes(shorts)) {
    // -32768 has no magnitude in 16 bits.
    const auto value = hn::Abs(hn::Max(hn::LoadU(shorts, &samples[i]), hn::Set(shorts, -32767)));
    magnitudes += multiply_pairs(value, hn::Set(shorts, 1));
    squares += hn::ConvertTo(kFloats, multiply_pairs(value, value));
  }
  return {mean_of_lanes(hn::ConvertTo(kFloats, magnitudes), samples.size()),
          mean_of_lanes(squares, samples.size())};
}

template <typename TapAt>
HWY_INLINE void slide(const float* samples, std::size_t tap_count, TapAt tap_at, std::span<float> out) {
  for (std::size_t i = 0; i < out.size(); i += 4 * kWidth) {
    Vector a = hn::Zero(kFloats);
    Vector b = a;
    Vector c = a;
    Vector d = a;
    for (std::size_t k = 0; k < tap_count; ++k) {
      const Vector tap = all(tap_at(k).weight);
      const float* at = samples + i + tap_at(k).offset;
      a = hn::MulAdd(tap, load(at), a);
      b = hn::MulAdd(tap, load(at + kWidth), b);
      c = hn::MulAdd(tap, load(at + 2 * kWidth), c);
      d = hn::MulAdd(tap, load(at + 3 * kWidth), d);
    }
    store(a, &out[i]);
    store(b, &out[i + kWidth]);
    store(c, &out[i + 2 * kWidth]);
    store(d, &out[i + 3 * kWidth]);
  }
}

void convolve(const float* samples, std::span<const float> taps, std::span<float> out) {
  slide(
      samples, taps.size(),
      [=](std::size_t k) {
        return SparseTap{static_cast<std::uint32_t>(k), taps[k]};
      },
      out);
}

void convolve_sparse(const float* samples, std::span<const SparseTap> taps, std::span<float> out) {
  slide(
      samples, taps.size(), [=](std::size_t k) { return taps[k]; }, out);
}

}  // namespace dsc::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dsc::kernels {

HWY_EXPORT(to_float);
HWY_EXPORT(copy_finite);
HWY_EXPORT(decimate);
HWY_EXPORT(decimate_shorts);
HWY_EXPORT(polyphase);
HWY_EXPORT(convolve);
HWY_EXPORT(convolve_sparse);
HWY_EXPORT(block_energy);
HWY_EXPORT(float_moments);
HWY_EXPORT(short_moments);

Moments moments_of(std::span<const float> samples) { return HWY_DYNAMIC_DISPATCH(float_moments)(samples); }

Moments moments_of(std::span<const std::int16_t> samples) {
  return HWY_DYNAMIC_DISPATCH(short_moments)(samples);
}

void to_float(std::span<const std::int16_t> samples, float* out) {
  HWY_DYNAMIC_DISPATCH(to_float)(samples, out);
}

void copy_finite(std::span<const float> samples, float* out) {
  HWY_DYNAMIC_DISPATCH(copy_finite)(samples, out);
}

void decimate(const float* samples, std::size_t step, std::span<const float> taps, std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(decimate)(samples, step, taps, out);
}

void decimate_shorts(const std::int16_t* samples, std::size_t step, std::span<const std::int16_t> taps,
                     std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(decimate_shorts)(samples, step, taps, out);
}

void polyphase(const float* samples, const float* taps, std::size_t tap_count,
               std::span<const FilterPlace> places, float* out) {
  HWY_DYNAMIC_DISPATCH(polyphase)(samples, taps, tap_count, places, out);
}

void convolve(const float* samples, std::span<const float> taps, std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(convolve)(samples, taps, out);
}

void convolve_sparse(const float* samples, std::span<const SparseTap> taps, std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(convolve_sparse)(samples, taps, out);
}

void block_energy(const float* samples, std::size_t block, std::span<float> out) {
  HWY_DYNAMIC_DISPATCH(block_energy)(samples, block, out);
}

}  // namespace dsc::kernels
#endif
