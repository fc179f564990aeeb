#include "io/formats/counts/count_doubts.h"

#include "io/formats/counts/column_survey.h"
#include "io/formats/values/column_names.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace clusterscope {
namespace {

/// Whatever cannot be read counts as none.
double casesInRows(const CountColumns& cases, std::span<const std::uint32_t> rows) {
    double sum = cases.names.isEmpty() ? static_cast<double>(rows.size()) : 0;
    for (const QString& name : rows.empty() ? QStringList() : cases.names) {
        const TextColumn& column = cases.table->table.column(name);
        TextColumn some{name, {}, column.hints};
        for (const std::uint32_t row : rows)
            some.cells.push_back(column.cells[row]);
        for (const double value : numbersToInspect(some))
            sum += std::fmax(value, 0);
    }
    return sum;
}

/// "cases", "deaths" and "rate" in one column are different things, not parts of one.
void refuseMixedMeasures(const CountTable& counts, const QString& name) {
    using enum ColumnMeaning;
    const std::vector<QString> values = distinctValues(counts.table.column(name).cells);
    std::set<ColumnMeaning> measures;
    for (const QString& value : values)
        if (const ColumnMeaning meaning = meaningOfName(value);
            std::ranges::count(std::array{Cases, Deaths, Population, Expected, Rate, Count}, meaning) > 0)
            measures.insert(meaning);
    if (measures.size() > 1 && values.size() <= 20)
        refuse(tr("%1 has rows for different measures: %2. They cannot be added up. Filter the table to one, or if "
                  "they are groups of people, name the column in STRATA_FIELDS.",
                  counts.table.title(counts.table.column(name)),
                  listInQuotes(QStringList(values.begin(), values.end()))));
}

/// Whether weeks or months, numbered within their year, are out of order without it.
bool startsAgainIn(const TextColumn& years, const TextColumn& parts) {
    const std::vector<double> ofYear = numbersToInspect(years);
    const std::vector<double> ofPart = numbersToInspect(parts);
    std::set<std::pair<double, double>> times;
    for (std::size_t row = 0; row < ofYear.size(); ++row)
        if (ofYear[row] >= 1800 && ofYear[row] < 2200 && ofPart[row] <= 53)
            times.emplace(ofYear[row], ofPart[row]);
    return std::ranges::adjacent_find(times, std::greater_equal(), &std::pair<double, double>::second) != times.end();
}

} // namespace

void doubtTimeWithoutYear(const CountRequest& request) {
    const CountTable& counts = *request.cases.table;
    const TextColumn* time = counts.table.find(request.timeColumn);
    for (const TextColumn& column : counts.table.columns)
        if (time != nullptr && &column != time && meaningOfName(column.name) == ColumnMeaning::Time &&
            startsAgainIn(column, *time))
            request.notify(
                Finding::doubt(tr("%1 starts again in each %2, so times of different years were mixed. To keep them "
                                  "apart, set TIME_FIELD to %3,%4.",
                                  counts.table.title(*time), inQuotes(column.name), column.name, time->name)));
}

QString shareOfCases(double some, double all) {
    return trn("%1 of %n case (%2)", "%1 of %n cases (%2)", all, numberText(some), percentText(some / all));
}

void noteLostRows(const CountTable& counts, const CountRows& rows, const CountRequest& request, double kept) {
    std::vector<std::uint32_t> unmatched;
    for (std::uint32_t row = 0; row < counts.areas.size(); ++row)
        if (counts.areas[row] == noIndex && (counts.isTotal.empty() || !counts.isTotal[row]))
            unmatched.push_back(row);
    const bool holdsCases = &counts == request.cases.table;
    const double ofUnmatched = holdsCases ? casesInRows(request.cases, unmatched) : 0;
    const double ofTimeless = holdsCases ? casesInRows(request.cases, rows.timeless()) : 0;
    if (counts.unmatched.size() == 1 && ofUnmatched == kept + ofTimeless && !request.cases.names.isEmpty()) {
        request.notify(tr("%1: %2 was left out as the total of all areas.", counts.table.label,
                          inQuotes(counts.unmatched.front())));
        unmatched.clear();
    }
    const double all = kept + ofTimeless + (unmatched.empty() ? 0 : ofUnmatched);
    const QString& label = counts.table.label;
    const auto note = [&](std::size_t count, double cases, const QString& ofCases, const QString& ofRows) {
        if (cases > 0)
            request.notify(Finding::doubt(ofCases));
        else if (count > 0)
            request.notify(ofRows);
    };
    if (!unmatched.empty() && counts.isLayer())
        note(unmatched.size(), ofUnmatched,
             tr("%1: %2 were left out because they are in no area. Check their places, and that the areas cover the "
                "whole study.",
                label, shareOfCases(ofUnmatched, all)),
             tr("%1: %2 row(s) were left out because they are in no area.", label, unmatched.size()));
    else if (!unmatched.empty())
        note(unmatched.size(), ofUnmatched,
             tr("%1: %2 were left out because their IDs match no area: %3. Correct the IDs, or add those areas to the "
                "layer.",
                label, shareOfCases(ofUnmatched, all), listInQuotes(counts.unmatched)),
             tr("%1: %2 row(s) were left out because their IDs match no area: %3.", label, unmatched.size(),
                listInQuotes(counts.unmatched)));
    note(rows.timeless().size(), ofTimeless,
         tr("%1: %2 were left out because they have no time in %3. Fill in their dates if you can.", label,
            shareOfCases(ofTimeless, all), inQuotes(request.timeColumn)),
         tr("%1: %2 row(s) were left out because they have no time in %3.", label, rows.timeless().size(),
            inQuotes(request.timeColumn)));
}

AddedPeople noteAddedRows(const CountTable& counts, const CountRows& rows, const CountRequest& request) {
    if (rows.repeatedIds().isEmpty())
        return {};
    const ColumnSurvey survey = surveyColumns(counts, request.usedColumnsIn(counts));
    const auto among = [&](const QStringList& names) {
        QStringList found;
        std::ranges::copy_if(names, std::back_inserter(found),
                             [&](const QString& name) { return rows.addedOver().contains(name); });
        return found;
    };
    const QStringList strata = among(survey.strata + survey.keys);
    const QStringList times = among(survey.times);
    const QString& label = counts.table.label;
    const bool holdsPeople = &counts == request.population.table;
    for (const QString& name : among(survey.keys))
        refuseMixedMeasures(counts, name);
    if (!times.isEmpty() && !request.timeColumn.isEmpty())
        request.notify(tr("%1: rows of different %2 were added up in each %3.", label, listInQuotes(times),
                          inQuotes(request.timeColumn)));
    else if (!times.isEmpty() && holdsPeople && &counts != request.cases.table)
        request.notify(Finding::doubt(tr("%1: the population was added up over %2. That is right only if the cases are "
                                         "of the same times; otherwise set TIME_FIELD.",
                                         label, listInQuotes(times))));
    else if (!times.isEmpty())
        request.notify(Finding::reading(holdsPeople
                                            ? tr("%1 was added up over %2, so its population is person-time. To keep "
                                                 "the periods apart, set TIME_FIELD.",
                                                 label, listInQuotes(times))
                                            : tr("%1 was added up over %2. To keep the periods apart, set TIME_FIELD.",
                                                 label, listInQuotes(times))));

    if (!strata.isEmpty() && holdsPeople && request.expected.table == nullptr) {
        request.notify(Finding::doubt(tr("The result is not adjusted for %1: the rows of %2 were added up over them. "
                                         "If they are groups of people with different risks, set STRATA_FIELDS to %3.",
                                         listInQuotes(strata), label, (request.strataColumns + strata).join(u','))));
        return {true, !times.isEmpty()};
    }
    // People of different ages and sexes add up. Of other columns we cannot tell.
    if (!strata.isEmpty())
        request.notify({tr("%1 was added up over %2. If it should not be, filter its rows or set STRATA_FIELDS.", label,
                           listInQuotes(strata)),
                        among(survey.keys).isEmpty() ? Finding::Weight::Warning : Finding::Weight::Doubt});
    else if (rows.addedOver().isEmpty())
        request.notify(Finding::reading(tr("%1 has several rows for one area and time, which were added up.", label)));
    else if (times.isEmpty())
        request.notify({tr("%1 has repeated IDs, whose rows were added up: %2. To keep strata or periods apart, name "
                           "their columns as STRATA_FIELDS or TIME_FIELD.",
                           label, listInQuotes(rows.repeatedIds())),
                        holdsPeople ? Finding::Weight::Doubt : Finding::Weight::Warning});
    return {false, holdsPeople && !times.isEmpty()};
}

} // namespace clusterscope
