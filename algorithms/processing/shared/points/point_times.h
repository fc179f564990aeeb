#pragma once

#include "io/formats/counts/time_steps.h"
#include "methods/shared/geometry/events.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"

/// When the points of a run are.
namespace clusterscope {

/// TIME_FIELD, which it returns, and DATE_ORDER.
Declared declareTimeField(ParameterSchema& schema);

/// TIME_STEP, which it returns, TIME_UNIT, START and END.
Declared declareTimeSteps(ParameterSchema& schema);

/// Those of some points that have a time, in the order of their places and then their times, so that shuffles of them
/// do not depend on the order of the rows. A time of day is the fraction of a date.
struct DatedPoints {
    std::vector<Point> places;
    std::vector<double> times;
    /// Where each was among all the points.
    std::vector<std::uint32_t> indices;

    Events events() const { return {places, times}; }
};

/// The times in TIME_FIELD of INPUT.
class PointTimes {
public:
    /// Of the rows that are analysed, those without a time are counted in a doubt, which ends with their `fate`. So are
    /// those whose time is a stray (see UsualTimes), unless START or END is given on that side.
    PointTimes(const Run& run, std::span<const std::uint32_t> rows, const QString& fate);

    bool areDates() const { return mOfRow.areDates; }
    /// Dates are whole days.
    CaseTimes of(std::span<const std::uint32_t> rows) const;
    DatedPoints dated(std::span<const Point> points, std::span<const std::uint32_t> rows) const;

private:
    CaseTimes mOfRow;
    /// For each row; empty if no date has one.
    std::vector<double> mTimeOfDay;
};

/// "14 days", or for times that are numbers "14 units of time".
QString timeGapText(double gap, bool areDates);

/// For a label on a map: "3 May–30 Jun 2024", or "time 212 to 300".
QString timeSpanLabel(double first, double last, bool areDates);

/// For a verdict: what chance means where the times are shuffled.
QString shuffledTimesText();

/// Adds a column of times, as dates if they are.
void addTimeColumn(Table& table, const QString& name, std::span<const double> times, bool areDates);

/// The periods that declareTimeSteps() asks for. Cases outside them are counted in a warning.
TimeSteps readTimeSteps(const Run& run, const CaseTimes& times, std::size_t usualCount, std::size_t mostCount);

} // namespace clusterscope
