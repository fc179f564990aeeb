#include "methods/focused_test/focused_test.h"

#include "methods/focused_test/exposure_scores.h"

namespace clusterscope {
namespace {

/// Ranks each ring among the largest z of each replicate, which allows for trying them all. Sets `pOfRing` of the
/// rings, and what else they say of the test that decides. Returns the least p-value.
double rankRings(const FocusedMap& map, const ExposureScores& scores, const Simulation& simulation,
                 const Progress& progress, std::span<FocusRing> rings, double FocusRing::*pOfRing) {
    std::vector<double> maxima(static_cast<std::size_t>(simulation.count));
    const std::vector<double> squares =
        sumOverBlocks(maxima.size(), std::max<std::size_t>(8, maxima.size() / 1024), rings.size(), progress,
                      [&](std::size_t begin, std::size_t end, std::span<double> sums) {
                          std::vector<std::int32_t> cases(map.places.size());
                          std::vector<double> z(rings.size());
                          for (std::size_t replicate = begin; replicate < end; ++replicate) {
                              progress.check();
                              Random random = simulation.stream(replicate);
                              map.draw(random, cases);
                              scores.score<std::int32_t>(cases, z);
                              maxima[replicate] = std::ranges::max(z);
                              for (std::size_t ring = 0; ring < z.size(); ++ring)
                                  sums[ring] += z[ring] * z[ring];
                          }
                      });
    std::ranges::sort(maxima, std::greater());
    const auto mayBeat = static_cast<std::size_t>(simulation.alpha * (simulation.count + 1) + 1e-9);
    const double critical = mayBeat > 0 ? maxima[mayBeat - 1] : std::numeric_limits<double>::infinity();

    // The data are scored as the replicates are, so that equal counts tie.
    std::vector<double> z(rings.size());
    scores.score<double>(map.cases, z);
    double least = 1;
    for (std::size_t index = 0; index < rings.size(); ++index) {
        FocusRing& ring = rings[index];
        ring.*pOfRing = std::isfinite(z[index]) ? monteCarloP(z[index], maxima) : 1;
        ring.strength = scores.rings()[index].z;
        ring.detectable = scores.detectableRisk(index, critical, std::sqrt(squares[index] / simulation.count));
        least = std::min(least, ring.*pOfRing);
    }
    return least;
}

} // namespace

FocusedTest focusedTest(const FocusedMap& map, const std::optional<FocusedMap>& robust, const Sites& sites,
                        const std::vector<double>& bands, const Simulation& simulation, const Progress& progress) {
    const double half = robust ? 0.5 : 1;
    FocusedTest test;
    {
        const ExposureScores scores(map, sites, bands, progress.part(0, 0.1 * half));
        test.rings = scores.rings();
        for (FocusRing& ring : test.rings) {
            ring.strength = ring.z;
            for (RingCounts* counts : {&ring.own, &ring.within})
                if (counts->expected > 0)
                    counts->ratio = exactRatio(counts->cases, counts->expected, simulation.alpha);
        }
        if (simulation.count == 0)
            return test;
        test.pValue =
            rankRings(map, scores, simulation, progress.part(0.1 * half, half), test.rings, &FocusRing::pValue);
    }
    if (robust) {
        const ExposureScores scores(*robust, sites, bands, progress.part(0.5, 0.55));
        test.pRobust = rankRings(*robust, scores, simulation, progress.part(0.55, 1), test.rings, &FocusRing::pRobust);
    }
    return test;
}

} // namespace clusterscope
