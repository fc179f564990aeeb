#include "io/formats/counts/count_rows.h"

#include "methods/shared/control/limits.h"

#include <QSet>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The columns that tell neither area, time nor stratum, and hold no count that was asked for.
std::vector<const TextColumn*> unusedColumns(const CountTable& counts, const CountRequest& request) {
    const QStringList used = request.usedColumnsIn(counts);
    std::vector<const TextColumn*> unused;
    for (const TextColumn& column : counts.table.columns)
        if (!used.contains(column.name))
            unused.push_back(&column);
    return unused;
}

CountTally emptyTally(const QStringList& strata, std::size_t cells, const QString& label) {
    if (static_cast<double>(cells) * static_cast<double>(strata.size()) > limits::countCells)
        refuse(tr("%1 makes %2 areas times periods in %3 strata; the limit on their product is %4. Use longer periods "
                  "or fewer strata.",
                  label, cells, strata.size(), limits::countCells));
    return {strata, StratifiedCounts(strata.size(), std::vector<double>(cells)), std::vector(cells, noIndex)};
}

/// How much each of an area's times, which are in order, gives to a period.
struct TimeWeights {
    std::size_t first = 0;
    std::vector<double> weights{1};
    bool isEstimate = false;
};

TimeWeights weightsInPeriod(std::span<const double> times, const Timeline& timeline, std::size_t period) {
    const double middle = timeline.middleOf(period);
    const auto after = static_cast<std::size_t>(std::ranges::lower_bound(times, middle) - times.begin());
    std::size_t begin = after;
    std::size_t end = after;
    while (begin > 0 && timeline.periodAt(times[begin - 1]) == period)
        --begin;
    while (end < times.size() && timeline.periodAt(times[end]) == period)
        ++end;
    if (begin < end)
        return {begin, std::vector(end - begin, 1 / static_cast<double>(end - begin))};
    if (after == 0 || after == times.size())
        return {std::min(after, times.size() - 1), {1}, true};
    const double later = (middle - times[after - 1]) / (times[after] - times[after - 1]);
    return {after - 1, {1 - later, later}, true};
}

} // namespace

QString stratumName(std::span<const TextColumn* const> columns, std::size_t row) {
    QString name = columns.empty() ? QString() : columns.front()->cells[row];
    for (std::size_t column = 1; column < columns.size(); ++column)
        name += QStringLiteral(" / ") + columns[column]->cells[row];
    return name;
}

CountRows::CountRows(const CountTable& counts, const CountRequest& request, const Timeline* timeline)
    : mCounts(counts), mRequest(request), mTimeline(timeline), mAreas(counts.areas), mStrata(mAreas.size()) {
    placeInStrata();
    placeInTime();
    mHasFixedPopulation = populationIsFixed();
    checkRepeats();
}

void CountRows::placeInStrata() {
    for (const QString& name : mRequest.strataColumns)
        if (const TextColumn* column = mCounts.table.find(name))
            mKeyColumns.push_back(column);
    QHash<QString, std::uint32_t> byName;
    QHash<QString, std::uint32_t> byKey;
    for (std::size_t row = 0; row < mAreas.size(); ++row) {
        mRequest.progress.step(row, mAreas.size());
        if (mAreas[row] == noIndex)
            continue;
        const QString name = stratumName(mKeyColumns, row);
        if (!byName.contains(name)) {
            const QString key = looseKey(name);
            if (!byKey.contains(key)) {
                byKey.insert(key, static_cast<std::uint32_t>(mStratumNames.size()));
                mStratumNames << name;
            }
            byName[name] = byKey[key];
        }
        mStrata[row] = byName[name];
    }
    if (mStratumNames.isEmpty())
        refuse(tr("%1 has no row that can be used. Check its IDs and strata.", mCounts.table.label));
}

/// Tables often omit a stratum in which nobody lives, but a misspelt or lost row looks the same.
void CountRows::noteAbsentStrata(std::span<const std::uint32_t> censusOfRow, const CountTally& censuses) const {
    const auto strata = static_cast<std::size_t>(mStratumNames.size());
    std::vector<bool> present(censuses.rows.size() * strata);
    for (std::size_t row = 0; row < censusOfRow.size(); ++row)
        if (censusOfRow[row] != noIndex)
            present[censusOfRow[row] * strata + mStrata[row]] = true;
    const auto first = static_cast<std::size_t>(std::find(present.begin(), present.end(), false) - present.begin());
    if (first < present.size())
        mRequest.notify(tr(
            "%1 lacks %2 row(s) for strata that other areas have, such as %3 in %4. They were taken to have no people.",
            mCounts.table.label, QString::number(std::count(present.begin(), present.end(), false)),
            inQuotes(mStratumNames[static_cast<int>(first % strata)]),
            inQuotes(mRequest.areaNames[mAreas[censuses.rows[first / strata]]])));
}

void CountRows::placeInTime() {
    const TextColumn* column = mTimeline != nullptr ? mCounts.table.find(mRequest.timeColumn) : nullptr;
    if (column == nullptr)
        return;
    mTimes = mRequest.progress.checked(mTimeline->timesOf(mCounts.table, *column));
    QHash<QString, int> dates;
    for (std::size_t row = 0; mTimeline->mergesDates() && row < mAreas.size(); ++row)
        mDates.push_back(*dates.insert(column->cells[row], dates.value(column->cells[row], static_cast<int>(row))));
    std::size_t outside = 0;
    for (std::size_t row = 0; row < mAreas.size(); ++row) {
        if (mAreas[row] != noIndex && std::isnan(mTimes[row]))
            mAreas[row] = noIndex;
        outside += mAreas[row] != noIndex && periodOf(row) == noIndex ? 1 : 0;
    }
    if (outside > 0)
        mRequest.notify(Finding::reading(
            tr("%1: %2 row(s) lie outside the periods studied.", mCounts.table.title(*column), outside)));
}

std::uint32_t CountRows::periodOf(std::size_t row) const {
    return mAreas[row] == noIndex ? noIndex : periodOfTime(row);
}

std::uint32_t CountRows::periodOfTime(std::size_t row) const {
    if (lacksTime(row) || mCounts.reasonFor(row))
        return noIndex;
    return isTimed() ? static_cast<std::uint32_t>(mTimeline->periodAt(mTimes[row]).value_or(noIndex)) : 0;
}

bool CountRows::populationIsFixed() const {
    if (mRequest.population.table != &mCounts || mRequest.cases.table != &mCounts || !mKeyColumns.empty())
        return false;
    for (const QString& name : mRequest.population.names) {
        const std::vector<QString>& cells = mCounts.table.column(name).cells;
        std::vector<const QString*> first(mRequest.areaNames.size());
        for (std::size_t row = 0; row < mAreas.size(); ++row) {
            if (mAreas[row] == noIndex)
                continue;
            if (first[mAreas[row]] == nullptr)
                first[mAreas[row]] = &cells[row];
            if (*first[mAreas[row]] != cells[row])
                return false;
        }
    }
    return true;
}

std::vector<std::uint32_t> CountRows::sortedRows() const {
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 0; row < mAreas.size(); ++row)
        if (mAreas[row] != noIndex)
            rows.push_back(row);
    std::ranges::stable_sort(rows, {},
                             [&](std::uint32_t row) { return std::tuple(mAreas[row], momentOf(row), mStrata[row]); });
    mRequest.progress.check();
    return rows;
}

// Rows for one area, time and stratum may be separate cases, or be split by a column that was not asked for. Otherwise
// one is a mistake, and adding them up would count its people twice.
void CountRows::checkRepeats() {
    const bool isCaseList = mRequest.cases.table == &mCounts && (mRequest.cases.names.isEmpty() || mCounts.isLayer());
    const bool holdsPeople = mRequest.population.table == &mCounts || mRequest.expected.table == &mCounts;
    if (isCaseList && (!holdsPeople || mHasFixedPopulation))
        return;
    const std::vector<const TextColumn*> unused = unusedColumns(mCounts, mRequest);
    const auto sameKey = [&](std::uint32_t a, std::uint32_t b) {
        return mAreas[a] == mAreas[b] && momentOf(a) == momentOf(b) && mStrata[a] == mStrata[b];
    };
    const std::vector<std::uint32_t> rows = sortedRows();
    QStringList split;
    QStringList twice;
    std::uint32_t firstTwice = noIndex;
    QSet<QString> rests;
    QSet<const TextColumn*> differing;
    const auto restOf = [&](std::uint32_t row) {
        QString rest;
        for (const TextColumn* column : unused)
            rest += column->cells[row] + u'\n';
        return rest;
    };
    for (std::size_t index = 1; index < rows.size(); ++index) {
        mRequest.progress.check();
        const std::uint32_t row = rows[index];
        const std::uint32_t before = rows[index - 1];
        if (!sameKey(row, before)) {
            rests.clear();
            continue;
        }
        for (const TextColumn* column : unused)
            if (column->cells[row] != column->cells[before])
                differing << column;
        rests << restOf(before);
        const bool isTwice = rests.contains(restOf(row));
        (isTwice ? twice : split) << (mCounts.isLayer() ? mRequest.areaNames[mAreas[row]]
                                                        : mCounts.table.column(mCounts.idColumn).cells[row]);
        firstTwice = isTwice ? std::min(firstTwice, row) : firstTwice;
    }
    twice.removeDuplicates();
    if (!twice.isEmpty() && (holdsPeople || (!isTimed() && mRequest.cases.table != &mCounts)))
        refuse(
            tr("%1 repeats the ID, period and stratum of an earlier row. Repeated IDs: %2. Remove or add up such rows, "
               "or name the columns that tell them apart as STRATA_FIELDS or TIME_FIELD.",
               mCounts.table.place(firstTwice), listInQuotes(twice, 20)));
    split << twice;
    split.removeDuplicates();
    for (const TextColumn* column : unused)
        if (differing.contains(column))
            mAddedOver << column->name;
    mRepeatedIds = split;
}

CountTally CountRows::sumInto(std::span<const std::uint32_t> slotOfRow, std::size_t slotCount,
                              const QStringList& columns, const QStringList& labels, CountKind kind) const {
    const auto width = std::max<std::size_t>(columns.size(), 1);
    QStringList strata;
    for (const QString& name : mStratumNames)
        for (const QString& label : width > 1 ? labels : QStringList{QString()})
            strata << (name.isEmpty() || label.isEmpty() ? name + label : name + QStringLiteral(" / ") + label);
    CountTally tally = emptyTally(strata, slotCount, mCounts.table.label);
    const GapRules gaps = kind == CountKind::Events ? mRequest.gaps : mRequest.gaps.withoutZeros();
    for (std::size_t column = 0; column < width; ++column) {
        mRequest.progress.check();
        const std::vector<double> values = columns.isEmpty()
                                               ? std::vector(mAreas.size(), 1.0)
                                               : readCountColumn(mCounts, columns[static_cast<int>(column)],
                                                                 kind != CountKind::Expected, gaps, mRequest.notify);
        for (std::uint32_t row = 0; row < values.size(); ++row) {
            if (const std::uint32_t slot = slotOfRow[row]; slot != noIndex) {
                tally.counts[mStrata[row] * width + column][slot] += values[row];
                tally.rows[slot] = std::min(tally.rows[slot], row);
            }
        }
    }
    return tally;
}

CountTally CountRows::sum(const QStringList& columns, const QStringList& labels, CountKind kind) const {
    const std::size_t areas = mRequest.areaNames.size();
    std::vector<std::uint32_t> cells(mAreas.size(), noIndex);
    for (std::size_t row = 0; row < cells.size(); ++row)
        if (const std::uint32_t period = periodOf(row); period != noIndex)
            cells[row] = static_cast<std::uint32_t>(period * areas + mAreas[row]);
    return sumInto(cells, areas * periodCount(), columns, labels, kind);
}

CountTally CountRows::level(const QStringList& columns, CountKind kind) const {
    // A census is the rows of one area at one time.
    const bool onceEach = mHasFixedPopulation && mRepeatedIds.isEmpty();
    const std::size_t areas = mRequest.areaNames.size();
    std::vector<std::uint32_t> censusOfRow(mAreas.size(), noIndex);
    std::vector<double> times;
    std::vector<std::pair<std::size_t, std::size_t>> firstAndCount(areas);
    std::pair<double, int> moment;
    for (const std::uint32_t row : sortedRows()) {
        auto& [first, count] = firstAndCount[mAreas[row]];
        if (count > 0 && onceEach)
            continue;
        if (count == 0 || moment != momentOf(row)) {
            moment = momentOf(row);
            first = times.size() - count++;
            times.push_back(timeOf(row));
        }
        censusOfRow[row] = static_cast<std::uint32_t>(times.size() - 1);
    }
    const CountTally censuses = sumInto(censusOfRow, times.size(), columns, columns, kind);
    noteAbsentStrata(censusOfRow, censuses);

    CountTally tally = emptyTally(censuses.strata, areas * periodCount(), mCounts.table.label);
    std::size_t estimates = 0;
    for (std::size_t cell = 0; cell < tally.rows.size(); ++cell) {
        mRequest.progress.step(cell, tally.rows.size());
        const auto [first, count] = firstAndCount[cell % areas];
        if (count == 0)
            continue;
        const std::size_t period = cell / areas;
        const TimeWeights within = isTimed() && !onceEach
                                       ? weightsInPeriod(std::span(times).subspan(first, count), *mTimeline, period)
                                       : TimeWeights();
        const double share = mTimeline != nullptr ? mTimeline->periods()[period].share : 1;
        estimates += within.isEstimate ? 1 : 0;
        tally.rows[cell] = censuses.rows[first + within.first];
        for (std::size_t stratum = 0; stratum < tally.counts.size(); ++stratum)
            for (std::size_t index = 0; index < within.weights.size(); ++index)
                tally.counts[stratum][cell] +=
                    share * within.weights[index] * censuses.counts[stratum][first + within.first + index];
    }
    if (estimates > 0 && mRequest.cases.table != &mCounts)
        mRequest.notify(
            tr("%1 has no row for %2 area-period(s). Their population was interpolated from the area's nearest times.",
               mCounts.table.label, estimates));
    return tally;
}

} // namespace clusterscope
