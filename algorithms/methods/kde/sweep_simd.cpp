// In units of the radius, let a be the squared distance from a point to a row and q = (t - p)^2 the squared distance
// along it. The disc's cubic in a + q is g0 + g1 q + g2 q^2 + g3 q^3, where each g depends on the row alone and the
// powers of q, as polynomials in t, on the point alone. The lanes first hold rows, then coefficients.

#include "methods/kde/bands.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/kde/sweep_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clusterscope::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using SweepLanes = hn::CappedTag<double, 8>;
using Change = SweepStrip::Change;

/// The weight times 1, q, q^2 and g3 q^3. The last also counts the disc.
using PointTerms = std::array<Change, 4>;

struct alignas(64) RowTerms {
    std::array<double, RasterBand::height> g0, g1, g2;
    /// Where the disc enters and leaves, counted from the strip's first column.
    std::array<std::int32_t, RasterBand::height> enter, leave;
};

HWY_INLINE void expandPoint(const KernelSample& sample, const RadialDisc& disc, double origin, PointTerms& terms) {
    const double m = (origin - sample.x) / disc.radius;
    std::array<double, 7> w{sample.weight};
    for (std::size_t power = 1; power < w.size(); ++power)
        w[power] = w[power - 1] * m;
    const double g3 = disc.cubic[3];
    terms[0].terms = {w[0]};
    terms[1].terms = {w[2], 2 * w[1], w[0]};
    terms[2].terms = {w[4], 4 * w[3], 6 * w[2], 4 * w[1], w[0]};
    terms[3].terms = {g3 * w[6],      6 * g3 * w[5], 15 * g3 * w[4], 20 * g3 * w[3],
                      15 * g3 * w[2], 6 * g3 * w[1], g3 * w[0],      1};
}

HWY_INLINE void expandRows(const KernelSample& sample, const RadialDisc& disc, const SweepStrip& strip,
                           RowTerms& terms) {
    const SweepLanes d;
    const hn::Rebind<std::int32_t, SweepLanes> whole;
    const auto [c0, c1, c2, c3] = disc.cubic;
    const auto x = hn::Set(d, sample.x - strip.columns.begin);
    const auto width = hn::Set(d, strip.columns.size());
    for (std::size_t row = 0; row < RasterBand::height; row += hn::Lanes(d)) {
        const auto dy = hn::Sub(hn::Iota(d, static_cast<double>(strip.rows.begin + row)), hn::Set(d, sample.y));
        const auto squared = hn::Mul(dy, dy);
        const auto half = hn::Sqrt(hn::Max(hn::Sub(hn::Set(d, disc.radius * disc.radius), squared), hn::Zero(d)));
        const auto enter = hn::Ceil(hn::Sub(x, half));
        const auto leave = hn::Add(hn::Floor(hn::Add(x, half)), hn::Set(d, 1));
        hn::Store(hn::DemoteTo(whole, hn::Clamp(enter, hn::Zero(d), width)), whole, &terms.enter[row]);
        hn::Store(hn::DemoteTo(whole, hn::Clamp(leave, hn::Zero(d), width)), whole, &terms.leave[row]);

        // Horner's scheme, repeated, shifts the cubic by a.
        const auto a = hn::Mul(squared, hn::Set(d, 1 / (disc.radius * disc.radius)));
        const auto top = hn::Mul(a, hn::Set(d, c3));
        const auto second = hn::Add(top, hn::Set(d, c2));
        const auto first = hn::Add(hn::Mul(a, second), hn::Set(d, c1));
        const auto secondAgain = hn::Add(top, second);
        hn::Store(hn::Add(hn::Mul(a, first), hn::Set(d, c0)), d, &terms.g0[row]);
        hn::Store(hn::Add(hn::Mul(a, secondAgain), first), d, &terms.g1[row]);
        hn::Store(hn::Add(top, secondAgain), d, &terms.g2[row]);
    }
}

HWY_INLINE void markRows(const PointTerms& point, const RowTerms& terms, CellRange rows, const SweepStrip& strip) {
    const SweepLanes d;
    const std::size_t stride = strip.columns.size() + 1;
    HWY_UNROLL(2)
    for (std::size_t lane = 0; lane < 8; lane += hn::Lanes(d)) {
        const auto one = hn::Load(d, &point[0].terms[lane]);
        const auto q = hn::Load(d, &point[1].terms[lane]);
        const auto qSquared = hn::Load(d, &point[2].terms[lane]);
        const auto qCubed = hn::Load(d, &point[3].terms[lane]);
        const int end = rows.end - strip.rows.begin;
        Change* const changes = strip.changes.data();
        for (int row = rows.begin - strip.rows.begin; row < end; ++row) {
            auto polynomial = hn::Add(hn::Mul(qSquared, hn::Set(d, terms.g2[row])), qCubed);
            // 1 and q have no higher terms.
            if (lane < 3)
                polynomial =
                    hn::Add(hn::Add(hn::Mul(one, hn::Set(d, terms.g0[row])), hn::Mul(q, hn::Set(d, terms.g1[row]))),
                            polynomial);
            double* enter = &changes[row * stride + terms.enter[row]].terms[lane];
            double* leave = &changes[row * stride + terms.leave[row]].terms[lane];
            hn::Store(hn::Add(hn::Load(d, enter), polynomial), d, enter);
            hn::Store(hn::Sub(hn::Load(d, leave), polynomial), d, leave);
        }
    }
}

void markDiscEndsInLanes(std::span<const KernelSample> samples, const RadialDisc& disc, const SweepStrip& strip) {
    // In batches, so that terms have reached the cache before they are loaded in another width.
    constexpr std::size_t batch = 8;
    std::array<PointTerms, batch> points;
    std::array<RowTerms, batch> terms;
    std::array<CellRange, batch> rows;
    for (std::size_t next = 0; next < samples.size();) {
        std::size_t size = 0;
        for (; next < samples.size() && size < batch; ++next) {
            const KernelSample& sample = samples[next];
            rows[size] = strip.rows.between(sample.y - disc.radius, sample.y + disc.radius);
            if (rows[size].size() <= 0)
                continue;
            expandPoint(sample, disc, strip.origin, points[size]);
            expandRows(sample, disc, strip, terms[size++]);
        }
        for (std::size_t i = 0; i < size; ++i)
            markRows(points[i], terms[i], rows[i], strip);
    }
}

} // namespace clusterscope::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clusterscope {

HWY_EXPORT(markDiscEndsInLanes);

void markDiscEnds(std::span<const KernelSample> samples, const RadialDisc& disc, const SweepStrip& strip) {
    HWY_DYNAMIC_DISPATCH(markDiscEndsInLanes)(samples, disc, strip);
}

} // namespace clusterscope
#endif
