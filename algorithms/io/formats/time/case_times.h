#pragma once

#include "io/formats/time/dates.h"
#include "io/formats/time/periods.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace clusterscope {

/// When each case began, on one scale: days for dates, or else the numbers as they are.
struct CaseTimes {
    /// A missing time is NaN.
    std::vector<double> values;
    bool areDates = false;

    static QDate dateOf(double time) { return dateOfDayNumber(time); }
    /// "2024-05-01" or "212.5".
    QString text(double time) const;
    /// "1 May to 30 June 2024" or "212 to 300".
    QString spanText(double first, double last) const;
};

/// A week, month or quarter stands for its first day, and a time of day is dropped. Refuses a column that is neither
/// dates nor numbers.
CaseTimes parseCaseTimes(const std::vector<QString>& cells, const QString& name, const CellPlace& where,
                         DateOrder order);

/// Periods of one round length that hold all the times. There are none if no case has a time.
struct RoundPeriods : Periods {
    /// "week", "3 months" or "50".
    QString length;
    /// The unit, if a period is one of it. `length` is then its bare name.
    std::optional<TimeUnit> singleUnit;

    /// The shortest of which no more than `most` are needed.
    static RoundPeriods of(const CaseTimes& times, std::size_t most);
};

} // namespace clusterscope
