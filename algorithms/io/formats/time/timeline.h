#pragma once

#include "io/formats/tables/text_table.h"
#include "io/formats/time/calendars.h"
#include "io/formats/time/time_spacing.h"
#include "io/wording/time_text.h"
#include "methods/shared/control/progress.h"

#include <map>
#include <span>

namespace clusterscope {

/// Consecutive periods of equal length, empty ones included. They are counted back from the end, so that only the
/// first can be short. None is shorter than the step between the times in the data.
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
};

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

    QString label() const { return start == end ? start : rangeText(start, end); }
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
    /// Whether the scale is of months or years, so that different dates may have one time.
    bool mergesDates() const { return mMonths > 0; }
    std::optional<std::size_t> periodAt(double time) const;
    double middleOf(std::size_t period) const { return (mSpans[period].first + mSpans[period].second) / 2; }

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
                 const QString& title);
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
    std::vector<std::pair<double, double>> mSpans;
};

/// Returns their length in whole periods, or 1 if there are none.
double lengthOfPeriods(std::span<const Period> periods);

} // namespace clusterscope
