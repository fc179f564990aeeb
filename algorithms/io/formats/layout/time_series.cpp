#include "io/formats/layout/time_series.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace clusterscope {
namespace {

/// Whether the name of a column of counts says so, or a label that all rows with a value share.
bool isCalledCumulative(const TextTable& table, const TextColumn& counts, std::span<const double> values) {
    const std::size_t first =
        std::ranges::find_if(values, [](double value) { return !std::isnan(value); }) - values.begin();
    const auto labelsThemSo = [&](const TextColumn& column) {
        bool isShared = first < values.size() && says(wordsOfName(column.cells[first]), Term::Cumulative);
        for (std::size_t row = first; isShared && row < values.size(); ++row)
            isShared = std::isnan(values[row]) || column.cells[row] == column.cells[first];
        return isShared;
    };
    return says(wordsOfName(counts.name), Term::Cumulative) || std::ranges::any_of(table.columns, labelsThemSo);
}

} // namespace

CaseSeries::CaseSeries(const CountLayout& layout, const RowKeys& keys, const QString& timeColumn)
    : mTable(layout.cases.table->table), mSeries(keys.series.count),
      mAreSeries(10 * keys.moments.count >= 8 * keys.moments.rows) {
    const CountTable& counts = *layout.cases.table;
    const TextColumn* column = counts.table.find(timeColumn);
    mHasTimes = column != nullptr;
    const std::vector<double> times =
        mHasTimes ? timesOf(counts.table, *column, layout) : std::vector<double>(counts.areas.size());
    // Rows that match no area are series too, so that what is left out can be told in cases. Their IDs may repeat.
    std::map<std::pair<QString, double>, std::size_t> rowsAt;
    std::map<std::pair<QString, std::size_t>, Rows> unmatched;
    const TextColumn* ids = counts.table.find(counts.idColumn);
    for (std::uint32_t row = 0; row < times.size(); ++row) {
        if (counts.areas[row] != noIndex)
            (std::isnan(times[row]) ? mTimeless : mSeries[keys.series.ofRow[row]]).push_back(row);
        else if (ids != nullptr && !std::isnan(times[row]) && !counts.reasonFor(row))
            unmatched[{ids->cells[row], rowsAt[{ids->cells[row], times[row]}]++}].push_back(row);
    }
    for (auto& [id, rows] : unmatched)
        mSeries.push_back(std::move(rows));
    for (Rows& rows : mSeries)
        std::ranges::stable_sort(rows, {}, [&](std::uint32_t row) { return times[row]; });
}

std::vector<double> CaseSeries::timesOf(const TextTable& table, const TextColumn& column, const CountLayout& layout) {
    try {
        TextColumn clear = column;
        blankUnclearTimes(clear.cells, clear.name, table.places(column), UnclearTimesRule::LeaveOut, ignoreNote);
        const Timeline timeline(
            table, clear,
            {.order = table.dateOrderOf(clear, layout.time.order, ignoreNote), .keepsOrder = layout.time.keepsOrder},
            ignoreNote);
        std::vector<double> times = timeline.timesOf(table, clear);
        // A week belongs to the year of its middle.
        std::vector<int> years;
        for (const Period& period : timeline.periods())
            years.push_back(period.days.first.addDays(period.days.first.daysTo(period.days.second) / 2).year());
        for (const double time : times)
            mYears.push_back(years.empty() ? 0 : years[timeline.periodAt(time).value_or(0)]);
        return times;
    } catch (const InputError&) {
        // Times that nobody asked for need not be readable.
        if (layout.runningTotals == RunningTotalsRule::Difference)
            throw;
        const Categories cells(column.cells);
        return {cells.ofRow.begin(), cells.ofRow.end()};
    }
}

std::vector<CaseSeries::Rows> CaseSeries::runsOf(std::span<const double> totals) const {
    std::vector<Rows> whole = mSeries;
    std::vector<Rows> yearly;
    std::ptrdiff_t restarts = 0;
    for (Rows& rows : whole) {
        std::erase_if(rows, [&](std::uint32_t row) { return std::isnan(totals[row]); });
        for (std::size_t at = 0; at < rows.size(); ++at) {
            const bool isNewYear = at > 0 && !mYears.empty() && mYears[rows[at]] != mYears[rows[at - 1]];
            if (isNewYear && totals[rows[at - 1]] > 0)
                restarts += 2 * totals[rows[at]] < totals[rows[at - 1]] ? 1 : -1;
            if (at == 0 || isNewYear)
                yearly.emplace_back();
            yearly.back().push_back(rows[at]);
        }
    }
    std::erase_if(whole, [](const Rows& rows) { return rows.empty(); });
    return restarts > 0 ? yearly : whole;
}

bool CaseSeries::holdsRunningTotals(const TextColumn& column, const std::vector<bool>& isKept) const {
    std::vector<double> values = numbersToInspect(column);
    for (std::size_t row = 0; row < isKept.size(); ++row)
        values[row] = isKept[row] ? values[row] : nullNumber;
    struct Steps {
        std::size_t count = 0;
        double size = 0;
    };
    Steps rises;
    Steps falls;
    for (const Rows& rows : mHasTimes ? runsOf(values) : std::vector<Rows>()) {
        for (std::size_t next = 1; next < rows.size(); ++next) {
            const double step = values[rows[next]] - values[rows[next - 1]];
            Steps& steps = step > 0 ? rises : falls;
            steps = {steps.count + (step != 0 ? 1 : 0), steps.size + std::abs(step)};
        }
    }
    // Rows that could not be put in order may run from the latest time back.
    if (mYears.empty() && falls.size > rises.size)
        std::swap(rises, falls);
    if (isCalledCumulative(mTable, column, values))
        return rises.count > 0;
    return mAreSeries && rises.count >= 10 && (12 * falls.count <= rises.count || 6 * falls.size <= rises.size);
}

std::vector<double> CaseSeries::risesOf(std::vector<double> totals, const QString& title, const Notify& notify) const {
    std::size_t corrections = 0;
    double atStart = 0;
    double usualStep = 0;
    for (const Rows& rows : runsOf(totals)) {
        for (std::size_t at = rows.size() - 1; at > 0; --at) {
            corrections += totals[rows[at - 1]] > totals[rows[at]] ? 1 : 0;
            totals[rows[at - 1]] = std::min(totals[rows[at - 1]], totals[rows[at]]);
        }
        atStart += totals[rows.front()];
        usualStep += (totals[rows.back()] - totals[rows.front()]) /
                     static_cast<double>(std::max<std::size_t>(rows.size() - 1, 1));
        for (std::size_t at = rows.size() - 1; at > 0; --at)
            totals[rows[at]] -= totals[rows[at - 1]];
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
    return totals;
}

void CaseSeries::fillGaps(std::vector<double>& rises) const {
    const auto isUnknown = [&](std::uint32_t row) { return std::isnan(rises[row]); };
    for (const Rows& rows : mSeries)
        for (const std::uint32_t row : std::ranges::all_of(rows, isUnknown) ? Rows() : rows)
            rises[row] = isUnknown(row) ? 0 : rises[row];
}

void CaseSeries::takeOffNegatives(std::vector<double>& counts) const {
    for (const Rows& rows : mSeries) {
        double owed = 0;
        const auto settle = [&](std::uint32_t row) {
            if (!std::isnan(counts[row])) {
                const double left = counts[row] - owed;
                counts[row] = std::max(left, 0.0);
                owed = counts[row] - left;
            }
        };
        std::for_each(rows.rbegin(), rows.rend(), settle);
        std::ranges::for_each(rows, settle);
    }
    for (const std::uint32_t row : mTimeless)
        counts[row] = counts[row] < 0 ? 0 : counts[row];
}

} // namespace clusterscope
