#include "methods/analyse_cases/searches.h"
#include "methods/shared/scan/cylinder_scan.h"
#include "methods/shared/scan/models/count_model.h"
#include "methods/shared/scan/robust/certainty.h"
#include "methods/shared/sorting/items_at.h"

#include <numeric>

namespace clusterscope {
namespace {

/// Counts a pattern in the coarser zones of a scan.
class CoarseCounter final : public CaseSampler {
public:
    CoarseCounter(const CasePatterns& patterns, const CoarseZones& coarse, bool isTimed)
        : mPatterns(patterns), mStarts(coarse.starts), mIsTimed(isTimed) {}

    template <typename Count>
    void count(const CasePatterns::Pattern& pattern, std::span<Count> cases) const {
        if (mIsTimed)
            std::copy(pattern.begin() + mStarts.back(), pattern.end(), cases.begin());
        else
            for (std::size_t area = 0; area < cases.size(); ++area)
                cases[area] = std::accumulate(pattern.begin() + mStarts[area], pattern.begin() + mStarts[area + 1], 0);
    }

    void draw(Random& random, std::span<std::int32_t> cases) const override { count(mPatterns.drawn(random), cases); }

private:
    const CasePatterns& mPatterns;
    std::vector<std::uint32_t> mStarts;
    bool mIsTimed;
};

struct ScanPlan {
    std::size_t zones;
    std::size_t maxAreas = std::numeric_limits<std::size_t>::max();
    double maxShare = 0.5;
    CylinderWindows windows;
};

/// More cases can tell finer zones apart. The limits keep each scan to about a second.
ScanPlan planOf(CaseSearch search, const CasePatterns& patterns) {
    const ZonedCases& cases = patterns.cases();
    const auto zones = [&](std::size_t most) { return std::clamp<std::size_t>(2 * cases.size(), most / 8, most); };
    if (search == CaseSearch::SmallCircles)
        return {cases.zones.size(), 24};
    if (search == CaseSearch::Circles)
        return {zones(2048)};
    if (search == CaseSearch::Cylinders) {
        const std::size_t periods = cases.periods.count;
        return {patterns.zonesInTime().people.size(), 128, 0.25, {.durations = {periods, periods / 2}}};
    }
    // Where districts differ anyway, a window that crosses many of them tells more than one that fills a few.
    const bool areLonger = cases.uneven.has_value();
    ScanPlan plan{zones(2048), areLonger ? 96U : 64U, 0.25, {.shapes = {}}};
    using Shapes = std::array<std::pair<double, int>, 2>;
    for (const auto& [elongation, directions] : areLonger ? Shapes{{{6, 10}, {18, 24}}} : Shapes{{{3, 6}, {9, 14}}})
        for (int direction = 0; direction < directions; ++direction)
            plan.windows.shapes.push_back({{elongation, 180.0 * direction / directions}});
    return plan;
}

} // namespace

std::optional<SearchResult> scanCases(CaseSearch search, const CasePatterns& patterns, const Simulation& simulation,
                                      const Progress& progress) {
    const ZonedCases& cases = patterns.cases();
    const ScanPlan plan = planOf(search, patterns);
    const Zones& zones = cases.zones;
    if (zones.size() < 2 ||
        (search == CaseSearch::SmallCircles && zones.size() <= planOf(CaseSearch::Circles, patterns).zones))
        return {};
    const CoarseZones coarse = zones.coarser(plan.zones);
    const std::vector<std::uint32_t>& starts = coarse.starts;
    const bool isTimed = search == CaseSearch::Cylinders;
    const auto counter = std::make_shared<const CoarseCounter>(patterns, coarse, isTimed);

    AreaCounts counts{starts.size() - 1, plan.windows.durations.periods};
    counts.cases.resize(counts.cellCount());
    counts.expected.resize(counts.cellCount());
    counts.missing.resize(counts.cellCount());
    counter->count(patterns.observed(), std::span(counts.cases));
    const Places places{coarse.centres};
    if (isTimed && cases.relabelling)
        cases.forEachExpected([&](std::uint32_t zone, std::uint32_t period, double expected) {
            counts.expected[counts.cell(coarse.ofZone[zone], period)] += expected;
        });
    else
        for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
            counts.expected[cell] =
                coarse.people[counts.areaOf(cell)] * (isTimed ? cases.casesOfPeriod[counts.periodOf(cell)] : 1);
    const bool hasControls = !isTimed && std::isfinite(zones.population().controlsInLikelihood(cases.size()));
    if (hasControls)
        counts.population = counts.expected;

    ScanSettings settings{.model = hasControls ? ScanModel::Bernoulli : ScanModel::Poisson,
                          .maxShare = plan.maxShare,
                          .maxAreas = plan.maxAreas,
                          .simulation = simulation,
                          .listing = {.listedAnyway = 1},
                          .nullSampler = counter};
    // Where windows are limited in size, the rest of a large cluster lies right beside its best one.
    const Secondaries secondaries =
        search == CaseSearch::Ellipses || isTimed ? Secondaries::BestOfTheRest : Secondaries::BestOfEachCentre;
    const ScanResult scan = scanCylinders(counts, places, settings, plan.windows, secondaries, progress);
    SearchResult result{search, &cases, {scan.clusters.empty() ? 0 : scan.clusters.front().llr}};
    result.bests.insert(result.bests.end(), scan.maxima.begin(), scan.maxima.end());
    for (const ScanCluster& cluster : scan.clusters) {
        const PeriodRun run{counts.periodOf(cluster.cells.front()), counts.periodOf(cluster.cells.back())};
        CaseWindow& window = result.windows.emplace_back();
        window = {{}, isTimed ? std::optional(run) : std::nullopt, cluster.llr, result.windows.size() - 1};
        for (const std::uint32_t cell :
             std::span(cluster.cells).first(cluster.cells.size() / (run.last - run.first + 1)))
            for (std::uint32_t zone = starts[counts.areaOf(cell)]; zone < starts[counts.areaOf(cell) + 1]; ++zone)
                window.zones.push_back(zone);
    }
    counts.population = counts.expected;
    // The patterns may be gone by then.
    settings.nullSampler = nullptr;
    result.certaintyOf = [=, clusters = scan.clusters](std::span<const std::size_t> ranks, const Progress& part) {
        std::vector<ScanCluster> chosen;
        for (const std::size_t rank : ranks)
            chosen.push_back(clusters[rank]);
        return itemsAt(certaintyOfCircles(chosen, counts, settings, places, false, part), coarse.ofZone);
    };
    return result;
}

} // namespace clusterscope
