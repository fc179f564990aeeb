#pragma once

#include "io/formats/tables/text_table.h"

#include <span>

namespace clusterscope {

enum class TimeUnit { Days, Weeks, Months, Years };

/// Consecutive periods of equal length, empty ones included. They are counted back from the end, so that only the
/// first can be short.
struct TimeBins {
    /// Written as the times are; the first and last time in the data when empty.
    QString start;
    QString end;
    int step = 1;
    /// For dates. Numbers count in ones, and other labels by their order.
    TimeUnit unit = TimeUnit::Days;
};

struct TimeOptions {
    /// Without bins, each distinct time is a period.
    std::optional<TimeBins> bins;
    DateOrder order = DateOrder::Automatic;
};

struct Period {
    /// Its first and last time, as an ISO date, a number or a label.
    QString start;
    QString end;
    /// Valid where the times are dates.
    QDate firstDay;
    QDate lastDay;
    /// Its length over that of a whole period.
    double share = 1;

    QString label() const { return start == end ? start : start + QStringLiteral(" to ") + end; }
};

/// The periods that a column of dates, whole numbers or other labels falls into.
class Timeline {
public:
    Timeline(const TextTable& table, const TextColumn& column, const TimeOptions& options, const Notify& warn);

    const std::vector<Period>& periods() const { return mPeriods; }

    /// The time of each row of this or another table, on one scale; NaN where it is missing or an unknown label.
    /// Beside dates, a year stands for its middle.
    std::vector<double> timesOf(const TextTable& table, const TextColumn& column) const;
    std::optional<std::size_t> periodAt(double time) const;
    double middleOf(std::size_t period) const { return (mSpans[period].first + mSpans[period].second) / 2; }

private:
    enum class Kind { Dates, Numbers, Labels };

    std::vector<double> timesOf(const std::vector<QString>& cells, const CellPlace& where) const;
    double timeOfDate(QDate date) const;
    QDate firstDayAt(double time) const;
    double boundary(const QString& text, const QString& name, double otherwise) const;
    void addBins(const TimeBins& bins, std::span<const double> times, const QString& title, const Notify& warn);
    void addPeriod(double first, double last, double share);

    Kind mKind = Kind::Labels;
    DateOrder mOrder;
    /// How many months a step of the scale is; none where it is a day.
    int mMonths = 0;
    std::vector<QString> mLabels;
    std::vector<Period> mPeriods;
    std::vector<std::pair<double, double>> mSpans;
};

} // namespace clusterscope
