#include "methods/shared/scan/robust/certainty.h"

#include "methods/shared/scan/robust/usual_counts.h"
#include "methods/shared/scan/windows/circles.h"

#include <map>

namespace clusterscope {
namespace {

constexpr int resampledMaps = 100;

/// The weighted counts that are resampled.
AreaCounts countsToResample(const ScannedMap& map) {
    const ScanBaseline baseline = scanBaseline(map.counts, map.settings);
    const UsualCounts usual = usualCountsOf(map, baseline).front();
    AreaCounts counts{map.counts.areas, map.counts.periods, usual.cases, baseline.sizes, usual.expected};
    counts.missing = map.counts.missing;
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
        const double inflation = usual.dispersion.inflation(usual.expected[cell]);
        counts.cases[cell] /= inflation;
        counts.expected[cell] /= inflation;
    }
    return counts;
}

/// The windows about some of a cluster's areas, over the areas that they reach.
class Surroundings {
public:
    /// Keeps a chain up to its first area for which `isForeign` holds.
    void add(std::span<const WindowStep> steps, const std::function<bool(std::uint32_t)>& isForeign) {
        std::vector<WindowStep>& chain = mChains.emplace_back();
        for (const WindowStep step : steps) {
            if (isForeign(step.area()))
                break;
            const auto [entry, isNew] = mIndexOfArea.try_emplace(step.area(), mAreas.size());
            if (isNew)
                mAreas.push_back(step.area());
            chain.emplace_back(entry->second, 0, step.isJudged());
        }
    }

    /// For each area that was reached, in how many resampled maps the best window holds it.
    std::map<std::uint32_t, int> votes(RunningTotals::Run cases, RunningTotals::Run expected, double expectedScale,
                                       const ScanLikelihood& likelihood, Random& random) const {
        std::vector<int> votes(mAreas.size());
        std::vector<std::pair<double, double>> drawn(mAreas.size());
        for (int map = 0; map < resampledMaps; ++map) {
            for (std::size_t index = 0; index < drawn.size(); ++index)
                drawn[index] = {random.poisson(cases[mAreas[index]]), expected[mAreas[index]] * expectedScale};
            for (const WindowStep step : bestWindow(drawn, likelihood))
                ++votes[step.area()];
        }
        std::map<std::uint32_t, int> ofArea;
        for (std::size_t index = 0; index < votes.size(); ++index)
            ofArea[mAreas[index]] = votes[index];
        return ofArea;
    }

private:
    std::span<const WindowStep> bestWindow(std::span<const std::pair<double, double>> drawn,
                                           const ScanLikelihood& likelihood) const {
        std::span<const WindowStep> window;
        double best = 0;
        for (const std::vector<WindowStep>& chain : mChains) {
            double cases = 0;
            double expected = 0;
            for (std::size_t step = 0; step < chain.size(); ++step) {
                cases += drawn[chain[step].area()].first;
                expected += drawn[chain[step].area()].second;
                if (const double ratio = likelihood.improve(best, cases, expected);
                    ratio > best && chain[step].isJudged()) {
                    best = ratio;
                    window = std::span(chain).first(step + 1);
                }
            }
        }
        return window;
    }

    std::vector<std::uint32_t> mAreas;
    std::map<std::uint32_t, std::uint32_t> mIndexOfArea;
    std::vector<std::vector<WindowStep>> mChains;
};

} // namespace

std::vector<double> certaintyOfCircles(const ScanResult& result, const ScannedMap& map, const Places& places,
                                       bool isPlanar, const Progress& progress) {
    return certaintyOfCircles(std::span(result.clusters).first(result.mapped()), countsToResample(map), map.settings,
                              places, isPlanar, progress);
}

std::vector<double> certaintyOfCircles(std::span<const ScanCluster> found, const AreaCounts& counts,
                                       const ScanSettings& settings, const Places& places, bool isPlanar,
                                       const Progress& progress) {
    constexpr std::size_t mostCentres = 24;
    const std::size_t clusters = found.size();
    const RunningTotals cases(counts.cases, counts.areas);
    const RunningTotals expected(counts.expected, counts.areas);
    const double total = totalOf(counts.cases);
    Places aboutAreas = places;
    aboutAreas.gridPoints.clear();
    aboutAreas.gridDegrees.clear();
    const CircleMap circles(aboutAreas, counts.areas, isPlanar);
    const std::vector<double> sizes = sumOverPeriods(counts.population, counts.areas);

    std::vector<std::size_t> ownerOfArea(counts.areas, clusters);
    for (std::size_t index = 0; index < clusters; ++index)
        for (const std::uint32_t area : counts.areasOf(found[index].core()))
            ownerOfArea[area] = std::min(ownerOfArea[area], index);

    std::vector<std::map<std::uint32_t, int>> votes(clusters);
    parallelFor(clusters, progress, [&](std::size_t index) {
        const ScanCluster& cluster = found[index];
        const std::vector<std::uint32_t>& core = cluster.core();
        const std::vector<std::uint32_t> areas = counts.areasOf(core);
        const CircleRules rules{sizes,
                                {},
                                {limitAt(settings.maxShare, totalOf(sizes)), 0,
                                 std::min(settings.maxAreas, 3 * areas.size() + 6),
                                 circles.reachOf(settings.maxRadius)},
                                settings.breaksDistanceTies};
        CircleGrower grower(circles, rules);
        const ScanOutline outline = cluster.outline.value_or(ScanOutline{areas.front()});
        Surroundings around;
        const std::size_t centres = std::min(areas.size(), mostCentres);
        for (std::size_t centre = 0; centre <= centres; ++centre) {
            std::vector<WindowStep> steps;
            around.add(grower.grow(centre < centres ? areas[centre * areas.size() / centres] : outline.centre,
                                   {outline.elongation, outline.bearing}, steps),
                       [&](std::uint32_t area) {
                           return ownerOfArea[area] != clusters && !std::ranges::binary_search(areas, area);
                       });
        }
        const PeriodRun run = counts.runOf(core);
        Random random = settings.simulation.stream(index);
        votes[index] = around.votes(cases.run(run), expected.run(run), total / totalOf(counts.expected),
                                    {total, std::numeric_limits<double>::infinity(), cluster.side, 0}, random);
    });
    std::vector<double> certainty(counts.areas);
    for (const auto& ofCluster : votes)
        for (const auto& [area, count] : ofCluster)
            certainty[area] = std::max(certainty[area], static_cast<double>(count) / resampledMaps);
    return certainty;
}

std::vector<double> certaintyByScanning(const ScanResult& result, const ScannedMap& map, const Scan& scan,
                                        const Progress& progress) {
    const std::size_t clusters = result.mapped();
    const AreaCounts counts = countsToResample(map);
    const ScanSettings& asked = map.settings;
    const ScanSettings settings{.direction = asked.direction,
                                .maxShare = asked.maxShare,
                                .maxAreas = asked.maxAreas,
                                .maxRadius = asked.maxRadius,
                                .simulation = {0},
                                .listing = {.listedAnyway = clusters + 5}};
    std::vector<std::size_t> ownerOfCell(counts.cellCount(), clusters);
    for (std::size_t index = 0; index < clusters; ++index)
        for (const std::uint32_t cell : result.clusters[index].core())
            ownerOfCell[cell] = std::min(ownerOfCell[cell], index);

    const auto areasFound = simulate({resampledMaps, asked.simulation.seed}, progress, [&](Random& random) {
        AreaCounts drawn = counts;
        for (double& count : drawn.cases)
            count = static_cast<double>(random.poisson(count));
        // Each real cluster is matched by the best window that touches it.
        std::vector<bool> isMatched(clusters + 1);
        isMatched.back() = true;
        std::vector<std::uint32_t> cells;
        for (const ScanCluster& window : scan(drawn, settings, progress.part(0, 0)).clusters) {
            if (std::ranges::all_of(window.cells, [&](std::uint32_t cell) { return isMatched[ownerOfCell[cell]]; }))
                continue;
            for (const std::uint32_t cell : window.cells)
                isMatched[ownerOfCell[cell]] = true;
            std::ranges::copy(window.cells, std::back_inserter(cells));
        }
        return counts.areasOf(cells);
    });
    std::vector<double> certainty(counts.areas);
    for (const std::vector<std::uint32_t>& areas : areasFound)
        for (const std::uint32_t area : areas)
            ++certainty[area];
    for (double& share : certainty)
        share /= resampledMaps;
    return certainty;
}

} // namespace clusterscope
