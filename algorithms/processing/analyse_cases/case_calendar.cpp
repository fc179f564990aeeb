#include "processing/analyse_cases/case_calendar.h"

namespace clusterscope {

CaseCalendar::CaseCalendar(const Run& run, const PointSet& points) {
    if (!run.has("TIME_FIELD"))
        return;
    const Source& source = points.source();
    const QString field = run.text("TIME_FIELD");
    const CaseTimes ofRow = parseCaseTimes(
        source.texts(field), field, [&](std::size_t row) { return source.where(row, field); },
        run.choice<DateOrder>("DATE_ORDER"));
    times.areDates = ofRow.areDates;
    for (const std::uint32_t row : points.rows())
        times.values.push_back(ofRow.values[row]);

    const auto missing = std::ranges::count_if(times.values, [](double time) { return std::isnan(time); });
    if (missing == std::ssize(points))
        refuse(source.title(), ", field ", inQuotes(field), " has no time for any case. Choose another field or none.");
    if (missing > 0)
        run.log().doubt(source.title(), " has no time in ", inQuotes(field), " for ", countText(missing, "case"),
                        ". They count for where, but not for when.");
    if (const std::vector<std::size_t> strays = blankStrayTimes(times); !strays.empty()) {
        const std::uint32_t row = points.rows()[strays.front()];
        run.log().doubt(source.where(row, field), " is ", ofRow.text(ofRow.values[row]), ", far from the other times. ",
                        "It was taken for unknown, for ", countText(strays.size(), "such case"), ": check them.");
    }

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
