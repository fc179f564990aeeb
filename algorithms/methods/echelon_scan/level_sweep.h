#pragma once

#include "methods/shared/graphs/graph.h"
#include "methods/shared/graphs/union_find.h"
#include "methods/shared/scan/baseline.h"
#include "methods/shared/scan/windows/distances.h"
#include "methods/shared/sorting/repeated_sort.h"

namespace clusterscope {

/// What stays the same from one sweep of a map to the next.
struct SweptMap {
    const Graph& neighbours;
    /// For each cell.
    std::span<const double> expected;
    std::span<const double> sizes;
    double maxSize;
    std::size_t maxAreas;
    /// Null unless the radius is limited.
    const PlaceDistances* distances;
    double maxReach;
    /// For each cell, whether its whole connected part of the map is over the limit on size or on areas.
    std::vector<bool> isInLargePart;
};

/// Works out SweptMap::isInLargePart from the rest of the map.
std::vector<bool> cellsInLargeParts(const SweptMap& map);

/// Lowers a level through a surface with one sort and a union-find, and shows each connected piece above it that is
/// within the limits. These are the windows of the echelon scan; no tree is built.
///
/// A cell's turn is its place in the order of entering. Cells that expect no case enter first.
class LevelSweep {
public:
    struct Window {
        /// The first turn in it.
        std::uint32_t root;
        /// It holds no turn from this one on.
        std::uint32_t end;
    };

    /// The map must outlive the sweep, which may be run any number of times.
    explicit LevelSweep(const SweptMap& map);

    /// Calls visit(window, cases, expected) for each window. `depths` is the surface upside down: the least enters
    /// first.
    template <typename Cases, typename Visit>
    void run(std::span<const double> depths, const Cases& cases, const Progress& progress, const Visit& visit) {
        putInOrder(depths);
        std::uint32_t firstTied = 0;
        for (std::uint32_t turn = 0; turn < mTurnsTaken; ++turn) {
            if (turn % 65536 == 65535)
                progress.check();
            const std::uint32_t latest = enter(turn, cases[mCells[turn]]);
            if (turn < mEmptyCells) {
                firstTied = turn + 1;
                continue;
            }
            if (turn + 1 < mTurnsTaken && isTied(depths[mCells[turn]], depths[mCells[turn + 1]]))
                continue;
            for (; firstTied <= turn; ++firstTied) {
                const std::uint32_t root = firstTied == turn ? latest : mSets.find(firstTied);
                Piece& piece = mPieces[root];
                if (std::exchange(piece.shownAt, turn + 1) != turn + 1 && isWithinLimits(root))
                    visit(Window{root, turn + 1}, piece.cases, piece.expected);
            }
        }
    }

    /// Makes later runs add up these terms too, `width` for each cell. They must outlive those runs.
    void alsoAdd(std::span<const double> terms, std::size_t width);
    /// Their sums over a window, while it is being visited.
    const double* termsOf(Window window) const { return &mTermSums[window.root * mWidth]; }

    /// The cells of a window of the last run, without those that expect no case.
    std::vector<std::uint32_t> cellsOf(Window window) const;
    /// Rules out the windows of the last run that hold any of these cells. All calls together take linear time.
    void exclude(std::span<const std::uint32_t> cells);
    bool isExcluded(Window window) const { return !mExcludedAfter.empty() && window.end > mExcludedAfter[window.root]; }

private:
    struct Piece {
        double cases;
        double expected;
        double size;
        std::uint32_t areas;
        std::uint32_t shownAt;
    };
    /// How a piece ended. One that never did is its own root.
    struct Merger {
        std::uint32_t root;
        std::uint32_t turn;
    };
    struct Extent {
        PlaceDistances::Position low;
        PlaceDistances::Position high;
    };

    static bool isTied(double depth, double next) { return next - depth <= 1e-12 * std::abs(depth); }
    bool isWithinLimits(std::uint32_t root) const {
        return mPieces[root].areas <= mMap.maxAreas && mPieces[root].size <= mMap.maxSize &&
               (!mMap.distances || isWithinRadius(root));
    }
    bool isWithinRadius(std::uint32_t root) const;
    void putInOrder(std::span<const double> depths);
    void spareLastLevel(std::span<const double> depths);
    /// Returns the root of the piece that the cell is then in.
    std::uint32_t enter(std::uint32_t turn, double cases);
    std::uint32_t merge(std::uint32_t one, std::uint32_t other, std::uint32_t turn);

    const SweptMap& mMap;
    std::span<const double> mTerms;
    std::size_t mWidth = 0;
    std::uint32_t mEmptyCells = 0;
    /// The cells of later turns cannot be in any window, and never enter.
    std::uint32_t mTurnsTaken = 0;
    RepeatedSort mSorter;
    /// By turn.
    std::vector<std::uint32_t> mCells;
    /// By cell.
    std::vector<std::uint32_t> mTurns;
    std::vector<std::uint32_t> mEarlierNeighbours;
    /// These are by turn too.
    UnionFind mSets{0};
    std::vector<Piece> mPieces;
    std::vector<Merger> mMergers;
    std::vector<Extent> mExtents;
    std::vector<double> mTermSums;
    std::vector<std::uint32_t> mExcludedAfter;
};

} // namespace clusterscope
