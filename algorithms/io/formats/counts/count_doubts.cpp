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
        refuse(
            counts.table.title(counts.table.column(name)),
            " has rows for different measures: ", listInQuotes(QStringList(values.begin(), values.end())),
            ". They cannot be added up. Filter the table to one, or if they are groups of people, name the column in "
            "STRATA_FIELDS.");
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
                Finding::doubt(phrase(counts.table.title(*time), " starts again in each ", inQuotes(column.name),
                                      ", so times of different years were mixed. To "
                                      "keep them apart, set TIME_FIELD to ",
                                      column.name, ',', time->name, '.')));
}

QString shareOfCases(double some, double all) {
    return phrase(numberText(some), " of ", countText(all, "case"), " (", percentText(some / all), ')');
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
        request.notify(phrase(counts.table.label, ": ", inQuotes(counts.unmatched.front()),
                              " was left out as the total of all areas."));
        unmatched.clear();
    }
    const double all = kept + ofTimeless + (unmatched.empty() ? 0 : ofUnmatched);
    const auto note = [&](std::size_t count, double cases, const QString& why, const QString& remedy) {
        if (cases > 0)
            request.notify(Finding::doubt(phrase(counts.table.label, ": ", shareOfCases(cases, all),
                                                 " were left out because ", why, ". ", remedy)));
        else if (count > 0)
            request.notify(phrase(counts.table.label, ": ", count, " row(s) were left out because ", why, '.'));
    };
    if (!unmatched.empty() && counts.isLayer())
        note(unmatched.size(), ofUnmatched, QStringLiteral("they are in no area"),
             QStringLiteral("Check their places, and that the areas cover the whole study."));
    else if (!unmatched.empty())
        note(unmatched.size(), ofUnmatched, "their IDs match no area: " + listInQuotes(counts.unmatched),
             QStringLiteral("Correct the IDs, or add those areas to the layer."));
    note(rows.timeless().size(), ofTimeless, "they have no time in " + inQuotes(request.timeColumn),
         QStringLiteral("Fill in their dates if you can."));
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
        request.notify(phrase(label, ": rows of different ", listInQuotes(times), " were added up in each ",
                              inQuotes(request.timeColumn), '.'));
    else if (!times.isEmpty() && holdsPeople && &counts != request.cases.table)
        request.notify(Finding::doubt(
            phrase(label, ": the population was added up over ", listInQuotes(times),
                   ". That is right only if the cases are of the same times; otherwise set TIME_FIELD.")));
    else if (!times.isEmpty())
        request.notify(Finding::reading(phrase(label, " was added up over ", listInQuotes(times),
                                               holdsPeople ? ", so its population is person-time" : "",
                                               ". To keep the periods apart, set TIME_FIELD.")));

    if (!strata.isEmpty() && holdsPeople && request.expected.table == nullptr) {
        request.notify(Finding::doubt(
            phrase("The result is not adjusted for ", listInQuotes(strata), ": the rows of ", label,
                   " were added up over them. If they are groups of people with different risks, set STRATA_FIELDS to ",
                   (request.strataColumns + strata).join(u','), '.')));
        return {true, !times.isEmpty()};
    }
    // People of different ages and sexes add up. Of other columns we cannot tell.
    if (!strata.isEmpty())
        request.notify({phrase(label, " was added up over ", listInQuotes(strata),
                               ". If it should not be, filter its rows or set STRATA_FIELDS."),
                        among(survey.keys).isEmpty() ? Finding::Weight::Warning : Finding::Weight::Doubt});
    else if (rows.addedOver().isEmpty())
        request.notify(
            Finding::reading(label + QStringLiteral(" has several rows for one area and time, which were added up.")));
    else if (times.isEmpty())
        request.notify({phrase(label, " has repeated IDs, whose rows were added up: ", listInQuotes(rows.repeatedIds()),
                               ". To keep strata or periods apart, name their columns as STRATA_FIELDS or TIME_FIELD."),
                        holdsPeople ? Finding::Weight::Doubt : Finding::Weight::Warning});
    return {false, holdsPeople && !times.isEmpty()};
}

} // namespace clusterscope
