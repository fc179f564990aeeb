#include "processing/analyse_cases/case_calendar.h"

namespace clusterscope {

CaseCalendar::CaseCalendar(const Run& run, const PointSet& points) {
    if (!run.has("TIME_FIELD"))
        return;
    const QString field = run.text("TIME_FIELD");
    const PointTimes read(run, points.rows(), tr("Such cases count for where, but not for when."));
    times = read.of(points.rows());
    dated = read.dated(points.points(), points.rows());
    round = RoundPeriods::of(times, CasePeriods::most);
    if (round.count() < 2) {
        run.log().doubt("Every case has the same time in ", inQuotes(field), ", so nothing can be said of when.");
        return;
    }
    periods.count = round.count();
    for (const double time : times.values)
        periods.ofCase.push_back(std::isnan(time) ? CasePeriods::undated : static_cast<std::uint32_t>(round.at(time)));
    run.log().read("Time was counted in ", periods.count, " periods of ", round.length.front().isDigit() ? "" : "a ",
                   round.length, ".");
}

std::pair<double, double> CaseCalendar::spanOf(std::span<const std::uint32_t> cases) const {
    std::pair span(nullNumber, nullNumber);
    for (const std::uint32_t index : cases)
        span = {std::fmin(span.first, times.values[index]), std::fmax(span.second, times.values[index])};
    return span;
}

} // namespace clusterscope
