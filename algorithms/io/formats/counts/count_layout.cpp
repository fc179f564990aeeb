#include "io/formats/counts/count_layout.h"

#include "io/formats/counts/column_survey.h"
#include "io/formats/counts/count_columns.h"
#include "io/formats/counts/time_series.h"
#include "io/formats/counts/totals.h"
#include "io/formats/values/column_names.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// The name of the column of times that stacking adds to a table.
QString stackedTimes() {
    return tr("period of the column");
}

/// TIME_FIELD may name two columns, of the year and of the week or month in it.
void joinYearAndPart(CountRequest& request) {
    const QStringList names = request.timeColumn.split(u',');
    if (names.size() != 2 || request.cases.table->table.find(request.timeColumn) != nullptr)
        return;
    for (CountTable* counts : request.tables()) {
        const TextColumn* year = counts->table.find(names[0]);
        const TextColumn* part = counts->table.find(names[1]);
        if (year == nullptr)
            continue;
        TextColumn joined{request.timeColumn, year->cells};
        for (std::size_t row = 0; part != nullptr && row < joined.cells.size(); ++row) {
            const bool isKnown = !isMissingValue(year->cells[row]) && !isMissingValue(part->cells[row]);
            joined.cells[row] =
                isKnown ? looseKey(year->cells[row]) + u'-' + looseKey(part->cells[row]).rightJustified(2, u'0')
                        : QString();
        }
        const QStringList parts{year->name, part != nullptr ? part->name : QString()};
        std::erase_if(counts->table.columns, [&](const TextColumn& column) { return parts.contains(column.name); });
        counts->table.columns.push_back(std::move(joined));
    }
}

/// A column for each time becomes a row for each, where periods are wanted.
void stackWhereTimed(CountRequest& request) {
    const CountColumns& cases = request.cases;
    if (cases.table->isLayer() || !areNamedAsTimes(cases.names))
        return;
    if (request.needsTime || !request.timeColumn.isEmpty() || request.runningTotals == RunningTotalsRule::Difference) {
        const bool isTimed = request.needsTime || !request.timeColumn.isEmpty();
        request.timeColumn = isTimed ? stackedTimes() : QString();
        stackTimeColumns(request.cases, stackedTimes(), request);
        return;
    }
    // They will be added up, which running totals must not be.
    CountTable copy = *cases.table;
    CountRequest trial = request;
    trial.notify = ignoreNote;
    trial.cases.table = &copy;
    stackTimeColumns(trial.cases, stackedTimes(), trial);
    settleRunningTotals(trial, stackedTimes(), {});
}

void findTime(CountRequest& request, const ColumnSurvey& survey) {
    const TextTable& table = request.cases.table->table;
    if (survey.times.isEmpty())
        refuse(tr(
            "%1 has no column of dates or periods that can be recognised. Set TIME_FIELD to the column with the time.",
            table.label));
    if (survey.times.size() == 2)
        refuse(tr("%1 has times in %2. Set TIME_FIELD to the column with the time, or to those of the year and the "
                  "week or month, as in year,week.",
                  table.label, listInQuotes(survey.times)));
    if (survey.times.size() > 2)
        refuse(tr("%1 has times in %2. Set TIME_FIELD to the column with the time.", table.label,
                  listInQuotes(survey.times)));
    request.timeColumn = survey.times.front();
    request.notify(Finding::reading(tr("%1 gives the time in %2.", table.label, inQuotes(request.timeColumn))));
}

/// Age and sex are strata where the population has every value that the cases have.
void findStrata(CountRequest& request, const ColumnSurvey& survey) {
    const CountColumns& people = request.population;
    for (const QString& name : survey.strata) {
        const TextColumn* theirs = people.table->table.find(name);
        const IdIndex known(theirs != nullptr ? distinctValues(theirs->cells)
                                              : std::vector(people.names.begin(), people.names.end()));
        std::vector<QString> values;
        const std::vector<QString>& cells = request.cases.table->table.column(name).cells;
        for (std::size_t row = 0; row < cells.size(); ++row)
            if (request.cases.table->areas[row] != noIndex)
                values.push_back(cells[row]);
        const auto isKnown = [&](const QString& value) { return known.find(value) || known.isAmbiguous(value); };
        if (std::ranges::none_of(values, isMissingValue) && distinctValues(values).size() > 1 &&
            std::ranges::all_of(distinctValues(values), isKnown))
            request.strataColumns << name;
    }
    if (!request.strataColumns.isEmpty())
        request.notify(Finding::reading(
            tr("%1 gives the strata in %2.", request.cases.table->table.label, listInQuotes(request.strataColumns))));
}

QStringList keyColumnsIn(const CountTable& counts, const CountRequest& request, const ColumnSurvey& survey) {
    QStringList keys = survey.strata + survey.keys;
    for (const QString& name : request.strataColumns)
        if (const TextColumn* column = counts.table.find(name); column != nullptr && !keys.contains(column->name))
            keys << column->name;
    return keys;
}

} // namespace

void recogniseLayout(CountRequest& request) {
    const bool casesWereOpen = request.cases.isOpen;
    joinYearAndPart(request);
    // One of several columns of dates cannot be the column of times.
    if (const TextColumn* time = request.cases.table->table.find(request.timeColumn);
        time != nullptr && casesWereOpen && isTimeLabel(time->name))
        request.timeColumn = stackedTimes();
    chooseCountColumns(request);
    stackWhereTimed(request);
    if (CountColumns& people = request.population; people.table != nullptr && people.table != request.cases.table &&
                                                   !people.table->isLayer() && !request.timeColumn.isEmpty() &&
                                                   areNamedAsTimes(people.names))
        stackTimeColumns(people, request.timeColumn, request);

    for (CountTable* counts : request.tables()) {
        request.progress.check();
        const ColumnSurvey survey = surveyColumns(*counts, request.usedColumnsIn(*counts));
        QStringList keys = keyColumnsIn(*counts, request, survey) + survey.times;
        if (const TextColumn* time = counts->table.find(request.timeColumn))
            keys << time->name;
        if (survey.isLong)
            markTotalRows(*counts, request, keys);
    }

    request.progress.check();
    const CountTable& cases = *request.cases.table;
    const ColumnSurvey survey = surveyColumns(cases, request.usedColumnsIn(cases));
    if (request.needsTime && request.timeColumn.isEmpty())
        findTime(request, survey);
    if (casesWereOpen && request.strataColumns.isEmpty() && request.population.table != nullptr && survey.isLong)
        findStrata(request, survey);
    const QString time = !request.timeColumn.isEmpty()                 ? request.timeColumn
                         : cases.table.find(stackedTimes()) != nullptr ? stackedTimes()
                                                                       : survey.times.value(0);
    request.progress.check();
    settleRunningTotals(request, time, keyColumnsIn(cases, request, survey));
    request.progress.check();
}

} // namespace clusterscope
