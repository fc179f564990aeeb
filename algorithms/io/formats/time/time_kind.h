#pragma once

#include "io/formats/time/calendars.h"

namespace clusterscope {

/// How a column writes its times. Points and counts both learn it here, so one column means the same to all.
struct TimeKind {
    enum class Form {
        Dates,
        /// Weeks, months, quarters or years of a calendar.
        Parts,
        /// Whole ones, such as days or years.
        WholeNumbers,
        /// Numbers with fractions, and any other texts.
        Other,
    };

    Form form = Form::Other;
    /// It is set only if the times are parts of a year.
    std::optional<YearParts> parts;

    /// `distinct` has each value of the column once, and none that is missing.
    static TimeKind of(const QString& name, const std::vector<QString>& distinct);
};

bool isWholeBetween(const QString& cell, double least, double most);

/// Whether a number is written like a year with its week or month, such as 202452.
inline bool looksLikeYearAndPart(const QString& cell) {
    return isWholeBetween(cell, 180000, 219953);
}

} // namespace clusterscope
