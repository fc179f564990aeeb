#pragma once

#include "methods/shared/scan/windows/term_cells.h"

/// Groups of windows that are of much the same size. The greatest excess in a group, at its least size, bounds them
/// all, so one test nearly always shows that none of them is worth judging. The groups serve every replicate.
namespace clusterscope {

/// In one period: the steps of each chain, a ring at a time, as the chains take turns.
class TermRings {
public:
    TermRings() = default;
    /// `sizes` are the expected cases or the observations of each area.
    TermRings(const WindowList& windows, const TermCells& cells, std::span<const double> sizes);

    struct Ring {
        std::span<const WindowStep> steps;
        std::size_t chain;
    };
    std::span<const Ring> rings() const { return mRings; }
    /// The observed sums of the window before a ring, and after them those of its first and its last.
    const double* sumsOf(std::size_t ring) const { return &mSums[3 * ring * mWidth]; }

private:
    std::size_t mWidth = 0;
    std::vector<Ring> mRings;
    std::vector<double> mSums;
};

/// Over time: blocks of runs. A run lies between two edges, which are counted from the start of the first row that any
/// run needs. A block of level k has 2^k edges to start from, and as many to end at.
class RunBlocks {
public:
    RunBlocks() = default;
    /// Unless they `mayJoin`, each run is a block of its own.
    RunBlocks(std::span<const RunFan> fans, bool mayJoin);

    struct Block {
        std::uint32_t level;
        /// These count in steps of 2^level edges.
        std::uint32_t from;
        std::uint32_t to;
    };
    /// Together they hold every run, and perhaps other pairs of edges.
    std::span<const Block> blocks() const { return mBlocks; }
    std::uint32_t topLevel() const { return mTopLevel; }
    PeriodRun rows() const { return mRows; }
    bool isRun(std::size_t from, std::size_t to) const {
        return to < mStarts.size() && from >= mStarts[to].first && from < mStarts[to].second;
    }

private:
    void cover(Block block);

    PeriodRun mRows;
    /// For each edge, those from which a run goes to it: the first, and one past the last.
    std::vector<std::pair<std::size_t, std::size_t>> mStarts;
    std::vector<Block> mBlocks;
    std::uint32_t mTopLevel = 0;
};

} // namespace clusterscope
