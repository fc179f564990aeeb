#pragma once

#include "io/wording/time_text.h"

#include <optional>
#include <span>
#include <vector>

/// The one way to cut time. A time is a Julian day where there are dates, and otherwise any number.
namespace clusterscope {

inline double dayNumberOf(QDate date) {
    return static_cast<double>(date.toJulianDay());
}

/// NaN gives an invalid date.
QDate dateOfDayNumber(double time);

/// So many days or plain units, or else so many calendar months.
struct PeriodLength {
    double units = 0;
    int months = 0;

    static PeriodLength of(double count, TimeUnit unit);
    /// A month counts as a twelfth of 365.25 days.
    double usualUnits() const { return months > 0 ? months * 365.25 / 12 : units; }
    /// The time that many periods later, or earlier.
    double after(double time, double periods) const;
};

/// The first day of the week, month or year of a date. Weeks begin on Monday.
QDate startOfUnit(QDate date, TimeUnit unit);

/// Periods that follow one another. Each holds its start and not its end.
class Periods {
public:
    Periods() = default;
    /// From `start` on, as many as it takes to hold the time `last`. There are none if that is more than `most`.
    static Periods forward(double start, double last, PeriodLength length, std::size_t most);
    /// So many, counted back from `end`. The first begins at `start`, however long that makes it.
    static Periods backward(double start, double end, PeriodLength length, std::size_t count);
    /// Each of these times, which are in order, is a period of its own, and what lies between them is in none.
    static Periods ofMoments(std::span<const double> times);

    std::size_t count() const { return mBounds.empty() ? 0 : mBounds.size() - 1; }
    /// The start of each period, and then the end of the last.
    const std::vector<double>& bounds() const { return mBounds; }
    /// The last time in a period, where times are whole numbers.
    double lastWholeIn(std::size_t period) const { return mAreMoments ? mBounds[period] : mBounds[period + 1] - 1; }
    /// Nothing for NaN, and beyond the ends.
    std::optional<std::size_t> at(double time) const;

    /// Drops the periods that lie wholly outside, and shortens those that lie partly so.
    void clip(double start, double end);

protected:
    std::vector<double> mBounds;

private:
    bool mAreMoments = false;
};

/// One period, as results and reports name it.
struct Period {
    /// Its first and last time, as an ISO date, a number or a label.
    QString start;
    QString end;
    /// Valid where the times are dates.
    QDate firstDay;
    QDate lastDay;
    /// The time that its counts cover, over that of a whole period.
    double share = 1;
    /// Its first and last day, also where it is a year or a week by its label. Invalid for other numbers and labels.
    std::pair<QDate, QDate> days;

    static Period ofDays(QDate first, QDate last, double share);
    QString label() const;
};

/// Returns their length in whole periods, or 1 if there are none.
double lengthOfPeriods(std::span<const Period> periods);

} // namespace clusterscope
