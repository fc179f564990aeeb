#include "methods/knox/pair_tables.h"
#include "methods/shared/grids/grid_size.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/pair_sums/pair_sums.h"

namespace clusterscope {
namespace {

/// The round values at these ranks, without repeats.
std::vector<double> roundValuesAt(std::vector<double> values, std::initializer_list<std::size_t> ranks) {
    std::ranges::sort(values);
    std::vector<double> limits;
    for (const std::size_t rank : ranks) {
        const double value = values[std::min(rank, values.size() - 1)];
        // The round number that is nearest by ratio.
        const double limit = value > 0 ? roundSizeBelow(1.5 * value) : 0;
        if (limits.empty() || limit > limits.back())
            limits.push_back(limit);
    }
    return limits;
}

/// Neither depends on which case has which time, so the replicates would choose the same.
PairLimits usualLimits(Events events) {
    const std::size_t centres = std::min<std::size_t>(events.size(), 1000);
    const PointIndex index(events.places);
    std::vector<PointIndex::Match> nearest;
    std::vector<double> distances;
    for (std::size_t centre = 0; centre < centres; ++centre) {
        index.nearest(events.places[centre * events.size() / centres], 65, nearest);
        for (const PointIndex::Match& match : std::span(nearest).subspan(1))
            distances.push_back(std::sqrt(match.squaredDistance));
    }
    std::vector<double> times(events.times.begin(), events.times.end());
    std::ranges::sort(times);
    const std::size_t sampled = std::min<std::size_t>(times.size(), 300);
    std::vector<double> gaps;
    for (std::size_t one = 0; one < sampled; ++one)
        for (std::size_t other = 0; other < one; ++other)
            gaps.push_back(times[one * times.size() / sampled] - times[other * times.size() / sampled]);
    const std::size_t percent = gaps.size() / 100 + 1;
    return {roundValuesAt(std::move(distances), {centres, 4 * centres, 16 * centres}),
            roundValuesAt(std::move(gaps), {2 * percent, 6 * percent, 18 * percent})};
}

} // namespace

std::optional<Interaction> findInteraction(Events events, const Simulation& simulation, const Progress& progress) {
    constexpr std::size_t mostCases = 20'000;
    constexpr double mostPairs = 1e7;
    for (std::size_t stride = events.size() / mostCases + 1;; stride *= 2) {
        std::vector<Point> places;
        std::vector<double> times;
        for (std::size_t i = 0; i < events.size(); i += stride) {
            places.push_back(events.places[i]);
            times.push_back(events.times[i]);
        }
        if (places.size() < 10 || std::ranges::min(times) == std::ranges::max(times))
            return std::nullopt;
        const PairLimits limits = usualLimits({places, times});
        if (candidatePairs(PointGrid::ofSimulated(places, inclusiveDistance(limits.distances.back(), places))) >
            mostPairs)
            continue;
        const std::vector<KnoxCell> cells = testCells(countPairs({places, times}, limits, simulation, progress));
        const std::size_t best = std::ranges::max_element(cells, {}, &KnoxCell::score) - cells.begin();
        return Interaction{limits.distances[best / limits.gaps.size()], limits.gaps[best % limits.gaps.size()],
                           cells[best], places.size()};
    }
}

} // namespace clusterscope
