#include "methods/hot_spots/hot_spots.h"

#include "methods/shared/simulation/false_discoveries.h"

#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <numeric>

namespace clusterscope {
namespace {

/// Counts, for each area, the replicates whose sum is at least its own, and those whose sum is at most that.
class ConditionalTails {
public:
    ConditionalTails(std::span<const double> scores, std::span<const Neighbourhood> around)
        : mScores(scores), mAround(around), mOrder(scores.size()), mRanks(scores.size()) {
        std::iota(mOrder.begin(), mOrder.end(), 0U);
        std::ranges::sort(mOrder, {},
                          [&](std::uint32_t area) { return std::pair(around[area].size, around[area].sum); });
        for (std::uint32_t rank = 0; rank < mOrder.size(); ++rank) {
            const Neighbourhood& own = around[mOrder[rank]];
            if (mGroups.empty() || mGroups.back().size != own.size)
                mGroups.push_back({own.size, rank, rank});
            ++mGroups.back().end;
            mRanks[mOrder[rank]] = rank;
            mSums.push_back(own.sum);
        }
    }

    std::size_t drawn() const { return mGroups.back().size + 1; }

    /// For each area the upper count, then the lower.
    std::vector<std::pair<double, double>> count(const Simulation& simulation, const Progress& progress) const {
        const auto replicates = static_cast<std::size_t>(simulation.count);
        const std::vector<double> changes =
            sumOverBlocks(replicates, replicates / 8 + 1, 2 * (mOrder.size() + 1), progress,
                          [&](std::size_t begin, std::size_t end, std::span<double> own) {
                              addReplicates(simulation, begin, end, own, progress);
                          });
        std::vector<std::pair<double, double>> tails(mOrder.size());
        std::pair<double, double> running;
        for (std::size_t rank = 0; rank < mOrder.size(); ++rank)
            tails[mOrder[rank]] = running = {running.first + changes[2 * rank], running.second + changes[2 * rank + 1]};
        return tails;
    }

private:
    /// The areas with that many neighbours, which are in order of their sums.
    struct Group {
        std::uint32_t size;
        std::uint32_t begin;
        std::uint32_t end;
    };

    /// Counts a simulated sum, `times` times, for the areas of these ranks. `changes` holds how each count differs from
    /// that of the rank before, so a run of areas takes two steps.
    void tally(double sum, std::uint32_t begin, std::uint32_t end, double times, std::span<double> changes) const {
        const auto sums = std::span(mSums).first(end);
        const std::size_t notAbove =
            std::upper_bound(sums.begin() + begin, sums.end(), sum + tieTolerance) - sums.begin();
        const std::size_t notBelow =
            std::lower_bound(sums.begin() + begin, sums.end(), sum - tieTolerance) - sums.begin();
        changes[2 * std::size_t{begin}] += times;
        changes[2 * notAbove] -= times;
        changes[2 * notBelow + 1] += times;
        changes[2 * std::size_t{end} + 1] -= times;
    }

    void addReplicates(const Simulation& simulation, std::size_t begin, std::size_t end, std::span<double> changes,
                       const Progress& progress) const {
        std::vector<std::uint32_t> areas(mOrder.size());
        std::iota(areas.begin(), areas.end(), 0U);
        std::vector<std::uint32_t> swaps(drawn());
        std::vector<double> firsts(drawn() + 1);
        for (std::size_t replicate = begin; replicate < end; ++replicate) {
            progress.check();
            Random random = simulation.stream(replicate);
            for (std::uint32_t place = 0; place < drawn(); ++place) {
                std::swap(areas[place], areas[swaps[place] = place + random.below(areas.size() - place)]);
                firsts[place + 1] = firsts[place] + mScores[areas[place]];
            }
            for (const Group& group : mGroups)
                tally(firsts[group.size], group.begin, group.end, 1, changes);
            // An area that was drawn as its own neighbour takes the next one instead.
            for (std::uint32_t place = 0; place < drawn(); ++place) {
                const std::uint32_t area = areas[place];
                if (const std::uint32_t size = mAround[area].size; place < size) {
                    tally(firsts[size], mRanks[area], mRanks[area] + 1, -1, changes);
                    tally(firsts[size + 1] - mScores[area], mRanks[area], mRanks[area] + 1, 1, changes);
                }
            }
            for (std::size_t place = drawn(); place-- > 0;)
                std::swap(areas[place], areas[swaps[place]]);
        }
    }

    std::span<const double> mScores;
    std::span<const Neighbourhood> mAround;
    std::vector<std::uint32_t> mOrder;
    std::vector<std::uint32_t> mRanks;
    std::vector<double> mSums;
    std::vector<Group> mGroups;
};

/// Twice that tail of the cases, where few are expected; elsewhere 0.
double sparseCountP(const Neighbourhood& around, bool isUpperTail) {
    if (around.expected <= 0 || around.expected >= 10)
        return 0;
    if (!isUpperTail)
        return 2 * boost::math::gamma_q(around.cases + 1, around.expected);
    return around.cases > 0 ? 2 * boost::math::gamma_p(around.cases, around.expected) : 1;
}

} // namespace

std::vector<LocalStatistic> testNeighbourhoods(std::span<const double> scores, std::span<const Neighbourhood> around,
                                               const Simulation& simulation, const Progress& progress) {
    const auto n = static_cast<double>(scores.size());
    std::vector<LocalStatistic> statistics;
    statistics.reserve(scores.size());
    for (std::size_t area = 0; area < scores.size(); ++area) {
        const double size = around[area].size + 1;
        const double z = size < n ? (scores[area] + around[area].sum) / std::sqrt(size * (n - size) / (n - 1))
                                  : std::numeric_limits<double>::quiet_NaN();
        statistics.push_back(
            {scores[area], around[area].sum / around[area].size, z, size < n ? normalP(z) : 1, 1, z > 0});
    }
    if (simulation.count == 0 || scores.empty())
        return statistics;
    const ConditionalTails tails(scores, around);
    for (std::size_t area = 0; const auto& [upper, lower] : tails.count(simulation, progress)) {
        statistics[area].pValue = std::min(1.0, std::max(2 * (1 + std::min(upper, lower)) / (simulation.count + 1),
                                                         sparseCountP(around[area], upper < lower)));
        statistics[area++].isUpperTail = upper < lower;
    }
    return statistics;
}

Neighbourhood asNeighbour(const ComparedAreas& areas, std::size_t area) {
    return areas.cases.empty() ? Neighbourhood{1, areas.scores[area]}
                               : Neighbourhood{1, areas.scores[area], areas.cases[area], areas.expected[area]};
}

std::vector<Neighbourhood> neighbourhoodsOf(const ComparedAreas& areas) {
    std::vector<Neighbourhood> around(areas.size());
    for (std::size_t area = 0; area < areas.size(); ++area)
        for (const std::uint32_t other : areas.graph.neighbours(area))
            around[area] += asNeighbour(areas, other);
    return around;
}

std::vector<LocalStatistic> amongAll(std::span<const LocalStatistic> statistics, const ComparedAreas& areas,
                                     std::size_t count) {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    std::vector<LocalStatistic> all(count, {none, none, none, none, none});
    for (std::size_t index = 0; index < statistics.size(); ++index)
        all[areas.areas[index]] = statistics[index];
    return all;
}

void adjustForFalseDiscoveries(std::span<LocalStatistic> statistics) {
    setQValues(statistics, &LocalStatistic::pValue, &LocalStatistic::qValue);
}

std::vector<LocalStatistic> findHotSpots(const ComparedAreas& areas, const Simulation& simulation,
                                         const Progress& progress) {
    areas.requireVariation();
    std::vector<LocalStatistic> statistics =
        testNeighbourhoods(areas.scores, neighbourhoodsOf(areas), simulation, progress);
    adjustForFalseDiscoveries(statistics);
    return statistics;
}

} // namespace clusterscope
