#include "methods/shared/scan/adjustments/adjustment.h"

#include "methods/shared/scan/models/observations.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The cases of one part in every `step`th period from `first`, among which dates may be exchanged.
struct ShuffleStratum {
    const AreaCounts& counts;
    std::size_t first;
    std::size_t step;

    template <typename Visit>
    void forEachPeriod(const Visit& visit) const {
        for (std::size_t period = first; period < counts.periods; period += step)
            visit(period, std::span(counts.cases).subspan(counts.cell(0, period), counts.areas));
    }
};

class PeriodShuffle final : public CaseSampler {
public:
    explicit PeriodShuffle(std::span<const ShuffleStratum> strata) {
        for (const ShuffleStratum& stratum : strata) {
            stratum.forEachPeriod([&](std::size_t period, std::span<const double> cases) {
                for (std::uint32_t area = 0; area < cases.size(); ++area)
                    mAreas.insert(mAreas.end(), static_cast<std::size_t>(cases[area]), area);
                mFirstCells.resize(mAreas.size(), static_cast<std::uint32_t>(stratum.counts.cell(0, period)));
            });
            mStratumEnds.push_back(mAreas.size());
        }
    }

    void draw(Random& random, std::span<std::int32_t> cases) const override { drawFrom(0, random, cases); }

    void drawFrom(std::size_t first, Random& random, std::span<std::int32_t> cases) const override {
        std::vector<std::uint32_t> areas = mAreas;
        std::size_t begin = 0;
        for (const std::size_t end : mStratumEnds) {
            random.shuffle(std::span(areas).subspan(begin, end - begin));
            begin = end;
        }
        std::ranges::fill(cases.subspan(first), 0);
        for (std::size_t index = 0; index < areas.size(); ++index)
            if (mFirstCells[index] >= first)
                ++cases[mFirstCells[index] + areas[index]];
    }

private:
    /// For each case, stratum by stratum, its area and the first cell of its period.
    std::vector<std::uint32_t> mAreas;
    std::vector<std::uint32_t> mFirstCells;
    std::vector<std::size_t> mStratumEnds;
};

class ForPlaceAndTime final : public ScanAdjustment {
public:
    explicit ForPlaceAndTime(bool forWeekdays) : mStep(forWeekdays ? daysInWeek : 1) {}

    /// In each stratum, the area's total times the period's total over all its cases.
    std::vector<double> weights(const AreaCounts& counts) const override {
        std::vector<double> weights(counts.cellCount());
        const std::vector<ShuffleStratum> strata = strataOf(counts);
        for (const ShuffleStratum& stratum : strata) {
            std::vector<double> ofArea(counts.areas);
            stratum.forEachPeriod([&](std::size_t, std::span<const double> cases) {
                std::ranges::transform(ofArea, cases, ofArea.begin(), std::plus());
            });
            const double total = strata.size() > 1 ? totalOf(ofArea) : 1;
            stratum.forEachPeriod([&](std::size_t period, std::span<const double> cases) {
                const double ofPeriod = totalOf(cases);
                for (std::size_t area = 0; ofPeriod > 0 && area < counts.areas; ++area)
                    weights[counts.cell(area, period)] += ofArea[area] * ofPeriod / total;
            });
        }
        return weights;
    }

    std::span<const double> people(const AreaCounts& /*counts*/) const override { return {}; }

    std::unique_ptr<CaseSampler> sampler(const AreaCounts& whole, std::span<const double> /*expected*/,
                                         const Simulation& simulation, const Progress& /*progress*/) const override {
        checkShuffleWork(totalOf(whole.cases), simulation);
        return std::make_unique<PeriodShuffle>(strataOf(whole));
    }

private:
    std::vector<ShuffleStratum> strataOf(const AreaCounts& counts) const {
        std::vector<ShuffleStratum> strata;
        for (const AreaCounts& part : counts.parts.empty() ? std::span(&counts, 1) : std::span(counts.parts))
            for (std::size_t first = 0; first < mStep; ++first)
                strata.push_back({part, first, mStep});
        return strata;
    }

    std::size_t mStep;
};

} // namespace

std::unique_ptr<ScanAdjustment> forPlaceAndTime(bool forWeekdays) {
    return std::make_unique<ForPlaceAndTime>(forWeekdays);
}

} // namespace clusterscope
