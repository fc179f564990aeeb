#include "processing/shared/points/point_times.h"

#include "io/formats/values/stray_times.h"
#include "io/wording/cluster_label.h"
#include "methods/shared/geometry/distinct_places.h"
#include "methods/shared/sorting/items_at.h"

namespace clusterscope {
namespace {

std::optional<double> readTimeBound(const Run& run, const QString& name, bool areDates) {
    const QString text = run.text(name).trimmed();
    if (text.isEmpty())
        return std::nullopt;
    const CellPlace where = [&](std::size_t) { return run.title(name); };
    if (!areDates && !looksLikeDate(text))
        return parseNumberColumn({text}, where).front();
    if (!areDates)
        refuse(run.title(name), " is a date, but the times are numbers. Give a number.");
    const QDate date = text.size() == 4 && text.toInt() > 0
                           ? QDate(text.toInt(), 1, 1)
                           : parseDateColumn({text}, where, run.choice<DateOrder>("DATE_ORDER")).front();
    if (!date.isValid())
        refuse(run.title(name), " is ", inQuotes(text), ", which is no date. Give one such as 2024-01-31.");
    return static_cast<double>(date.toJulianDay());
}

} // namespace

Declared declareTimeField(ParameterSchema& schema) {
    const Declared field = schema.field("TIME_FIELD", tr("Date or time"))
                               .help(tr("The onset of each case: a date, or a number such as a day or a year."));
    schema.dateOrder();
    return field;
}

Declared declareTimeSteps(ParameterSchema& schema) {
    const Declared step = schema.number("TIME_STEP", tr("Length of a period"))
                              .optional()
                              .positive()
                              .help(tr("If empty, a round length that suits the cases."));
    schema.choice("TIME_UNIT", tr("Unit of that length"), {tr("Days"), tr("Weeks"), tr("Months"), tr("Years")})
        .help(tr("For dates. Without a start, weeks begin on Monday, and months and years as the calendar's do."));
    schema.text("START", tr("Start of the study"))
        .optional()
        .advanced()
        .help(tr("A date such as 2024-01-01, or a number. If empty, the first in the data."));
    schema.text("END", tr("End of the study, not included"))
        .optional()
        .advanced()
        .help(tr(
            "The first time that is left out: 2025-01-01 for all of 2024. If empty, just after the last in the data."));
    return step;
}

PointTimes::PointTimes(const Run& run, std::span<const std::uint32_t> rows, const QString& fate) {
    const Source& source = run.source();
    const QString field = run.text("TIME_FIELD");
    const std::vector<QString> cells = source.texts(field);
    mOfRow = parseCaseTimes(
        cells, field, [&](std::size_t row) { return source.where(row, field); }, run.choice<DateOrder>("DATE_ORDER"));
    if (areDates())
        mTimeOfDay = timesOfDay(cells);
    CaseTimes times = of(rows);
    const auto missing = std::ranges::count_if(times.values, [](double time) { return std::isnan(time); });
    if (missing == std::ssize(rows))
        refuse(source.title(), ", field ", inQuotes(field), " has no time for any case. Choose another field.");
    if (missing > 0)
        run.log().doubt(source.title(), " has no time in ", inQuotes(field), " for ", countText(missing, "case"), ". ",
                        fate);
    UsualTimes usual =
        UsualTimes::of(times.values, areDates() ? UsualTimes::Scale{1} : UsualTimes::scaleOfNumbers(times.values));
    usual = {run.has("START") ? -HUGE_VAL : usual.first, run.has("END") ? HUGE_VAL : usual.last};
    const auto isStray = [&](double time) { return usual.isStray(time); };
    if (const auto stray = std::ranges::find_if(times.values, isStray); stray != times.values.end()) {
        const std::uint32_t row = rows[stray - times.values.begin()];
        run.log().add(strayTimeDoubt(source.where(row, field), cells[row], std::ranges::count_if(times.values, isStray),
                                     run.declares("START")));
    }
    std::ranges::replace_if(mOfRow.values, isStray, nullNumber);
    std::erase_if(times.values, [&](double time) { return std::isnan(time) || isStray(time); });
    const auto [first, last] = std::ranges::minmax(times.values);
    run.log().read("The times in ", inQuotes(field), " are ", areDates() ? "dates" : "numbers", ": ",
                   times.spanText(first, last), ".");
}

CaseTimes PointTimes::of(std::span<const std::uint32_t> rows) const {
    return {itemsAt(mOfRow.values, rows), areDates()};
}

DatedPoints PointTimes::dated(std::span<const Point> points, std::span<const std::uint32_t> rows) const {
    const auto momentOf = [&](std::uint32_t index) {
        return mOfRow.values[rows[index]] + (mTimeOfDay.empty() ? 0 : mTimeOfDay[rows[index]]);
    };
    DatedPoints dated{.indices = orderOfPlaces(points)};
    std::erase_if(dated.indices, [&](std::uint32_t index) { return std::isnan(momentOf(index)); });
    for (auto first = dated.indices.begin(); first != dated.indices.end();) {
        const auto end =
            std::find_if(first, dated.indices.end(), [&](auto index) { return points[index] != points[*first]; });
        std::ranges::stable_sort(first, end, {}, momentOf);
        first = end;
    }
    dated.places = itemsAt(points, dated.indices);
    std::ranges::transform(dated.indices, std::back_inserter(dated.times), momentOf);
    return dated;
}

QString timeGapText(double gap, bool areDates) {
    return areDates ? countText(gap, "day") : countText(gap, "unit of time", "units of time");
}

QString timeSpanLabel(double first, double last, bool areDates) {
    return areDates ? daysLabel(CaseTimes::dateOf(first), CaseTimes::dateOf(last))
                    : tr("time ") + CaseTimes().spanText(first, last);
}

QString shuffledTimesText() {
    return tr("Chance here shuffles the times among the cases, so it holds wherever people live and whatever the "
              "season. People who move, or reporting that spreads from place to place, look the same as contagion.");
}

void addTimeColumn(Table& table, const QString& name, std::span<const double> times, bool areDates) {
    if (areDates)
        table.add(name, times, CaseTimes::dateOf);
    else
        table.add(name, times);
}

TimeSteps readTimeSteps(const Run& run, const CaseTimes& times, std::size_t usualCount, std::size_t mostCount) {
    const TimeStepRequest request{readTimeBound(run, "START", times.areDates),
                                  readTimeBound(run, "END", times.areDates),
                                  run.optionalNumber("TIME_STEP"),
                                  run.choice<TimeUnit>("TIME_UNIT"),
                                  usualCount,
                                  mostCount};
    TimeSteps steps(times, request);
    if (!times.areDates && request.step && request.unit != TimeUnit::Days)
        run.log().warn("The times are numbers, so ", run.title("TIME_STEP"), " is in their own unit, whatever ",
                       run.title("TIME_UNIT"), " says.");
    if (const auto outside =
            std::ranges::count_if(times.values, [&](double time) { return !std::isnan(time) && !steps.at(time); });
        outside > 0)
        run.log().warn("Left out ", countText(outside, "case"), " before the start of the study, or from its end on.");
    if (const auto atEnd = std::ranges::count(times.values, request.end); atEnd > 0)
        run.log().doubt("The end of the study, ", run.text("END"), ", is not included, and has ",
                        countText(atEnd, "case"), ". Give a later end to keep them.");
    return steps;
}

} // namespace clusterscope
