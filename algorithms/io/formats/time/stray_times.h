#pragma once

#include "io/wording/finding.h"

#include <cmath>
#include <optional>
#include <span>

namespace clusterscope {

/// The span of a column's times without its strays: those that lie so far from all the others that they are most likely
/// mistyped, or stand for "unknown". One such time would otherwise move the start of a study, or its "now".
///
/// Times are strays if they lie beyond a gap that is over three times any gap among the nearer three quarters of the
/// rows, and either
/// - the gap is 20 years or more (50 between years), and they are at most 5% of the rows, or at most 3 different times
///   and a quarter of the rows: placeholders; or
/// - the gap is 60 days or more and over three times the span of the 20 rows next to it, they are at most 2 rows or
///   0.5% of all, and no three of them lie within 28 days: slips of the hand. Three cases together may be an outbreak.
struct UsualTimes {
    double first = -HUGE_VAL;
    double last = HUGE_VAL;

    struct Scale {
        /// The days in one unit of the times. Without it they are numbers of an unknown unit, and placeholders lie 20
        /// times the others' span away.
        std::optional<double> days;
        /// In a table with as many rows for every area, a time that they all have is no placeholder.
        bool isCompleteTable = false;
    };
    /// `times` has one for each row. NaN is passed over.
    static UsualTimes of(std::span<const double> times, Scale scale);
    /// The scale of plain numbers: years if three quarters of them could be.
    static Scale scaleOfNumbers(std::span<const double> times);

    bool isStray(double time) const { return time < first || time > last; }
};

/// Names the first stray by its `place` and its `text`, and says how many `rows` there are and how to keep them.
Finding strayTimeDoubt(const QString& place, const QString& text, std::size_t rows, bool canGiveBounds);

} // namespace clusterscope
