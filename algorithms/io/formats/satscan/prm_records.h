#pragma once

#include "io/formats/satscan/prm_counts.h"

namespace clusterscope {

/// A line of a case or control file.
struct PrmRecord {
    std::size_t line;
    std::uint32_t area;
    std::size_t period;
    double count;
};

/// The lines of a case or control file that count.
struct PrmRecords {
    SaTScanLines lines;
    /// The first column after the ID, the count and any time.
    int firstTrait;
    std::vector<PrmRecord> records;

    /// Stray lines are refused or, if the parameter file says so, left out and counted.
    PrmRecords(const SaTScanReading& reading, SaTScanLines fileLines, bool isTimed);

    /// The columns that every line needs. `trait` names one after the time.
    static QStringList layout(bool isTimed, const QString& trait = {});

    /// The words of a line from a column on, joined; refuses another number of them than `count`.
    static QString covariatesAt(const SaTScanLines& lines, std::size_t line, int first, int count);
};

} // namespace clusterscope
