#include "io/formats/layout/strata_columns.h"

#include "io/formats/values/column_names.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The ages of a label, which may be one age in years.
std::optional<AgeBand> agesIn(const QString& label) {
    const std::optional<double> years = parsePlainNumber(QString(label).replace(u',', u'.'));
    if (!years)
        return ageBandIn(label);
    return *years >= 0 && *years <= 130 ? std::optional(AgeBand{static_cast<int>(*years), static_cast<int>(*years)})
                                        : std::nullopt;
}

/// Gives each value that the population lacks the label of the one band that holds its ages, if there is one. Returns
/// whether any changed.
bool putIntoBands(std::vector<QString>& values, const std::vector<QString>& labels) {
    const IdIndex known(labels);
    bool isChanged = false;
    for (QString& value : values) {
        const std::optional<AgeBand> ages = known.find(value) ? std::nullopt : agesIn(value);
        const auto holdsIt = [&](const QString& label) {
            return ages && ageBandIn(label).value_or(AgeBand{1, 0}).holds(*ages);
        };
        if (std::ranges::count_if(labels, holdsIt) == 1) {
            value = *std::ranges::find_if(labels, holdsIt);
            isChanged = true;
        }
    }
    return isChanged;
}

/// The population's column for a stratum of the cases: its namesake, or the one of ages. That one takes its name.
const TextColumn* columnOfPeople(const QString& name, CountLayout& layout) {
    CountTable& people = *layout.population.table;
    if (const TextColumn* namesake = people.table.find(name))
        return namesake;
    const auto isAge = [](const QString& one) { return meaningOfName(one) == ColumnMeaning::Age; };
    const QStringList strata = layout.surveyOf(people).strata;
    if (!isAge(name) || std::ranges::count_if(strata, isAge) != 1)
        return nullptr;
    TextColumn& ages =
        *std::ranges::find(people.table.columns, *std::ranges::find_if(strata, isAge), &TextColumn::name);
    ages.name = name;
    layout.survey(people);
    return &ages;
}

} // namespace

void settleStrata(CountLayout& layout, bool findsThem) {
    CountTable& cases = *layout.cases.table;
    const CountColumns& people = layout.population;
    const ColumnSurvey survey = layout.surveyOf(cases);
    const bool areNamed = !layout.strataColumns.isEmpty();
    if (people.table == nullptr || (!areNamed && (!findsThem || !survey.isLong || cases.isLayer())))
        return;
    for (TextColumn& column : cases.table.columns) {
        if (!(areNamed ? layout.usedColumnsIn(cases).contains(column.name) &&
                             layout.strataColumns.contains(column.name, Qt::CaseInsensitive)
                       : survey.strata.contains(column.name)))
            continue;
        const TextColumn* theirs = columnOfPeople(column.name, layout);
        const std::vector<QString> labels =
            theirs != nullptr ? distinctValues(theirs->cells) : std::vector(people.names.begin(), people.names.end());
        Categories cells(column.cells);
        const bool isBanded = meaningOfName(column.name) == ColumnMeaning::Age && putIntoBands(cells.values, labels);
        std::vector<QString> present;
        for (std::size_t row = 0; row < cells.ofRow.size(); ++row)
            if (cases.areas[row] != noIndex)
                present.push_back(cells.values[cells.ofRow[row]]);
        present = Categories(present).values;
        const IdIndex known(labels);
        const auto isKnown = [&](const QString& value) { return known.find(value) || known.isAmbiguous(value); };
        if (!areNamed && (present.size() < 2 || !std::ranges::all_of(present, isKnown)))
            continue;
        if (!areNamed)
            layout.strataColumns << column.name;
        for (std::size_t row = 0; isBanded && row < cells.ofRow.size(); ++row)
            column.cells[row] = cells.values[cells.ofRow[row]];
        if (isBanded)
            layout.notify(
                Finding::reading(tr("%1 was put into the population's age bands.", cases.table.title(column))));
    }
    if (!areNamed && !layout.strataColumns.isEmpty())
        layout.notify(
            Finding::reading(tr("%1 gives the strata in %2.", cases.table.label, listInQuotes(layout.strataColumns))));
}

} // namespace clusterscope
