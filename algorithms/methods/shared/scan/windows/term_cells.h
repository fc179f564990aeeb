#pragma once

#include "methods/shared/scan/models/evidence.h"
#include "methods/shared/scan/windows/windows.h"

namespace clusterscope {

/// The runs that end in one row, and start in any from `first` to `latestFirst`.
struct RunFan {
    std::size_t first;
    std::size_t latestFirst;
    std::size_t last;
};

/// From the first row of any of the fans to the last. There must be one.
inline PeriodRun rowsOf(std::span<const RunFan> fans) {
    return {std::ranges::min(fans, {}, &RunFan::first).first, std::ranges::max(fans, {}, &RunFan::last).last};
}

/// The cells in which the evidence has anything, area by area. Replicates leave the others empty too.
///
/// The periods that have such a cell are the "rows". Runs that differ only by empty periods hold the same, so a study
/// of a few cases over thousands of days has few runs of rows.
struct TermCells {
    /// No run starts before `firstPeriod`. With one period, every area is listed.
    TermCells(const Evidence& evidence, std::size_t areas, std::size_t firstPeriod);

    std::vector<RunFan> fansOf(const Durations& durations) const;
    /// The first of the durations' runs that holds just these rows.
    PeriodRun firstRunOf(PeriodRun rows, const Durations& durations) const;

    const Evidence& evidence;
    bool isOnePeriod;
    /// The period of each row.
    std::vector<std::size_t> periods;
    /// Where each area's entries start, and the last area's end.
    std::vector<std::size_t> starts;
    /// For each entry, its cell, its row and its observed terms.
    std::vector<std::uint32_t> cells;
    std::vector<std::uint32_t> rows;
    std::vector<double> terms;

private:
    /// From a row's period to just before the next row's.
    PeriodRun endsIn(std::size_t row) const;
};

} // namespace clusterscope
