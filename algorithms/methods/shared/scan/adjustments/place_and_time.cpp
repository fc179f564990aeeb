#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/scan/adjustments/adjustment.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

class PeriodShuffle final : public CaseSampler {
public:
    explicit PeriodShuffle(const AreaCounts& whole) : mAreas(whole.areas) {
        for (std::size_t period = 0; period < whole.periods; ++period) {
            for (std::uint32_t area = 0; area < whole.areas; ++area)
                mCaseAreas.insert(mCaseAreas.end(), static_cast<std::size_t>(whole.cases[whole.cell(area, period)]),
                                  area);
            mPeriodEnds.push_back(mCaseAreas.size());
        }
    }

    void draw(Random& random, std::span<std::int32_t> cases) const override {
        std::vector<std::uint32_t> areas = mCaseAreas;
        random.shuffle(std::span(areas));
        std::ranges::fill(cases, 0);
        std::size_t next = 0;
        for (std::size_t period = 0; period < mPeriodEnds.size(); ++period)
            for (; next < mPeriodEnds[period]; ++next)
                ++cases[period * mAreas + areas[next]];
    }

private:
    std::size_t mAreas;
    /// For each case, period by period, its area.
    std::vector<std::uint32_t> mCaseAreas;
    std::vector<std::size_t> mPeriodEnds;
};

class ForPlaceAndTime final : public ScanAdjustment {
    /// The area's total times the period's total.
    std::vector<double> weights(const AreaCounts& counts, const CountModel& /*model*/) const override {
        const std::vector<double> ofArea = sumOverPeriods(counts.cases, counts.areas);
        std::vector<double> products(counts.cellCount());
        for (std::size_t period = 0; period < counts.periods; ++period) {
            const double ofPeriod = totalOf(std::span(counts.cases).subspan(counts.cell(0, period), counts.areas));
            for (std::size_t area = 0; area < counts.areas; ++area)
                products[counts.cell(area, period)] = ofArea[area] * ofPeriod;
        }
        return products;
    }

    std::span<const double> people(const AreaCounts& /*counts*/) const override { return {}; }

    std::unique_ptr<CaseSampler> sampler(const AreaCounts& whole, std::span<const double> /*expected*/,
                                         const CountModel& /*model*/, const Simulation& simulation,
                                         const Progress& /*progress*/) const override {
        // Moving one case costs about as much as judging a window in 200 replicates.
        const double mostMoves = limits::windowEvaluations / 200;
        const double cases = totalOf(whole.cases);
        if (cases > limits::simulatedPoints)
            refuse("The permutation model shuffles at most ", limits::simulatedPoints, " cases, and there are ", cases,
                   ". Choose a shorter study period, or give a population for the Poisson model.");
        if (cases * simulation.count > mostMoves)
            refuse("Shuffling ", cases, " cases ", simulation.count, " times would take hours. Use at most ",
                   std::floor(mostMoves / cases), " simulations.");
        return std::make_unique<PeriodShuffle>(whole);
    }
};

} // namespace

const ScanAdjustment& forPlaceAndTime() {
    static const ForPlaceAndTime adjustment;
    return adjustment;
}

} // namespace clusterscope
