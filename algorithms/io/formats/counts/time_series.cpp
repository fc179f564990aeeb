#include "io/formats/counts/time_series.h"

#include "io/formats/counts/column_survey.h"
#include "io/formats/counts/count_rows.h"
#include "methods/shared/control/limits.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <map>

namespace clusterscope {
namespace {

/// The names without the words that all have before or after their numbers.
QStringList timesInNames(QStringList names) {
    if (std::ranges::all_of(names, isTimeLabel))
        return names;
    static const QRegularExpression around(QStringLiteral("^(\\D*)(.*\\d)(\\D*)$"));
    const QRegularExpressionMatch first = around.match(names.front());
    for (QString& name : names) {
        const QRegularExpressionMatch parts = around.match(name);
        const bool isAlike = parts.captured(1) == first.captured(1) && parts.captured(3) == first.captured(3);
        name = isAlike ? parts.captured(2).replace(u'_', u'-') : QString();
    }
    return names;
}

/// Columns stand in the order of time, which usually shows the order of day and month. If several orders rise, days
/// that follow one another are likelier than the same day of every month.
QStringList withOrderSettled(QStringList times, const CountRequest& request, const QString& label) {
    if (request.time.order != DateOrder::Automatic || !std::ranges::all_of(times, looksLikeDate))
        return times;
    std::vector<std::vector<QDate>> rising;
    for (const DateOrder order : {DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst}) {
        try {
            std::vector<QDate> dates = parseDateColumn(
                {times.begin(), times.end()}, [](std::size_t) { return QString(); }, order);
            if (std::ranges::is_sorted(dates) && std::ranges::count(rising, dates) == 0)
                rising.push_back(std::move(dates));
        } catch (const InputError&) {
            continue; // Not in this order.
        }
    }
    if (rising.empty())
        return times;
    const std::vector<QDate> dates =
        std::ranges::min(rising, {}, [](const auto& one) { return one.front().daysTo(one.back()); });
    std::ranges::transform(dates, times.begin(), [](QDate date) { return date.toString(Qt::ISODate); });
    if (rising.size() > 1)
        request.notify(Finding::doubt(tr(
            "%1: the columns were read as %2 to %3, but their names could be other dates. If they are, set DATE_ORDER.",
            label, times.front(), times.back())));
    return times;
}

/// The rows of each area and key, in the order of time. Empty if some series has two rows for one time.
std::vector<std::vector<std::size_t>> seriesIn(const CountTable& counts, std::span<const double> times,
                                               const QStringList& keyColumns) {
    std::vector<const TextColumn*> keys;
    for (const QString& name : keyColumns)
        keys.push_back(&counts.table.column(name));
    std::map<std::pair<std::uint32_t, QString>, std::vector<std::size_t>> rowsOf;
    for (std::size_t row = 0; row < times.size(); ++row)
        if (counts.areas[row] != noIndex && !std::isnan(times[row]))
            rowsOf[{counts.areas[row], stratumName(keys, row)}].push_back(row);
    std::vector<std::vector<std::size_t>> all;
    for (auto& [key, rows] : rowsOf) {
        const auto timeOf = [&](std::size_t row) { return times[row]; };
        std::ranges::sort(rows, {}, timeOf);
        if (std::ranges::adjacent_find(rows, {}, timeOf) != rows.end())
            return {};
        all.push_back(std::move(rows));
    }
    return all;
}

/// The same for rows that match no area, so that what is left out can be told in cases. Their IDs may repeat.
std::vector<std::vector<std::size_t>> unmatchedSeriesIn(const CountTable& counts, std::span<const double> times) {
    std::map<std::pair<QString, double>, std::size_t> rowsAt;
    std::map<std::pair<QString, std::size_t>, std::vector<std::size_t>> rowsOf;
    const TextColumn* ids = counts.table.find(counts.idColumn);
    for (std::size_t row = 0; ids != nullptr && row < times.size(); ++row)
        if (counts.areas[row] == noIndex && !std::isnan(times[row]))
            rowsOf[{ids->cells[row], rowsAt[{ids->cells[row], times[row]}]++}].push_back(row);
    std::vector<std::vector<std::size_t>> all;
    for (auto& [key, rows] : rowsOf) {
        std::ranges::sort(rows, {}, [&](std::size_t row) { return times[row]; });
        all.push_back(std::move(rows));
    }
    return all;
}

/// Published running totals fall now and then, when they are corrected.
bool hardlyEverFalls(const std::vector<std::vector<std::size_t>>& series, std::span<const double> values) {
    std::size_t rises = 0;
    std::size_t falls = 0;
    for (const std::vector<std::size_t>& rows : series) {
        for (std::size_t next = 1; next < rows.size() && rows.size() > 2; ++next) {
            rises += values[rows[next]] > values[rows[next - 1]] ? 1 : 0;
            falls += values[rows[next]] < values[rows[next - 1]] ? 1 : 0;
        }
    }
    return rises >= 10 && 12 * falls <= rises;
}

void takeDifferences(TextColumn& column, const std::vector<std::vector<std::size_t>>& series,
                     std::vector<double> values, const QString& title, const Notify& notify) {
    std::size_t corrections = 0;
    double atStart = 0;
    double usualStep = 0;
    for (std::vector<std::size_t> rows : series) {
        std::erase_if(rows, [&](std::size_t row) { return std::isnan(values[row]); });
        if (rows.empty())
            continue;
        for (std::size_t at = rows.size() - 1; at > 0; --at) {
            corrections += values[rows[at - 1]] > values[rows[at]] ? 1 : 0;
            values[rows[at - 1]] = std::min(values[rows[at - 1]], values[rows[at]]);
        }
        atStart += values[rows.front()];
        usualStep += (values[rows.back()] - values[rows.front()]) /
                     static_cast<double>(std::max<std::size_t>(rows.size() - 1, 1));
        double before = 0;
        for (const std::size_t row : rows)
            column.cells[row] = QString::number(values[row] - std::exchange(before, values[row]), 'g', 15);
    }
    notify(
        Finding::reading(tr("%1 holds running totals. Each time's cases are the rise since the one before.", title)));
    if (corrections > 0)
        notify(trn("%1: %n total above a later one were taken as corrected since, and lowered to it.",
                   "%1: %n totals above a later one were taken as corrected since, and lowered to it.", corrections,
                   title));
    if (atStart > 3 * usualStep + 10)
        notify(Finding::doubt(tr("%1 begins with %2 cases, which all count in the first period. If they arose before "
                                 "it, set START to the second time.",
                                 title, numberText(atStart))));
}

} // namespace

bool areNamedAsTimes(const QStringList& names) {
    return names.size() > 1 && std::ranges::all_of(timesInNames(names), isTimeLabel);
}

void stackTimeColumns(CountColumns& counts, const QString& timeColumn, const CountRequest& request) {
    CountTable& wide = *counts.table;
    const QStringList times = withOrderSettled(timesInNames(counts.names), request, wide.table.label);
    if (times.size() * static_cast<double>(wide.areas.size()) > limits::countCells)
        refuse(tr("%1 has more than %2 counts, which is the limit. Use fewer columns.", wide.table.label,
                  limits::countCells));
    const auto repeat = [&]<typename Values>(Values& values) {
        const Values once = values;
        for (int copy = 1; copy < times.size(); ++copy)
            values.insert(values.end(), once.begin(), once.end());
    };
    TextColumn time{timeColumn};
    TextColumn values{
        rangeText(counts.names.front(), counts.names.back()), {}, wide.table.column(counts.names.front()).hints};
    for (int index = 0; index < times.size(); ++index) {
        const std::vector<QString>& cells = wide.table.column(counts.names[index]).cells;
        values.cells.insert(values.cells.end(), cells.begin(), cells.end());
        time.cells.resize(values.cells.size(), times[index]);
    }
    const QStringList used = request.usedColumnsIn(wide);
    const ColumnSurvey rest = surveyColumns(wide, used);
    std::erase_if(wide.table.columns, [&](const TextColumn& column) {
        return counts.names.contains(column.name) || column.name == timeColumn ||
               !(used + rest.strata + rest.keys).contains(column.name);
    });
    for (TextColumn& column : wide.table.columns)
        repeat(column.cells);
    repeat(wide.table.rowNumbers);
    repeat(wide.areas);
    repeat(wide.isTotal);
    request.notify(Finding::reading(
        tr("%1: the %2 columns %3 are periods.", wide.table.label, times.size(), inQuotes(values.name))));
    counts.names = QStringList{values.name};
    wide.table.columns.push_back(std::move(time));
    wide.table.columns.push_back(std::move(values));
}

void settleRunningTotals(const CountRequest& request, const QString& timeColumn, const QStringList& keyColumns) {
    const bool isAsked = request.runningTotals == RunningTotalsRule::Difference;
    if (request.runningTotals == RunningTotalsRule::AsTheyAre)
        return;
    CountTable& counts = *request.cases.table;
    std::vector<double> times;
    try {
        if (const TextColumn* time = counts.table.find(timeColumn); time != nullptr && !request.cases.names.isEmpty())
            times = request.progress.checked(Timeline(counts.table, *time, {.order = request.time.order}, ignoreNote))
                        .timesOf(counts.table, *time);
    } catch (const InputError&) {
        // Times that nobody asked for need not be readable.
        if (isAsked)
            throw;
    }
    request.progress.check();
    const std::vector<std::vector<std::size_t>> series = seriesIn(counts, times, keyColumns);
    if (series.empty() && isAsked)
        refuse(tr("%1 has no series of totals, with one row for each area, stratum and time, so CUMULATIVE cannot be "
                  "applied. Name its TIME_FIELD and STRATA_FIELDS, or leave CUMULATIVE at 0.",
                  counts.table.label));
    for (TextColumn& column : counts.table.columns) {
        if (series.empty() || !request.cases.names.contains(column.name))
            continue;
        const QString title = counts.table.title(column);
        const std::vector<double> numbers = numbersToInspect(column);
        if (isAsked) {
            const GapRules gaps{.acceptsSuppressed = request.gaps.acceptsSuppressed};
            takeDifferences(column, series, readCountColumn(counts, column.name, true, gaps), title, request.notify);
            takeDifferences(column, unmatchedSeriesIn(counts, times), numbers, title, ignoreNote);
            column.hints = {.typed = true};
        } else if (hardlyEverFalls(series, numbers)) {
            refuse(tr(
                "%1 never falls from one time to the next, or hardly ever, so it seems to hold running totals. Set "
                "CUMULATIVE to 1 to take the new cases of each time from them, or to 2 if they are new cases already.",
                title));
        }
    }
}

} // namespace clusterscope
