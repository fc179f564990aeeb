#include "methods/knox/pair_tables.h"

#include "methods/knox/close_times_simd.h"
#include "methods/shared/pair_sums/pair_sums.h"
#include "methods/shared/simulation/envelope.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The pairs in space are the same in every shuffle, so each is judged for many shuffles at once. Times stand as their
/// ranks, which fill twice the vector lanes.
class ShuffledPairs {
public:
    ShuffledPairs(Events events, const PairLimits& limits, const Simulation& simulation)
        : mLimits(limits), mSimulation(simulation), mRanks(events.size()),
          mGrid(PointGrid::ofSimulated(events.places, inclusiveDistance(limits.distances.back(), events.places))) {
        for (const double distance : limits.distances)
            mSquaredLimits.push_back(distance > 0 ? std::pow(inclusiveDistance(distance, events.places), 2) : 0);
        std::vector<double> sorted(events.times.begin(), events.times.end());
        std::ranges::sort(sorted);
        const auto rankOf = [&](double time) {
            return static_cast<std::int32_t>(std::ranges::lower_bound(sorted, time) - sorted.begin());
        };
        std::ranges::transform(events.times, mRanks.begin(), rankOf);
        for (const double limit : limits.gaps)
            addGap(sorted, inclusiveGap(limit, sorted));
        checkObservedPairs(mGrid, translatable("Use a shorter distance: under %1 if the points are evenly spread."));
        checkPairWork(candidatePairs(mGrid) / 8, simulation,
                      translatable("Use at most %1 simulations, or a shorter distance."));
    }

    PairTables count(const Progress& progress) const {
        const std::size_t all = mSimulation.count + 1;
        const std::size_t fitting = std::min(32'000'000 / mRanks.size(), 100'000 / mLimits.cells());
        const std::size_t atOnce = shufflesTogether * std::clamp<std::size_t>(fitting / shufflesTogether, 1, 8);
        PairTables tables{.sharesInTime = mSharesInTime};
        for (std::size_t first = 0; first < all; first += atOnce) {
            const std::size_t end = std::min(all, first + atOnce);
            addRound(first, end, tables,
                     progress.part(static_cast<double>(first) / static_cast<double>(all),
                                   static_cast<double>(end) / static_cast<double>(all)));
        }
        return tables;
    }

private:
    void addGap(std::span<const double> sorted, double gap) {
        std::vector<std::int32_t>& first = mFirstRanks.emplace_back();
        std::vector<std::int32_t>& last = mLastRanks.emplace_back();
        double pairs = 0;
        for (std::int32_t rank = 0, low = 0, high = 0; rank < std::ssize(sorted); ++rank) {
            while (sorted[rank] - sorted[low] > gap)
                ++low;
            while (high + 1 < std::ssize(sorted) && sorted[high + 1] - sorted[rank] <= gap)
                ++high;
            first.push_back(low);
            last.push_back(high);
            pairs += rank - low;
        }
        const auto n = static_cast<double>(sorted.size());
        mSharesInTime.push_back(pairs / (n * (n - 1) / 2));
    }

    /// For each point of the grid, its rank in each lane. Shuffle 0 is the data.
    std::vector<std::int32_t> shuffled(std::size_t first, std::size_t end, std::size_t lanes,
                                       const Progress& progress) const {
        std::vector<std::int32_t> ranks(lanes * mRanks.size());
        parallelBlocks(end - first, 16, progress, [&](std::size_t begin, std::size_t last) {
            for (std::size_t lane = begin; lane < last; ++lane) {
                progress.check();
                std::vector<std::int32_t> own = mRanks;
                if (first + lane > 0)
                    mSimulation.stream(first + lane - 1).shuffle(std::span(own));
                for (std::size_t i = 0; i < own.size(); ++i)
                    ranks[i * lanes + lane] = own[mGrid.source(i)];
            }
        });
        return ranks;
    }

    /// `sums` has the lanes of each cell, and then the pairs at each distance. A pair counts for its least distance.
    void addCentres(std::size_t begin, std::size_t end, std::span<const std::int32_t> ranks, std::span<double> sums,
                    const Progress& progress) const {
        const std::size_t lanes = ranks.size() / mRanks.size();
        std::vector<std::vector<const std::int32_t*>> bands(mSquaredLimits.size());
        for (std::size_t i = begin; i < end; ++i) {
            progress.check();
            for (const PointGrid::Run run : mGrid.after(i)) {
                for (std::size_t j = run.begin; j < run.end; ++j) {
                    const double squared = squaredDistance(mGrid.point(i), mGrid.point(j));
                    if (squared <= mSquaredLimits.back())
                        bands[std::ranges::count_if(mSquaredLimits, [=](double limit) { return squared > limit; })]
                            .push_back(&ranks[j * lanes]);
                }
            }
            for (std::size_t band = 0; band < bands.size(); bands[band++].clear()) {
                sums[mLimits.cells() * lanes + band] += static_cast<double>(bands[band].size());
                for (std::size_t gap = 0; gap < mLimits.gaps.size() && !bands[band].empty(); ++gap)
                    addCloseTimes(&ranks[i * lanes], bands[band], {mFirstRanks[gap].data(), mLastRanks[gap].data()},
                                  sums.subspan((band * mLimits.gaps.size() + gap) * lanes, lanes));
            }
        }
    }

    void addRound(std::size_t first, std::size_t end, PairTables& tables, const Progress& progress) const {
        const std::size_t lanes = (end - first + shufflesTogether - 1) / shufflesTogether * shufflesTogether;
        const std::size_t gaps = mLimits.gaps.size();
        const std::vector<std::int32_t> ranks = shuffled(first, end, lanes, progress.part(0, 0.2));
        const std::vector<double> sums =
            sumOverBlocks(mGrid.size(), std::max<std::size_t>(128, mGrid.size() / 64),
                          mLimits.cells() * lanes + mLimits.distances.size(), progress.part(0.2, 1),
                          [&](std::size_t begin, std::size_t last, std::span<double> own) {
                              addCentres(begin, last, ranks, own, progress);
                          });
        const auto addedUp = [&](const auto& ofCell) {
            PairTables::Cells cells(mLimits.cells());
            for (std::size_t cell = 0; cell < cells.size(); ++cell)
                cells[cell] = ofCell(cell) + (cell >= gaps ? cells[cell - gaps] : 0);
            return cells;
        };
        for (std::size_t lane = 0; lane < end - first; ++lane)
            tables.pairs.push_back(addedUp([&](std::size_t cell) { return sums[cell * lanes + lane]; }));
        tables.expected = addedUp(
            [&](std::size_t cell) { return sums[mLimits.cells() * lanes + cell / gaps] * mSharesInTime[cell % gaps]; });
    }

    const PairLimits& mLimits;
    Simulation mSimulation;
    std::vector<std::int32_t> mRanks;
    PointGrid mGrid;
    std::vector<double> mSquaredLimits;
    /// These three have an entry for each gap in time.
    std::vector<std::vector<std::int32_t>> mFirstRanks;
    std::vector<std::vector<std::int32_t>> mLastRanks;
    std::vector<double> mSharesInTime;
};

} // namespace

double inclusiveDistance(double distance, std::span<const Point> places) {
    return distance * (1 + thresholdTolerance) + std::max(distanceRounding(boundsOf(places)), 1e-100);
}

PairTables countPairs(Events events, const PairLimits& limits, const Simulation& simulation, const Progress& progress) {
    CurveSet::checkSize(limits.cells(), simulation);
    return ShuffledPairs(events, limits, simulation).count(progress);
}

std::vector<KnoxCell> testCells(const PairTables& tables) {
    const auto count = static_cast<double>(tables.pairs.size());
    constexpr double lowest = std::numeric_limits<double>::lowest();
    std::vector<KnoxCell> cells;

    std::vector<double> largest(tables.pairs.size(), lowest);
    std::vector<double> values(tables.pairs.size());
    for (std::size_t cell = 0; cell < tables.expected.size(); ++cell) {
        std::ranges::transform(tables.pairs, values.begin(),
                               [&](const PairTables::Cells& table) { return table[cell]; });
        cells.push_back(
            {values.front(), tables.expected[cell], monteCarloP(values.front(), std::span(values).subspan(1))});
        const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
        double squares = 0;
        for (const double value : values)
            squares += (value - mean) * (value - mean);
        for (std::size_t row = 0; row < values.size(); ++row) {
            values[row] = squares > 0 ? (values[row] - mean) / std::sqrt(squares / (count - 1)) : lowest;
            largest[row] = std::max(largest[row], values[row]);
        }
        cells.back().score = values.front();
    }
    for (KnoxCell& cell : cells)
        cell.adjustedP = monteCarloP(cell.score, std::span(largest).subspan(1));

    return cells;
}

} // namespace clusterscope
