#pragma once

#include "io/formats/time/time_steps.h"
#include "io/formats/time/unclear_times.h"
#include "methods/shared/geometry/events.h"
#include "processing/shared/algorithm/run.h"

/// When the points of a run are.
namespace clusterscope {

/// Declares how dates such as 03/04/2024 are read. The caller gives it its condition.
Input<DateOrder> declareDateOrder(ParameterSchema& schema);
Input<UnclearTimesRule> declareUnclearTimes(ParameterSchema& schema);

/// The parameters that say when the points are and, for some algorithms, how that time is cut into periods.
struct TimeInputs {
    /// Declares the field, which it returns, and the order of its dates.
    Input<QString> declareField(ParameterSchema& schema);
    /// Declares the length of a period, and the start and the end of the study.
    void declareSteps(ParameterSchema& schema);

    /// The periods that were asked for. Cases outside them are counted in a warning.
    TimeSteps readSteps(const Run& run, const CaseTimes& times, std::size_t usualCount, std::size_t mostCount) const;

    Input<QString> field;
    Input<DateOrder> dateOrder;
    Input<UnclearTimesRule> unclear;
    Input<std::optional<double>> step;
    Input<TimeUnit> unit;
    Input<QString> start;
    Input<QString> end;
};

/// The points that have a time, in the order of their places and then their times, so that shuffles of them
/// do not depend on the order of the rows. A time of day is the fraction of a date.
struct DatedPoints {
    std::vector<Point> places;
    std::vector<double> times;
    /// The index of each among all the points.
    std::vector<std::uint32_t> indices;

    Events events() const { return {places, times}; }
};

/// The times of the main layer's rows.
class PointTimes {
public:
    /// Of the rows that are analysed, those without a time are counted in a doubt, which ends with the sentence `fate`.
    /// So are those whose time is a stray (see UsualTimes), unless the study is given a start or an end on that side.
    /// Without a `fate` they are left out, which the ledger is told.
    PointTimes(const Run& run, const TimeInputs& inputs, std::span<const std::uint32_t> rows, const QString& fate = {});

    bool areDates() const { return mOfRow.areDates; }
    /// Dates are whole days.
    CaseTimes of(std::span<const std::uint32_t> rows) const;
    DatedPoints dated(std::span<const Point> points, std::span<const std::uint32_t> rows) const;

private:
    CaseTimes mOfRow;
    /// The time of day of each row. It is empty if no date has one.
    std::vector<double> mTimeOfDay;
};

/// "14 days", or for times that are numbers "14 units of time".
QString timeGapText(double gap, bool areDates);

/// A span of time for a label on a map, such as "3 May–30 Jun 2024", or "time 212 to 300".
QString timeSpanLabel(double first, double last, bool areDates);

/// What a verdict says that chance means where the times are shuffled.
QString shuffledTimesText();

/// Adds a column of times, as dates if they are.
void addTimeColumn(Table& table, const QString& name, std::span<const double> times, bool areDates);

} // namespace clusterscope
