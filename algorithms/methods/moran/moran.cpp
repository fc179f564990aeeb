#include "methods/moran/moran.h"

#include "methods/neighbours/neighbours.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/scan/models/fixed_total_sampler.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// The weight that each area gives to every one of its neighbours.
std::vector<double> rowWeights(const Graph& graph, MoranWeights weights) {
    std::vector<double> ofRow(graph.size(), 1);
    for (std::size_t area = 0; area < graph.size() && weights == MoranWeights::RowStandardised; ++area)
        ofRow[area] /= static_cast<double>(graph.neighbours(area).size());
    return ofRow;
}

double crossProducts(const Graph& graph, std::span<const double> ofRow, std::span<const double> scores) {
    double sum = 0;
    for (std::size_t area = 0; area < graph.size(); ++area) {
        double around = 0;
        for (const std::uint32_t other : graph.neighbours(area))
            around += scores[other];
        sum += ofRow[area] * scores[area] * around;
    }
    return sum;
}

double pValueAmongBoth(const MoranTest& test) {
    const auto larger = [&](Tail tail) {
        return std::max(monteCarloP(test.i, test.simulated, tail), monteCarloP(test.i, test.scattered, tail));
    };
    return std::min(1.0, 2 * std::min(larger(Tail::Upper), larger(Tail::Lower)));
}

double usualGreatestDistance(std::span<const Point> centres) {
    std::vector<Point> placed(centres.begin(), centres.end());
    std::erase_if(placed, [](Point centre) { return !isFinite(centre); });
    const PointIndex index(placed);
    std::vector<PointIndex::Match> nearest;
    std::vector<double> reaches{0};
    for (std::size_t area = 0; area < placed.size(); area += placed.size() / 200 + 1) {
        index.nearest(placed[area], 2 + std::min({placed.size() / 4, std::size_t{200}, 5'000'000 / placed.size()}),
                      nearest);
        reaches.push_back(std::sqrt(nearest.back().squaredDistance));
    }
    std::ranges::sort(reaches);
    return reaches[reaches.size() / 2];
}

} // namespace

MoranTest moranTest(const ComparedAreas& areas, MoranWeights weights, const Simulation& simulation,
                    const Progress& progress) {
    areas.requireVariation();
    const Graph& graph = areas.graph;
    if (const auto links = static_cast<double>(graph.linkCount()); links * simulation.count > limits::pairEvaluations)
        refuse(
            message("%1 links in each of %2 simulations are over the limit of %3 in all. Use at most %4 simulations.",
                    links, simulation.count, limits::pairEvaluations, std::floor(limits::pairEvaluations / links)));
    const std::vector<double> ofRow = rowWeights(graph, weights);
    const auto n = static_cast<double>(areas.size());
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double kurtosis = 0;
    for (std::size_t area = 0; area < areas.size(); ++area) {
        double bothWays = 0;
        for (const std::uint32_t other : graph.neighbours(area)) {
            bothWays += ofRow[area] + ofRow[other];
            s1 += (ofRow[area] + ofRow[other]) * (ofRow[area] + ofRow[other]) / 2;
        }
        s0 += bothWays / 2;
        s2 += bothWays * bothWays;
        kurtosis += std::pow(areas.scores[area], 4) / n;
    }
    // The squares of the scores add up to n.
    MoranTest test{crossProducts(graph, ofRow, areas.scores) / s0, -1 / (n - 1)};
    test.variance = (n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * s0 * s0) -
                     kurtosis * ((n * n - n) * s1 - 2 * n * s2 + 6 * s0 * s0)) /
                        ((n - 1) * (n - 2) * (n - 3) * s0 * s0) -
                    test.expected * test.expected;
    const bool varies = test.variance > 1e-9 * test.expected * test.expected;
    test.z = varies ? (test.i - test.expected) / std::sqrt(test.variance) : std::numeric_limits<double>::quiet_NaN();
    const bool scatters = simulation.count > 0 && areas.haveFewCases();
    test.simulated = simulate(simulation, progress.part(0, scatters ? 0.3 : 1), [&](Random& random) {
        std::vector<double> shuffled = areas.scores;
        random.shuffle(std::span(shuffled));
        return crossProducts(graph, ofRow, shuffled) / s0;
    });
    test.pValue = simulation.count > 0 ? monteCarloP(test.i, test.simulated, Tail::Both) : varies ? normalP(test.z) : 1;
    if (!scatters)
        return test;

    const FixedTotalSampler sampler(areas.expected, std::max(1.0, std::round(totalOf(areas.cases))), Replacement::With,
                                    progress.part(0.3, 0.3));
    test.scattered = simulate(simulation, progress.part(0.3, 1), [&](Random& random) {
        std::vector<std::int32_t> drawn(areas.size());
        sampler.draw(random, drawn);
        const std::vector<double> cases(drawn.begin(), drawn.end());
        return crossProducts(graph, ofRow, scoresOfRates(cases, areas.expected)) / s0;
    });
    test.pValue = pValueAmongBoth(test);
    return test;
}

std::vector<MoranStep> moranByDistance(AreaValues values, std::span<const Point> centres,
                                       std::optional<double> greatest, int steps, MoranWeights weights,
                                       const Progress& progress) {
    const double last = greatest ? *greatest : usualGreatestDistance(centres);
    std::size_t known = 0;
    for (std::size_t area = 0; area < centres.size(); ++area)
        known += values.isKnown(area) ? 1 : 0;
    std::vector<MoranStep> course;
    for (int step = 1; step <= steps && last > 0; ++step) {
        const double distance = last * step / steps;
        const ComparedAreas areas(values, neighboursWithin(centres, distance,
                                                           progress.part(std::pow((step - 1.0) / steps, 3),
                                                                         std::pow(1.0 * step / steps, 3))));
        if (2 * areas.size() < known || areas.size() < 4 || !areas.varies())
            continue;
        course.push_back({distance, areas.size(),
                          static_cast<double>(areas.graph.linkCount()) / static_cast<double>(areas.size()),
                          moranTest(areas, weights, {0})});
        if (!greatest && areas.graph.linkCount() > 5'000'000)
            break;
    }
    return course;
}

} // namespace clusterscope
