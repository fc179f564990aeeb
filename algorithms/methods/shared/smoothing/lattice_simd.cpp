#include "methods/shared/smoothing/lattice_simd.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/shared/smoothing/lattice_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using NodeLanes = hn::CappedTag<double, 8>;

void stampLatticeInLanes(const LatticeShares& across, const LatticeShares& down, double weight, double* rows,
                         std::size_t stride) {
    const NodeLanes d;
    for (std::size_t j = 0; j < across.size(); j += hn::Lanes(d)) {
        const auto weighted = hn::Mul(hn::LoadU(d, &across[j]), hn::Set(d, weight));
        for (std::size_t i = 0; i < down.size(); ++i) {
            double* nodes = rows + i * stride + j;
            hn::StoreU(hn::Add(hn::LoadU(d, nodes), hn::Mul(weighted, hn::Set(d, down[i]))), d, nodes);
        }
    }
}

template <class D>
HWY_INLINE std::size_t blendFrom(std::size_t j, D d, const LatticeShares& shares, const double* rows,
                                 std::size_t stride, std::span<double> result) {
    for (; j + hn::Lanes(d) <= result.size(); j += hn::Lanes(d)) {
        auto sum = hn::Zero(d);
        for (std::size_t i = 0; i < shares.size(); ++i)
            sum = hn::Add(sum, hn::Mul(hn::LoadU(d, rows + i * stride + j), hn::Set(d, shares[i])));
        hn::StoreU(sum, d, &result[j]);
    }
    return j;
}

void blendLatticeRowsInLanes(const LatticeShares& shares, const double* rows, std::size_t stride,
                             std::span<double> result) {
    blendFrom(blendFrom(0, NodeLanes(), shares, rows, stride, result), hn::CappedTag<double, 1>(), shares, rows, stride,
              result);
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(stampLatticeInLanes);
HWY_EXPORT(blendLatticeRowsInLanes);

void stampLattice(const LatticeShares& across, const LatticeShares& down, double weight, double* rows,
                  std::size_t stride) {
    HWY_DYNAMIC_DISPATCH(stampLatticeInLanes)(across, down, weight, rows, stride);
}

void blendLatticeRows(const LatticeShares& shares, const double* rows, std::size_t stride, std::span<double> result) {
    HWY_DYNAMIC_DISPATCH(blendLatticeRowsInLanes)(shares, rows, stride, result);
}

} // namespace clusterscope
#endif
