#include "methods/surveillance/reporting_gaps.h"

#include "methods/shared/scan/cylinder_scan.h"
#include "methods/shared/scan/models/likelihood.h"

#include <numeric>

namespace clusterscope {
namespace {

/// A gap has at most this share of its usual cases.
constexpr double gapShare = 0.25;

/// The cases of that many `periods` of the history, counted away from one of its ends.
AreaCounts fromOneEnd(const AreaCounts& counts, std::size_t history, std::size_t periods, bool fromTheLast) {
    AreaCounts turned{counts.areas, periods};
    for (std::size_t age = 0; age < periods; ++age) {
        const std::size_t period = fromTheLast ? counts.periods - 1 - age : counts.periods - history + age;
        std::ranges::copy(std::span(counts.cases).subspan(counts.cell(0, period), counts.areas),
                          std::back_inserter(turned.cases));
    }
    turned.missing.resize(turned.cellCount());
    return turned;
}

/// The circle that lacks most in the first periods, if that is significant. A few lengths do to find the place.
std::vector<std::uint32_t> emptiestCircle(const AreaCounts& counts, const Places& places, const ScanSettings& asked,
                                          std::size_t longest, const Progress& progress) {
    std::vector<std::size_t> lengths;
    for (std::size_t length = 1; length < longest; length += std::clamp<std::size_t>(length / 2, 1, longest / 6 + 1))
        lengths.push_back(length);
    lengths.push_back(longest);
    const std::size_t stretches = lengths.size() + 1;
    const AreaCounts coarse = regroupedCounts(counts, counts.areas, stretches, [&](std::size_t cell) {
        const auto stretch = std::ranges::upper_bound(lengths, counts.periodOf(cell)) - lengths.begin();
        return (stretches - 1 - stretch) * counts.areas + counts.areaOf(cell);
    });
    const ScanSettings settings{.model = ScanModel::Permutation,
                                .direction = ScanDirection::Low,
                                .maxAreas = asked.maxAreas,
                                .maxRadius = asked.maxRadius,
                                .simulation = {49, asked.simulation.seed, 0},
                                .listing = {.listedAnyway = 1},
                                .restrictions = {.mostLowRisk = gapShare}};
    const ScanResult found = scanCylinders(
        coarse, places, settings,
        {.durations = {stretches, stretches - 1, true}, .hasFewerLargeCircles = watchesFewerLargeCircles(places)},
        Secondaries::BestOfEachCentre, progress);
    if (found.clusters.empty())
        return {};
    // Against replicates that never have so few cases, there is no Gumbel p-value.
    const ScanCluster& best = found.clusters.front();
    constexpr double leastRatio = 10;
    return best.llr > leastRatio && !(best.gumbelPValue > 1.0 / 365) ? coarse.areasOf(best.cells)
                                                                     : std::vector<std::uint32_t>();
}

/// The number of first periods in which the course is most plainly lower than in the rest.
std::size_t lengthOfGap(std::span<const double> course, std::size_t longest) {
    const double total = totalOf(course);
    const ScanLikelihood likelihood(total, std::numeric_limits<double>::infinity(), ScanDirection::Low, 0);
    std::pair<double, std::size_t> best{0, 1};
    double cases = 0;
    for (std::size_t length = 1; length <= longest; ++length) {
        cases += course[length - 1];
        const double expected = total * static_cast<double>(length) / static_cast<double>(course.size());
        best = std::max(best, {likelihood(cases, expected), length});
    }
    return best.second;
}

/// An epidemic at another time, or in another place, also leaves a place under its share. So a gap must be low in
/// plain numbers, against the quietest stretch of the rest.
std::optional<ReportingGap> gapAtTheFirst(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                                          std::size_t longest, const Progress& progress) {
    ReportingGap gap{emptiestCircle(counts, places, settings, longest, progress)};
    if (gap.areas.empty())
        return {};
    const std::vector<double> course = courseOf(counts.cases, counts.areas, gap.areas);
    const std::size_t length = lengthOfGap(course, longest);
    const std::span<const double> rest = std::span(course).subspan(length);
    const std::size_t stretch = std::min(length, (rest.size() + 2) / 3);
    double quietest = totalOf(rest);
    for (std::size_t first = 0; first + stretch <= rest.size(); first += stretch)
        quietest = std::min(quietest, totalOf(rest.subspan(first, stretch)));
    gap.run = {0, length - 1};
    gap.cases = totalOf(std::span(course).first(length));
    gap.usual = totalOf(rest) * static_cast<double>(length) / static_cast<double>(rest.size());
    const double atQuietest = quietest * static_cast<double>(length) / static_cast<double>(stretch);
    return gap.cases <= gapShare * gap.usual && gap.cases < atQuietest / 3 ? std::optional(gap) : std::nullopt;
}

} // namespace

std::optional<ReportingGap> findReportingGap(const AreaCounts& counts, const Places& places,
                                             const ScanSettings& settings, std::size_t history,
                                             std::size_t leastHistory, const Progress& progress) {
    constexpr std::size_t fewestPeriods = 8;
    if (history < fewestPeriods)
        return {};
    if (auto gap = gapAtTheFirst(fromOneEnd(counts, history, history, true), places, settings, history * 3 / 4,
                                 progress.part(0, 0.5))) {
        gap->run = {counts.periods - gap->run.length(), counts.periods - 1};
        gap->hasStopped = true;
        return gap;
    }
    if (history <= leastHistory)
        return {};
    // The latest periods are left out, as an outbreak in a quiet place would make all the time before it look empty.
    auto gap = gapAtTheFirst(fromOneEnd(counts, history, history - leastHistory / 2, false), places, settings,
                             history - leastHistory, progress.part(0.5, 1));
    if (gap)
        gap->run = {counts.periods - history, counts.periods - history + gap->run.last};
    return gap;
}

std::size_t periodsHeldBack(std::span<const double> cases, std::span<const double> expected, PeriodRun run) {
    constexpr double leastRatio = 7;
    const auto during = [](std::span<const double> course, std::size_t first, std::size_t end) {
        return totalOf(course.subspan(first, end - first));
    };
    std::pair<double, std::size_t> best{leastRatio, 0};
    for (std::size_t length = 1; 2 * length < run.first; ++length) {
        const std::size_t first = run.first - length;
        // The level from before, which the cluster itself has not raised.
        const double level = during(cases, 0, first) / std::max(during(expected, 0, first), 1e-9);
        const double had = during(cases, first, run.first);
        const double usual = level * during(expected, first, run.first);
        const double usualInAll = level * during(expected, first, run.last + 1);
        if (usual > 0 && had <= usual / 2 &&
            during(cases, first, run.last + 1) < 1.2 * usualInAll + 3 * std::sqrt(usualInAll))
            best = std::max(best, {likelihoodTerm(had - usual, usual) + usual - had, length});
    }
    return best.second;
}

} // namespace clusterscope
