#include "methods/shared/scan/windows/cylinder_search.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/windows/window_sums.h"

namespace clusterscope {
namespace {

std::vector<double> listedSharesOf(const ScanSettings& settings) {
    const double limit = std::min(settings.maxShare, settings.listing.reported.maxShare);
    std::vector<double> shares;
    if (settings.listing.gini)
        std::ranges::copy_if(settings.listing.gini->shares, std::back_inserter(shares),
                             [&](double share) { return share <= limitAt(limit, 1); });
    std::ranges::sort(shares);
    shares.erase(std::unique(shares.begin(), shares.end()), shares.end());
    return shares.empty() ? std::vector{limit} : shares;
}

/// Calls found(index, areas, ratio) where the first ends[index] steps hold a window that beats toBeat(index).
template <typename Window, typename ToBeat, typename Found>
void searchChain(Window& window, std::span<const WindowStep> steps, std::span<const std::size_t> ends,
                 const ToBeat& toBeat, const Found& found) {
    // Rounding alone must not let a later window, with the same areas, take an earlier one's place.
    constexpr double margin = 1 + 1e-13;
    double ratio = 0;
    std::size_t areas = 0;
    for (std::size_t index = 0, step = 0; index < ends.size(); ++index) {
        if (!(ratio > toBeat(index) * margin)) {
            ratio = toBeat(index);
            areas = 0;
        }
        for (const std::size_t end = ends[index]; step < end; ++step) {
            window.add(steps[step].area());
            if (const double improved = steps[step].isJudged() ? window.improve(ratio) : 0; improved > ratio * margin) {
                ratio = improved;
                areas = step + 1;
            }
        }
        if (areas > 0)
            found(index, areas, ratio);
    }
}

/// Tells how far along a chain a run may hold the best of its windows.
class RingBounds {
public:
    RingBounds(std::span<const WindowStep> chain, const RingCutter& cutter, const RunningTotals& cases,
               const RunningTotals& expected, const ScanBaseline& baseline, const Durations& durations, double toBeat)
        : mBaseline(baseline), mEnds(cutter.endsOf(chain)), mCases(chain, mEnds, cases, durations.firstPeriod()),
          mExpected(chain, mEnds, expected, durations.firstPeriod()), mKnown(toBeat) {
        durations.forEach([&](PeriodRun run) {
            const ScanLikelihood likelihood = baseline.during(run);
            for (std::size_t ring = 0; ring < mEnds.size(); ++ring) {
                const double inside = RingTotals::during(mCases[ring].last, run);
                const double mean = RingTotals::during(mExpected[ring].last, run);
                // A window on the very edge of a restriction may fail it by its own sums.
                if (likelihood.improve(mKnown, inside, mean) > mKnown && chain[mEnds[ring] - 1].isJudged())
                    mKnown = std::max(
                        mKnown, std::min(likelihood(inside * (1 - 1e-9), mean), likelihood(inside * (1 + 1e-9), mean)));
            }
        });
    }

    std::size_t stepsWorthJudging(PeriodRun run) const {
        const ScanLikelihood likelihood = mBaseline.during(run);
        // Far more than the rounding by which these sums differ from a window's own.
        const double least = mKnown * (1 - 1e-6);
        for (std::size_t ring = mEnds.size(); ring-- > 0;) {
            const RingTotals::Ring cases = mCases[ring];
            const RingTotals::Ring expected = mExpected[ring];
            if (likelihood.mayExceed(least, {RingTotals::during(cases.first, run), RingTotals::during(cases.last, run)},
                                     {RingTotals::during(expected.first, run), RingTotals::during(expected.last, run)}))
                return mEnds[ring];
        }
        return 0;
    }

private:
    const ScanBaseline& mBaseline;
    std::vector<std::size_t> mEnds;
    RingTotals mCases;
    RingTotals mExpected;
    /// A ratio that some window reaches.
    double mKnown;
};

} // namespace

CylinderSearch::CylinderSearch(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                               const CylinderWindows& windows)
    : mWindows(windows), mBaseline(scanBaseline(counts, settings, leastCasesInCircle)),
      mMap(places, counts.areas, windows.shapes.size() > 1),
      mRules{sumOverPeriods(mBaseline.sizes, counts.areas),
             settings.weights,
             {mBaseline.maxSize, limitAt(settings.maxWeightShare, totalOf(settings.weights)), settings.maxAreas,
              mMap.reachOf(settings.maxRadius)},
             settings.breaksDistanceTies},
      mShares(listedSharesOf(settings)),
      mObserved(mBaseline.evidence
                    ? RunningTotals(mBaseline.evidence->observed(), counts.areas * mBaseline.evidence->width())
                    : RunningTotals(counts.cases, counts.areas)),
      mExpected(mBaseline.expected, counts.areas) {
    if (!mBaseline.evidence && RingCutter::pays(windows.durations))
        mCutter.emplace(mExpected, counts.areas, windows.durations, mBaseline.likelihood.seeksLow());
    const ReportingLimits& reported = settings.listing.reported;
    if (!(reported.maxShare > 0 && reported.maxWeightShare > 0 && reported.maxRadius > 0))
        refuse(message("The limits on the clusters that are listed must be above 0."));
    if (mShares.front() == settings.maxShare && reported.maxWeightShare >= 1 && std::isinf(reported.maxRadius))
        return;
    for (const double share : mShares)
        mListedLimits.push_back({limitAt(share, totalOf(mBaseline.sizes)),
                                 limitAt(reported.maxWeightShare, totalOf(settings.weights)), settings.maxAreas,
                                 mMap.reachOf(reported.maxRadius)});
}

void CylinderSearch::scan(std::span<const WindowStep> steps, const CircleGrower& grower, const PenalisedShape& shape,
                          std::span<Cylinder> bests, const Progress& progress) const {
    std::vector<std::size_t> ends(bests.size(), steps.size());
    for (std::size_t index = 0; index < mListedLimits.size(); ++index)
        ends[index] = grower.stepsWithin(steps, mListedLimits[index]);
    scanChain(steps, ends, shape, mWindows.durations.limitedTo(mWindows.timesOf(bests.front().centre)), &grower, bests,
              progress);
}

Cylinder CylinderSearch::bestAbout(std::uint32_t centre, const Durations& durations, double least,
                                   const std::function<bool(std::uint32_t)>& isTaken, const Progress& progress) const {
    Cylinder best{least, centre};
    CircleGrower grower(mMap, mRules);
    for (const PenalisedShape& shape : mWindows.shapes) {
        std::vector<WindowStep> steps;
        grower.grow(centre, shape.shape, steps);
        if (!mListedLimits.empty())
            steps.resize(grower.stepsWithin(steps, mListedLimits.back()));
        if (isTaken)
            steps.erase(std::ranges::find_if(steps, isTaken, &WindowStep::area), steps.end());
        scanChain(steps, std::array{steps.size()}, shape, durations.limitedTo(mWindows.timesOf(centre)), &grower,
                  {&best, 1}, progress);
    }
    return best.areas > 0 ? best : Cylinder{0, centre};
}

std::vector<WindowStep> CylinderSearch::wholeMap() const {
    std::vector<WindowStep> steps(mRules.sizes.size());
    for (std::uint32_t area = 0; area < steps.size(); ++area)
        steps[area] = WindowStep(area, 0, area + 1 == steps.size());
    return steps;
}

Cylinder CylinderSearch::bestOfWholeMap(const Progress& progress) const {
    Cylinder best{0, Cylinder::wholeMap};
    scanChain(wholeMap(), std::array{mRules.sizes.size()}, {}, mWindows.durations, nullptr, {&best, 1}, progress);
    return best;
}

void CylinderSearch::scanChain(std::span<const WindowStep> steps, std::span<const std::size_t> ends,
                               const PenalisedShape& shape, const Durations& durations, const CircleGrower* grower,
                               std::span<Cylinder> bests, const Progress& progress) const {
    std::optional<TermWindow> terms;
    if (mBaseline.evidence)
        terms.emplace(mBaseline);
    std::optional<RingBounds> bounds;
    if (mCutter && ends.size() == 1)
        bounds.emplace(steps.first(ends.front()), *mCutter, mObserved, mExpected, mBaseline, durations,
                       bests.front().statistic / shape.penalty);
    durations.forEach([&](PeriodRun run) {
        progress.check();
        const auto toBeat = [&](std::size_t index) { return bests[index].statistic / shape.penalty; };
        const auto found = [&](std::size_t index, std::size_t areas, double ratio) {
            bests[index] = {ratio * shape.penalty,
                            bests[index].centre,
                            steps.front().area(),
                            areas,
                            shape.shape,
                            grower != nullptr ? grower->reachAt(areas - 1) : 0,
                            run};
        };
        if (terms) {
            terms->start(mObserved.run(run), run);
            return searchChain(*terms, steps, ends, toBeat, found);
        }
        CountWindow window(mBaseline.during(run), mObserved.run(run), mExpected.run(run));
        if (bounds)
            searchChain(window, steps, std::array{bounds->stepsWorthJudging(run)}, toBeat, found);
        else
            searchChain(window, steps, ends, toBeat, found);
    });
}

} // namespace clusterscope
