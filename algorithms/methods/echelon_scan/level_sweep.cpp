#include "methods/echelon_scan/level_sweep.h"

#include <unordered_set>

namespace clusterscope {

std::vector<bool> cellsInLargeParts(const SweptMap& map) {
    const GraphComponents parts = componentsOf(map.neighbours);
    std::vector<double> sizes(parts.count);
    std::vector<std::size_t> areas(parts.count);
    for (std::size_t cell = 0; cell < map.sizes.size(); ++cell) {
        sizes[parts.componentOf[cell]] += map.sizes[cell];
        areas[parts.componentOf[cell]] += map.expected[cell] > 0 ? 1 : 0;
    }
    std::vector<bool> isLarge;
    for (const std::uint32_t part : parts.componentOf)
        isLarge.push_back(sizes[part] > map.maxSize || areas[part] > map.maxAreas);
    return isLarge;
}

LevelSweep::LevelSweep(const SweptMap& map)
    : mMap(map), mCells(map.expected.size()), mTurns(mCells.size()), mPieces(mCells.size()), mMergers(mCells.size()),
      mExtents(map.distances ? mCells.size() : 0) {
    std::size_t mostNeighbours = 0;
    for (std::uint32_t cell = 0; cell < mCells.size(); ++cell) {
        mostNeighbours = std::max(mostNeighbours, map.neighbours.neighbours(cell).size());
        if (map.expected[cell] <= 0) {
            mTurns[cell] = mEmptyCells;
            mCells[mEmptyCells++] = cell;
        }
    }
    mEarlierNeighbours.resize(mostNeighbours);
}

void LevelSweep::alsoAdd(std::span<const double> terms, std::size_t width) {
    mTerms = terms;
    mWidth = width;
    mTermSums.resize(terms.size());
}

void LevelSweep::putInOrder(std::span<const double> depths) {
    std::uint32_t turn = mEmptyCells;
    for (const std::uint32_t cell : mSorter(depths)) {
        if (mEmptyCells == 0 || mMap.expected[cell] > 0) {
            mTurns[cell] = turn;
            mCells[turn++] = cell;
        }
    }
    spareLastLevel(depths);
    mSets = UnionFind(mTurnsTaken);
    mExcludedAfter.clear();
}

/// At the last level, which often holds all the cells without a case, every piece is a whole part of the map. So its
/// cells in parts that are too large need not enter.
void LevelSweep::spareLastLevel(std::span<const double> depths) {
    auto first = static_cast<std::uint32_t>(mCells.size());
    while (first > mEmptyCells && (first == mCells.size() || isTied(depths[mCells[first - 1]], depths[mCells[first]])))
        --first;
    mTurnsTaken = first;
    for (std::uint32_t turn = first; turn < mCells.size(); ++turn) {
        if (mMap.isInLargePart[mCells[turn]])
            continue;
        std::swap(mTurns[mCells[turn]], mTurns[mCells[mTurnsTaken]]);
        std::swap(mCells[turn], mCells[mTurnsTaken++]);
    }
}

std::uint32_t LevelSweep::enter(std::uint32_t turn, double cases) {
    const std::uint32_t cell = mCells[turn];
    const bool isEmpty = turn < mEmptyCells;
    mPieces[turn] = {cases, mMap.expected[cell], mMap.sizes[cell], isEmpty ? 0U : 1U, 0};
    mMergers[turn].root = turn;
    for (std::size_t term = 0; term < mWidth; ++term)
        mTermSums[turn * mWidth + term] = mTerms[cell * mWidth + term];
    if (mMap.distances) {
        constexpr double far = std::numeric_limits<double>::infinity();
        const PlaceDistances::Position& at = mMap.distances->position(cell % mMap.distances->size());
        mExtents[turn] = isEmpty ? Extent{{far, far, far}, {-far, -far, -far}} : Extent{at, at};
    }

    // Whether a neighbour has entered is a toss of a coin, so they are gathered without a branch.
    std::uint32_t* const earlier = mEarlierNeighbours.data();
    std::size_t found = 0;
    for (const std::uint32_t neighbour : mMap.neighbours.neighbours(cell)) {
        earlier[found] = mTurns[neighbour];
        found += earlier[found] < turn ? 1 : 0;
    }
    std::uint32_t root = turn;
    for (std::size_t index = 0; index < found; ++index)
        if (const std::uint32_t other = mSets.find(earlier[index]); other != root)
            root = merge(root, other, turn);
    return root;
}

inline std::uint32_t LevelSweep::merge(std::uint32_t one, std::uint32_t other, std::uint32_t turn) {
    const std::uint32_t root = mSets.unite(one, other);
    const std::uint32_t ended = one + other - root;
    mPieces[root].cases += mPieces[ended].cases;
    mPieces[root].expected += mPieces[ended].expected;
    mPieces[root].size += mPieces[ended].size;
    mPieces[root].areas += mPieces[ended].areas;
    mMergers[ended] = {root, turn};
    for (std::size_t term = 0; term < mWidth; ++term)
        mTermSums[root * mWidth + term] += mTermSums[ended * mWidth + term];
    for (std::size_t axis = 0; mMap.distances && axis < 3; ++axis) {
        mExtents[root].low[axis] = std::min(mExtents[root].low[axis], mExtents[ended].low[axis]);
        mExtents[root].high[axis] = std::max(mExtents[root].high[axis], mExtents[ended].high[axis]);
    }
    return root;
}

bool LevelSweep::isWithinRadius(std::uint32_t root) const {
    double reach = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const double half = (mExtents[root].high[axis] - mExtents[root].low[axis]) / 2;
        reach += half * half;
    }
    return reach <= mMap.maxReach;
}

std::vector<std::uint32_t> LevelSweep::cellsOf(Window window) const {
    std::vector<std::uint32_t> cells{mCells[window.root]};
    std::unordered_set<std::uint32_t> found{cells.front()};
    for (std::size_t next = 0; next < cells.size(); ++next)
        for (const std::uint32_t neighbour : mMap.neighbours.neighbours(cells[next]))
            if (mTurns[neighbour] < window.end && found.insert(neighbour).second)
                cells.push_back(neighbour);
    std::erase_if(cells, [&](std::uint32_t cell) { return mTurns[cell] < mEmptyCells; });
    return cells;
}

void LevelSweep::exclude(std::span<const std::uint32_t> cells) {
    constexpr std::uint32_t never = std::numeric_limits<std::uint32_t>::max();
    mExcludedAfter.resize(mCells.size(), never);
    for (const std::uint32_t cell : cells) {
        if (mTurns[cell] >= mTurnsTaken)
            continue;
        // The cell is in each later piece from that merger on. Mergers beyond a piece marked before are marked already.
        for (Merger step{mTurns[cell], mTurns[cell]};; step = mMergers[step.root]) {
            const std::uint32_t before = mExcludedAfter[step.root];
            mExcludedAfter[step.root] = std::min(before, step.turn);
            if (before != never || mMergers[step.root].root == step.root)
                break;
        }
    }
}

} // namespace clusterscope
