#pragma once

#include "io/formats/tables/text_table.h"
#include "io/formats/time/calendars.h"
#include "io/formats/time/periods.h"
#include "io/formats/time/time_spacing.h"
#include "methods/shared/control/progress.h"

#include <map>
#include <span>

namespace clusterscope {

/// Consecutive periods of equal length, empty ones included. They are counted back from the end. Where that is
/// left open, weeks that were asked for end on a Sunday or else begin as the start does, so that they keep their
/// weekday from one run to the next; the last may then be short. None is shorter than the step between the times in the
/// data.
struct TimeBins {
    /// Written as the times are; the first and last time in the data when empty.
    QString start;
    QString end;
    int step = 1;
    /// For dates. Numbers count in ones, and other labels by their order.
    TimeUnit unit = TimeUnit::Days;
    /// Whether a short first period joins the second, as in SaTScan.
    bool joinsShortPeriod = false;
    /// If no start is given, only this many of the latest periods are kept.
    std::optional<int> mostPeriods;
    /// Whether, without that number, it is surveillance's usual one: 365 days, 104 weeks, or 36 months or years.
    bool keepsUsualHistory = false;
    /// If no end is given, dates after today are taken for mistakes.
    QDate today;
    /// Whether to choose the step: that of the data if it gives up to 40 periods, and else the longest round one that
    /// gives 12.
    bool choosesStep = false;
};

struct TimeOptions {
    /// Without bins, each distinct time is a period.
    std::optional<TimeBins> bins;
    DateOrder order = DateOrder::Automatic;
    /// Whether each row is a total over some time, and not a case.
    bool holdsTotals = false;
    /// Whether labels follow one another as they first appear, as those of columns do.
    bool keepsOrder = false;
};

/// The periods that a column of dates, weeks, whole numbers or other labels falls into.
class Timeline {
public:
    Timeline(const TextTable& table, const TextColumn& column, const TimeOptions& options, const Notify& warn,
             const Progress& progress = {});

    const std::vector<Period>& periods() const { return mPeriods; }

    /// The time of each row of this or another table, on one scale; NaN where it is missing or an unknown label.
    /// Beside dates, a year stands for its middle.
    std::vector<double> timesOf(const TextTable& table, const TextColumn& column) const;
    /// Whether different cells may have one time, as two dates of a month do, or week 0 and the week before it.
    bool mergesDates() const { return mMonths > 0 || mKind == Kind::Parts; }
    std::optional<std::size_t> periodAt(double time) const { return mCut.at(time); }
    double middleOf(std::size_t period) const { return (mCut.bounds()[period] + mCut.lastWholeIn(period)) / 2; }

private:
    enum class Kind { Dates, Numbers, Parts, Labels };

    std::vector<double> timesOf(const std::vector<QString>& cells, const CellPlace& where) const;
    double timeOfDate(QDate date) const;
    QDate firstDayAt(double time) const;
    double boundary(const QString& text, const QString& name, double otherwise) const;
    /// Blanks the rows' times that are strays or in the future, unless the study's start or end is given on that side.
    /// Dates are in days.
    void blankStrays(std::vector<double>& times, const TextTable& table, const TextColumn& column,
                     const TimeOptions& options, const Notify& notify) const;
    void binDates(const TextTable& table, const TextColumn& column, const TimeOptions& options, const Notify& notify);
    void binNumbers(std::span<const double> times, std::size_t rows, const TimeBins& bins, const QString& title,
                    const Notify& notify);
    /// `data` is the time that the data cover, which START and END default to.
    void addBins(const TimeBins& bins, double step, std::pair<double, double> data, std::span<const double> times,
                 const QString& title, bool keepsWeekday = false);
    /// Sets each period's share from the times at which there could be counts, each for `share` of a period.
    void shareByTimes(std::span<const double> possible, const std::function<double(const Period&)>& share);
    std::vector<QDate> datesOf(std::vector<QString> cells, const CellPlace& where) const;
    void addPeriod(double first, double last, double share);

    Kind mKind = Kind::Labels;
    DateOrder mOrder;
    /// How many months a step of the scale is; none where it is a day.
    int mMonths = 0;
    std::optional<YearParts> mParts;
    std::vector<QString> mLabels;
    /// How the data spell the parts.
    std::map<double, QString> mSpellings;
    std::vector<Period> mPeriods;
    Periods mCut;
};

} // namespace clusterscope
