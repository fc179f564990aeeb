#include "methods/surveillance/own_past.h"

#include "methods/shared/scan/windows/circles.h"

#include <bit>
#include <numeric>

namespace clusterscope {
namespace {

/// A circle's cases and expected cases before each period of the history, and after the last.
struct CourseTotals {
    std::vector<double> cases;
    std::vector<double> expected;

    static CourseTotals of(std::span<const double> cases, std::span<const double> expected) {
        CourseTotals totals{std::vector<double>(cases.size() + 1), std::vector<double>(cases.size() + 1)};
        std::partial_sum(cases.begin(), cases.end(), totals.cases.begin() + 1);
        std::partial_sum(expected.begin(), expected.end(), totals.expected.begin() + 1);
        return totals;
    }
};

/// Scores the runs of one length in one circle. A score is the log likelihood ratio over half its mean square in the
/// runs that do not overlap, or over 1 if that is less.
class RunScorer {
public:
    /// Raises `best`, which has an entry for each period, to the score of the run that ends there. Returns the score of
    /// the last.
    double raise(std::span<double> best, const CourseTotals& totals, std::size_t length, ScanDirection direction) {
        const std::size_t runs = totals.cases.size() - length;
        mRatios.resize(runs);
        mUpTo.resize(runs + 1);
        double sum = 0;
        for (std::size_t run = 0; run < runs; ++run) {
            const double cases = totals.cases[run + length] - totals.cases[run];
            const double expected = std::max(totals.expected[run + length] - totals.expected[run], 1e-9);
            const double logRisk = cases > 1e-9 ? std::log(static_cast<float>(cases / expected)) : 0;
            const double ratio = std::max(cases * logRisk - (cases - expected), 0.0);
            mRatios[run] = std::copysign(ratio, cases - expected);
            sum += ratio;
        }
        // An earlier outbreak must not hide this one.
        const double cap = 9 * sum / static_cast<double>(runs);
        for (std::size_t run = 0; run < runs; ++run)
            mUpTo[run + 1] = mUpTo[run] + std::min(std::abs(mRatios[run]), cap);
        double score = 0;
        for (std::size_t run = 0; run < runs; ++run) {
            const double ratio = direction == ScanDirection::High  ? mRatios[run]
                                 : direction == ScanDirection::Low ? -mRatios[run]
                                                                   : std::abs(mRatios[run]);
            double& ofEnd = best[run + length - 1];
            if (ratio <= ofEnd && run + 1 < runs)
                continue;
            const std::size_t first = run - std::min(run, length - 1);
            const std::size_t end = std::min(runs, run + length);
            const double usual =
                2 * (mUpTo[runs] - mUpTo[end] + mUpTo[first]) / static_cast<double>(runs - (end - first));
            score = ratio / std::max(usual, 1.0);
            ofEnd = std::max(ofEnd, score);
        }
        return score;
    }

private:
    std::vector<double> mRatios;
    std::vector<double> mUpTo;
};

/// The next size of circle worth scoring. Those in between hold much the same cases.
std::size_t nextRung(std::size_t size) {
    return size + std::max<std::size_t>(1, size * 2 / 5);
}

} // namespace

OwnPast::OwnPast(const AreaCounts& counts, const Places& places, const ScanSettings& settings, std::size_t history,
                 std::size_t longest, const Progress& progress)
    : mCounts(counts), mHistory(history) {
    const ScanBaseline baseline = scanBaseline(counts, settings);
    mExpected = fittedToMargins(baseline.expected, counts.cases, counts.areas);
    scoreThePast(places, settings, baseline.sizes, longest, progress);
}

void OwnPast::scoreThePast(const Places& places, const ScanSettings& settings, std::span<const double> sizes,
                           std::size_t longest, const Progress& progress) {
    const std::size_t areas = mCounts.areas;
    std::vector<CourseTotals> ofArea(areas);
    parallelFor(areas, progress.part(0, 0.1), [&](std::size_t area) {
        const std::array one{static_cast<std::uint32_t>(area)};
        ofArea[area] = CourseTotals::of(courseOf(std::span(mCounts.cases).last(mHistory * areas), areas, one),
                                        courseOf(std::span(mExpected).last(mHistory * areas), areas, one));
    });
    const CircleMap map(places, areas, false);
    const std::vector<std::uint32_t> centres = map.centres();
    const std::vector<double> sizeOfArea = sumOverPeriods(sizes, areas);
    const double maxSize = limitAt(settings.maxShare, totalOf(sizes));

    // A circle of many areas is much like those about the next centres, so fewer centres grow that far.
    constexpr std::size_t areasScoredEverywhere = 8;
    const std::size_t levels = std::bit_width(centres.size());
    std::vector<std::vector<double>> bests;
    mToday.resize(centres.size());
    for (std::size_t level = 0; level < levels; ++level) {
        const std::size_t stride = std::size_t{2} << level;
        const std::size_t count = (centres.size() + stride / 2) / stride;
        const CircleRules rules{
            sizeOfArea,
            {},
            {maxSize, 0, std::min(settings.maxAreas, areasScoredEverywhere << level), map.reachOf(settings.maxRadius)},
            false};
        constexpr std::size_t centresAtOnce = 16;
        const std::size_t firstBlock = bests.size();
        bests.resize(firstBlock + (count + centresAtOnce - 1) / centresAtOnce, std::vector<double>(mHistory));
        // Each level has half the centres of the one before, with a few more sizes of circle.
        const auto shareBefore = [](std::size_t done) { return 1 - 0.9 * std::pow(0.7, done); };
        parallelBlocks(
            count, centresAtOnce, progress.part(shareBefore(level), shareBefore(level + 1)),
            [&](std::size_t begin, std::size_t end) {
                CircleGrower grower(map, rules);
                RunScorer scorer;
                for (std::size_t index = begin; index < end; ++index) {
                    CourseTotals circle{std::vector<double>(mHistory + 1), std::vector<double>(mHistory + 1)};
                    std::vector<WindowStep> steps;
                    const std::size_t centre = index * stride + stride / 2 - 1;
                    grower.grow(centres[centre], {}, steps);
                    Window& today = mToday[centre];
                    for (std::size_t size = 1, rung = 1; size <= steps.size(); ++size) {
                        const CourseTotals& added = ofArea[steps[size - 1].area()];
                        std::ranges::transform(circle.cases, added.cases, circle.cases.begin(), std::plus());
                        std::ranges::transform(circle.expected, added.expected, circle.expected.begin(), std::plus());
                        if (!steps[size - 1].isJudged() || (size < rung && size < steps.size()) ||
                            circle.cases.back() < 2)
                            continue;
                        rung = nextRung(size);
                        for (std::size_t length = longest; length > 0; length = length * 5 / 7)
                            if (const double score = scorer.raise(bests[firstBlock + begin / centresAtOnce], circle,
                                                                  length, settings.direction);
                                score > today.score)
                                today = {score, std::vector<std::uint32_t>(size), length,
                                         map.radiusOf(grower.reachAt(size - 1))};
                    }
                    std::ranges::transform(std::span(steps).first(today.areas.size()), today.areas.begin(),
                                           &WindowStep::area);
                }
            });
    }
    // The first periods have no long runs, and the last ones share theirs with today.
    for (std::size_t end = longest - 1; end + longest < mHistory; ++end)
        mMaxima.push_back((*std::ranges::max_element(bests, {}, [&](const auto& best) { return best[end]; }))[end]);
    std::ranges::sort(mMaxima);
}

double OwnPast::pValue(const ScanCluster& cluster) const {
    const std::size_t areas = mCounts.areas;
    const std::vector<std::uint32_t> inside = mCounts.areasOf(cluster.cells);
    std::vector<double> scores(mHistory);
    return pValueOf(
        RunScorer().raise(scores,
                          CourseTotals::of(courseOf(std::span(mCounts.cases).last(mHistory * areas), areas, inside),
                                           courseOf(std::span(mExpected).last(mHistory * areas), areas, inside)),
                          mCounts.runOf(cluster.cells).length(), cluster.side));
}

std::vector<ScanCluster> OwnPast::bestToday(double alpha) const {
    std::vector<Window> windows;
    std::ranges::copy_if(mToday, std::back_inserter(windows),
                         [&](const Window& one) { return !one.areas.empty() && pValueOf(one.score) <= alpha; });
    std::ranges::stable_sort(windows, std::greater(), &Window::score);
    std::vector<ScanCluster> clusters;
    for (const Window& window : windows) {
        ScanCluster& cluster = clusters.emplace_back();
        for (std::size_t period = mCounts.periods - window.length; period < mCounts.periods; ++period)
            for (const std::uint32_t area : window.areas)
                cluster.cells.push_back(static_cast<std::uint32_t>(mCounts.cell(area, period)));
        cluster.outline = {window.areas.front(), window.radius};
    }
    return clusters;
}

double OwnPast::pValueOf(double score) const {
    // A Gumbel distribution through two quantiles, which earlier outbreaks hardly move.
    const auto reduced = [](double share) { return -std::log(-std::log(share)); };
    const double median = mMaxima[mMaxima.size() / 2];
    const double scale = (mMaxima[mMaxima.size() * 85 / 100] - median) / (reduced(0.85) - reduced(0.5));
    return -std::expm1(-std::exp(-reduced(0.5) - (score - median) / std::max(scale, 0.1)));
}

} // namespace clusterscope
