// What every kernel file needs for each instruction set. Highway includes such a header once a target, so the
// guard is a toggle.
#if defined(DSC_DSP_VECTOR_OPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DSC_DSP_VECTOR_OPS_INL
#undef DSC_DSP_VECTOR_OPS_INL
#else
#define DSC_DSP_VECTOR_OPS_INL
#endif

#include <hwy/highway.h>

#include "dsp/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace dsc::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, kLanes>;
using Vector = hn::Vec<Floats>;
inline constexpr Floats kFloats;
inline constexpr std::size_t kWidth = hn::MaxLanes(kFloats);

HWY_INLINE Vector load(const float* values) { return hn::LoadU(kFloats, values); }
HWY_INLINE void store(Vector vector, float* values) { hn::StoreU(vector, kFloats, values); }
HWY_INLINE Vector all(float value) { return hn::Set(kFloats, value); }

struct ComplexVector {
  Vector re;
  Vector im;
};

/// a * b + c
HWY_INLINE ComplexVector multiply_add(const ComplexVector& a, const ComplexVector& b,
                                      const ComplexVector& c) {
  return {hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, c.re)),
          hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, c.im))};
}

HWY_INLINE Vector power_of(const ComplexVector& value) {
  return hn::MulAdd(value.re, value.re, value.im * value.im);
}

}  // namespace dsc::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
