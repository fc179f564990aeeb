// Included once for each instruction set, as Highway requires; the guard toggles with the target.
#if defined(CLUSTERSCOPE_POLYNOMIAL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CLUSTERSCOPE_POLYNOMIAL_INL
#undef CLUSTERSCOPE_POLYNOMIAL_INL
#else
#define CLUSTERSCOPE_POLYNOMIAL_INL
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// The polynomial with these coefficients, the constant first. Highway's own functions fuse multiplications with
/// additions where the processor can, and so do not give the same digits on every instruction set.
template <class D, typename... Higher>
HWY_INLINE hn::Vec<D> polynomial(D d, [[maybe_unused]] hn::Vec<D> x, double constant, Higher... higher) {
    const auto first = hn::Set(d, static_cast<hn::TFromD<D>>(constant));
    if constexpr (sizeof...(higher) == 0)
        return first;
    else
        return hn::Add(first, hn::Mul(x, polynomial(d, x, higher...)));
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
