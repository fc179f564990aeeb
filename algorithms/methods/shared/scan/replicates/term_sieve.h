#pragma once

#include "methods/shared/scan/replicates/lanes.h"
#include "methods/shared/scan/replicates/term_groups.h"

#include <atomic>

/// Sifts windows by the evidence's TermBound in vector lanes, and evaluates exactly only those that it leaves open. The
/// bound decides nothing else, so results depend neither on the instruction set nor on the threads.
namespace clusterscope {

/// The slots of a batch of one period, each rounded to a whole number of its unit. A quarter of the bytes is four times
/// as quick to fetch, and nearly always shows that a ring need not be added up exactly.
struct RoundedSlots {
    struct alignas(64) Slot {
        std::array<std::int16_t, laneCount<double>> of;
    };
    std::vector<Slot> values;
    std::vector<double> units;
};

/// Replicates of the evidence's terms, one in each lane.
struct TermBatch {
    const TermCells& cells;
    ScanDirection direction;
    /// For each entry of the cells, the bound's slots.
    const Lanes<double>* terms;
    const RoundedSlots& rounded;
    /// It has an entry for each lane in use.
    std::span<std::atomic<double>> maxima;
};

/// Raises each replicate's maximum to the best of these windows: in one period, or in any of the blocks' runs.
void siftTerms(const WindowList& windows, const TermRings& rings, const TermBatch& batch);
void siftTerms(const WindowList& windows, const RunBlocks& runs, const TermBatch& batch, const Progress& progress);

/// A run of rows, and how far along a chain it may hold the best of the windows.
struct OpenRun {
    PeriodRun rows;
    std::size_t steps;
    double ratio;
};

/// The runs in which the data may have the best window of a chain, if that is above `toBeat`. Here the lanes are runs.
std::vector<OpenRun> runsWorthJudging(std::span<const WindowStep> chain, std::span<const RunFan> fans,
                                      const TermCells& cells, ScanDirection direction, double toBeat,
                                      const Progress& progress);

} // namespace clusterscope
