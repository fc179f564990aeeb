#include "processing/shared/points/point_times.h"

#include "io/formats/time/stray_times.h"
#include "io/wording/cluster_label.h"
#include "io/wording/time_text.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/sorting/items_at.h"

namespace clusterscope {
namespace {

std::optional<double> readTimeBound(const Run& run, const Input<QString>& bound, DateOrder order, bool areDates) {
    const QString text = run[bound].trimmed();
    if (text.isEmpty())
        return std::nullopt;
    const CellPlace where = [&](std::size_t) { return bound.title(); };
    if (!areDates && !looksLikeDate(text))
        return parseNumberColumn({text}, where).front();
    if (!areDates)
        refuse(tr("%1 is a date, but the times are numbers. Give a number.", bound.title()));
    const QDate date = text.size() == 4 && text.toInt() > 0 ? QDate(text.toInt(), 1, 1)
                                                            : parseDateColumn({text}, where, order).front();
    if (!date.isValid())
        refuse(tr("%1 is %2, which is no date. Give one such as 2024-01-31.", bound.title(), inQuotes(text)));
    return static_cast<double>(date.toJulianDay());
}

/// The cases in so many rows that are about to be left out. Where rows have different numbers of cases, the ledger no
/// longer knows its cases, and nor does this.
double casesInRows(const Run& run, std::size_t rows) {
    Ledger::Entry& counted = run.mainLedger().counted;
    if (rows > 0 && counted.cases != static_cast<double>(counted.rows))
        counted.cases = nullNumber;
    return std::isnan(counted.cases) ? nullNumber : static_cast<double>(rows);
}

} // namespace

Input<DateOrder> declareDateOrder(ParameterSchema& schema) {
    return schema
        .choice<DateOrder>("DATE_ORDER", tr("Date order"),
                           {tr("Automatic"), tr("Day, month, year"), tr("Month, day, year"), tr("Year, month, day")})
        .advanced()
        .section(Section::MoreData)
        .help(tr("For dates such as 03/04/2024. Automatic stops if the column does not show the order."));
}

Input<UnclearTimesRule> declareUnclearTimes(ParameterSchema& schema) {
    return schema
        .choice<UnclearTimesRule>("UNCLEAR_TIMES", tr("A partial or impossible date"),
                                  {tr("Stops the run"), tr("Is missing")})
        .advanced()
        .section(Section::MoreData)
        .help(tr(
            "Among dates, a cell such as 2024, 2024-03, a range or “unknown”; among weeks, one that no calendar has."));
}

Input<QString> TimeInputs::declareField(ParameterSchema& schema) {
    field = schema.field("TIME_FIELD", tr("Date or time"))
                .section(Section::Data)
                .help(tr("The onset of each case: a date, or a number such as a day or a year."));
    dateOrder = declareDateOrder(schema).onlyWith(field.isGiven());
    unclear = declareUnclearTimes(schema).onlyWith(field.isGiven());
    schema.textFiles.dateOrder = dateOrder;
    return field;
}

void TimeInputs::declareSteps(ParameterSchema& schema) {
    step = schema.number("TIME_STEP", tr("Length of a period"))
               .optional()
               .positive()
               .section(Section::Periods)
               .help(tr("If empty, a round length that suits the cases."));
    unit =
        schema
            .choice<TimeUnit>("TIME_UNIT", tr("Unit of that length"),
                              {tr("Days"), tr("Weeks"), tr("Months"), tr("Years")})
            .section(Section::Periods)
            .help(tr("For dates. Without a start, weeks begin on Monday, and months and years as the calendar's do."));
    start = schema.text("START", tr("Start of the study"))
                .optional()
                .advanced()
                .section(Section::Periods)
                .help(tr("A date such as 2024-01-01, or a number. If empty, the first in the data."));
    end = schema.text("END", tr("End of the study, not included"))
              .optional()
              .advanced()
              .section(Section::Periods)
              // Elsewhere the end is included, so the panel must not carry it from one question to the next.
              .notKept()
              .help(tr("The first time that is left out: 2025-01-01 for all of 2024. If empty, just after the last in "
                       "the data."));
}

PointTimes::PointTimes(const Run& run, const TimeInputs& inputs, std::span<const std::uint32_t> rows,
                       const QString& fate) {
    const Source& source = run.source();
    const QString field = run[inputs.field];
    std::vector<QString> cells = source.texts(field);
    const CellPlace where = [&](std::size_t row) { return source.where(row, field); };
    blankUnclearTimes(cells, field, where, run[inputs.unclear], run.log().notify());
    mOfRow = parseCaseTimes(cells, field, where, run[inputs.dateOrder]);
    if (areDates())
        mTimeOfDay = timesOfDay(cells);
    CaseTimes times = of(rows);
    const auto missing = std::ranges::count_if(times.values, [](double time) { return std::isnan(time); });
    if (missing == std::ssize(rows))
        refuse(tr("%1, field %2 has no time for any case. Choose another field.", source.title(), inQuotes(field)));
    if (missing > 0)
        run.log().doubt(trn("%1 has no time in %2 for %n case. %3", "%1 has no time in %2 for %n cases. %3", missing,
                            source.title(), inQuotes(field), fate.isEmpty() ? tr("Such cases were left out.") : fate));
    UsualTimes usual =
        UsualTimes::of(times.values, areDates() ? UsualTimes::Scale{1} : UsualTimes::scaleOfNumbers(times.values));
    usual = {run.has(inputs.start) ? -HUGE_VAL : usual.first, run.has(inputs.end) ? HUGE_VAL : usual.last};
    const auto isStray = [&](double time) { return usual.isStray(time); };
    if (const auto stray = std::ranges::find_if(times.values, isStray); stray != times.values.end()) {
        const std::uint32_t row = rows[stray - times.values.begin()];
        run.log().add(strayTimeDoubt(source.where(row, field), cells[row], std::ranges::count_if(times.values, isStray),
                                     static_cast<bool>(inputs.start)));
    }
    std::ranges::replace_if(mOfRow.values, isStray, nullNumber);
    std::erase_if(times.values, [&](double time) { return std::isnan(time) || isStray(time); });
    if (const std::size_t timeless = rows.size() - times.values.size(); fate.isEmpty())
        run.mainLedger().leaveOut(tr("no usable time"), timeless, casesInRows(run, timeless));
    const auto [first, last] = std::ranges::minmax(times.values);
    run.log().read(areDates() ? tr("The times in %1 are dates: %2.", inQuotes(field), times.spanText(first, last))
                              : tr("The times in %1 are numbers: %2.", inQuotes(field), times.spanText(first, last)));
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
    return areDates ? durationText(gap, TimeUnit::Days) : trn("%n unit of time", "%n units of time", gap);
}

QString timeSpanLabel(double first, double last, bool areDates) {
    return areDates ? daysLabel(CaseTimes::dateOf(first), CaseTimes::dateOf(last))
                    : tr("time %1", CaseTimes().spanText(first, last));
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

TimeSteps TimeInputs::readSteps(const Run& run, const CaseTimes& times, std::size_t usualCount,
                                std::size_t mostCount) const {
    const TimeStepRequest request{readTimeBound(run, start, run[dateOrder], times.areDates),
                                  readTimeBound(run, end, run[dateOrder], times.areDates),
                                  run[step],
                                  run[unit],
                                  usualCount,
                                  mostCount};
    TimeSteps steps(times, request);
    if (!times.areDates && request.step && request.unit != TimeUnit::Days)
        run.log().warn(
            tr("The times are numbers, so %1 is in their own unit, whatever %2 says.", step.title(), unit.title()));
    const auto outside =
        std::ranges::count_if(times.values, [&](double time) { return !std::isnan(time) && !steps.at(time); });
    run.mainLedger().leaveOut(tr("outside the periods studied"), outside, casesInRows(run, outside));
    if (outside > 0)
        run.log().warn(trn("Left out %n case before the start of the study, or from its end on.",
                           "Left out %n cases before the start of the study, or from its end on.", outside));
    if (const auto atEnd = std::ranges::count(times.values, request.end); atEnd > 0)
        run.log().doubt(
            trn("The end of the study, %1, is not included, and has %n case. Give a later end to keep them.",
                "The end of the study, %1, is not included, and has %n cases. Give a later end to keep them.", atEnd,
                run[end]));
    return steps;
}

} // namespace clusterscope
