#include "methods/kde/bands.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/kde/stamp_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using StampLanes = hn::CappedTag<double, RasterBand::padding>;

void stampDiscsInLanes(std::span<const KernelSample> samples, const RadialDisc& disc, RasterBand& band) {
    const StampLanes d;
    const int lanes = static_cast<int>(hn::Lanes(d));
    const auto perSquare = hn::Set(d, 1 / (disc.radius * disc.radius));
    for (const auto [x, y, weight] : samples) {
        const CellRange rows = band.rows.between(y - disc.radius, y + disc.radius);
        const CellRange columns = band.columns.between(x - disc.radius, x + disc.radius);
        for (int column = columns.begin; column < columns.end; column += lanes) {
            const auto dx = hn::Sub(hn::Iota(d, column), hn::Set(d, x));
            for (int row = rows.begin; row < rows.end; ++row) {
                const auto u = hn::Mul(hn::Add(hn::Mul(dx, dx), hn::Set(d, (row - y) * (row - y))), perSquare);
                auto value = hn::Set(d, disc.cubic[3]);
                for (int power = 2; power >= 0; --power)
                    value = hn::Add(hn::Mul(value, u), hn::Set(d, disc.cubic[power]));
                if (disc.root != 0)
                    value = hn::Add(value, hn::Mul(hn::Sqrt(u), hn::Set(d, disc.root)));
                const auto inside = hn::And(hn::Le(u, hn::Set(d, 1)), hn::FirstN(d, columns.end - column));
                double* sums = band.row(row) + column;
                const auto added = hn::IfThenElseZero(inside, hn::Mul(value, hn::Set(d, weight)));
                hn::StoreU(hn::Add(hn::LoadU(d, sums), added), d, sums);
            }
        }
    }
}

/// A Gaussian at consecutive cells. The ratio of one value to the last shrinks by a constant factor, so two
/// exponentials serve them all.
void fillGaussian(CellRange cells, double centre, double decay, double shrink, double* values) {
    const double offset = cells.begin - centre;
    double value = std::exp(-decay * offset * offset);
    double ratio = std::exp(-decay * (2 * offset + 1));
    for (int i = 0; i < cells.size(); ++i) {
        values[i] = value;
        value *= ratio;
        ratio *= shrink;
    }
}

void stampGaussiansInLanes(std::span<const KernelSample> samples, const SmoothingKernel& kernel, RasterBand& band) {
    const StampLanes d;
    const int lanes = static_cast<int>(hn::Lanes(d));
    const double reach = kernel.reach();
    const double decay = 0.5 / (kernel.bandwidth * kernel.bandwidth);
    const double shrink = std::exp(-2 * decay);
    std::vector<double> across(band.columns.between(0, 2 * reach + 1).size() + RasterBand::padding);
    std::array<double, RasterBand::height> down{};
    for (const auto [x, y, weight] : samples) {
        const CellRange rows = band.rows.between(y - reach, y + reach);
        const CellRange columns = band.columns.between(x - reach, x + reach);
        if (rows.size() <= 0 || columns.size() <= 0)
            continue;
        fillGaussian(columns, x, decay, shrink, across.data());
        fillGaussian(rows, y, decay, shrink, down.data());
        for (int i = 0; i < columns.size(); i += lanes) {
            const auto weighted = hn::Mul(hn::LoadU(d, &across[i]), hn::Set(d, weight));
            const auto factors = hn::IfThenElseZero(hn::FirstN(d, columns.size() - i), weighted);
            for (int row = rows.begin; row < rows.end; ++row) {
                double* sums = band.row(row) + columns.begin + i;
                hn::StoreU(hn::Add(hn::LoadU(d, sums), hn::Mul(factors, hn::Set(d, down[row - rows.begin]))), d, sums);
            }
        }
    }
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(stampDiscsInLanes);
HWY_EXPORT(stampGaussiansInLanes);

void stampDiscs(std::span<const KernelSample> samples, const RadialDisc& disc, RasterBand& band) {
    HWY_DYNAMIC_DISPATCH(stampDiscsInLanes)(samples, disc, band);
}

void stampGaussians(std::span<const KernelSample> samples, const SmoothingKernel& kernel, RasterBand& band) {
    HWY_DYNAMIC_DISPATCH(stampGaussiansInLanes)(samples, kernel, band);
}

} // namespace clusterscope
#endif
