#include "methods/shared/dispersion/dispersion.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/sorting/items_at.h"

namespace clusterscope {
namespace {

/// A difference of more standard deviations than this is no ordinary one, and counts as only so many.
constexpr double ordinaryDeviations = 3.5;

Graph nearestFour(std::span<const Point> places, std::span<const double> expected) {
    std::vector<std::uint32_t> areas;
    for (std::uint32_t area = 0; area < places.size(); ++area)
        if (expected[area] > 0 && isFinite(places[area]))
            areas.push_back(area);
    const std::vector<Point> kept = itemsAt(places, areas);
    const PointIndex index(kept);
    std::vector<Graph::Link> links;
    std::vector<PointIndex::Match> matches;
    for (std::size_t at = 0; at < kept.size(); ++at) {
        index.nearest(kept[at], 5, matches);
        for (const PointIndex::Match match : matches)
            links.push_back({areas[at], areas[match.index]});
    }
    return {places.size(), links};
}

} // namespace

NeighbourPairs::NeighbourPairs(std::span<const Point> places, std::span<const double> expected)
    : NeighbourPairs(nearestFour(places, expected), expected) {}

NeighbourPairs::NeighbourPairs(const Graph& neighbours, std::span<const double> expected)
    : mExpected(expected.begin(), expected.end()), mPairs(neighbours.links()) {
    std::erase_if(mPairs, [&](Graph::Link pair) { return !(expected[pair.from] > 0 && expected[pair.to] > 0); });
}

/// One area far from all the others must not pass for the map's unevenness, or it would hide itself.
std::uint32_t NeighbourPairs::loneOutlier(std::span<const double> cases, const Dispersion& dispersion) const {
    auto outlier = static_cast<std::uint32_t>(cases.size());
    double largest = ordinaryDeviations * ordinaryDeviations;
    for (std::uint32_t area = 0; area < cases.size(); ++area) {
        const double excess = cases[area] - mExpected[area];
        // The added 1 keeps a case or two in a tiny area from being taken for one.
        const double variance = mExpected[area] * dispersion.inflation(mExpected[area]) + 1;
        if (mExpected[area] > 0 && excess * excess > largest * variance) {
            largest = excess * excess / variance;
            outlier = area;
        }
    }
    return outlier;
}

double NeighbourPairs::riskVariance(std::span<const double> cases, double caseShare, double guess) const {
    constexpr int mostRounds = 20;
    double variance = guess;
    for (int round = 0; round < mostRounds; ++round) {
        const std::uint32_t outlier = loneOutlier(cases, {variance});
        double excess = 0;
        double scale = 0;
        for (const auto [first, second] : mPairs) {
            if (first == outlier || second == outlier)
                continue;
            // Given the pair's cases, those of the first area are binomial if the two risks are equal.
            const double both = cases[first] + cases[second];
            const double expected = mExpected[first] + mExpected[second];
            const double share = mExpected[first] / expected;
            const double spread = share * (1 - share);
            const double binomial = both * spread * (1 - caseShare);
            const double perVariance = 2 * both * std::max(both - 1, 0.0) * spread * spread;
            const double difference = cases[first] - both * share;
            const double ordinary = ordinaryDeviations * ordinaryDeviations * (binomial + perVariance * variance + 1);
            const double inflation = 1 + 2 * expected * spread * variance;
            const double weight = 1 / (inflation * inflation);
            excess += weight * (std::min(difference * difference, ordinary) - binomial);
            scale += weight * perVariance;
        }
        const double before = std::exchange(variance, scale > 0 ? std::max(excess / scale, 0.0) : 0);
        if (std::abs(variance - before) <= 0.05 * variance)
            break;
    }
    return variance;
}

} // namespace clusterscope
