#include "io/formats/layout/row_keys.h"

#include "io/formats/values/column_names.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// The values that a column has in the rows that count.
QStringList valuesInAreas(const TextColumn& column, const CountTable& counts) {
    const Categories cells(column.cells);
    std::vector<bool> isSeen(cells.values.size());
    QStringList values;
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
        if (const std::uint32_t value = cells.ofRow[row]; counts.areas[row] != noIndex && !isSeen[value]) {
            isSeen[value] = true;
            values << cells.values[value];
        }
    }
    return values;
}

bool hasTotal(const QStringList& values) {
    return std::ranges::any_of(values, [](const QString& value) { return says(wordsOfName(value), Term::Total); });
}

/// Whether times are not of one kind, as with "2016-2020" or "Total" among years.
bool mixesTimes(const QStringList& values) {
    const auto isSpanOfYears = [](const QString& value) {
        const QStringList numbers = numbersInName(value);
        return numbers.size() == 2 && numbers[0].size() == 4 && numbers[1].size() == 4;
    };
    const auto spans = std::ranges::count_if(values, isSpanOfYears);
    return hasTotal(values) || (spans > 0 && spans < values.size());
}

/// In a column that is named as ages any number is one, and in one of sexes so is a letter that begins no word for a
/// total.
bool areGroupsOfPeople(const QString& column, QStringList values) {
    const ColumnMeaning meaning = meaningOfName(column);
    const auto isOtherSex = [](const QString& value) {
        return value.size() == 1 && !QStringLiteral("ABPT").contains(value, Qt::CaseInsensitive);
    };
    for (QString& value : values)
        if (isMissingValue(value) || (meaning == ColumnMeaning::Sex && isOtherSex(value)))
            value.clear();
        else if (meaning == ColumnMeaning::Age && !numbersInName(value).isEmpty())
            value.prepend(QStringLiteral("age "));
    return areSeparateGroups(values);
}

/// Whether nearly every value lies in one area, as the names of its villages do.
bool liesWithinAreas(const TextColumn& column, const QStringList& values, const CountTable& counts) {
    const RowGroups areas(counts.areas);
    // A table that is analysed in time alone is one area, and its IDs are of the places in that.
    const bool areIds = wordsBesides(wordsOfName(column.name), {Term::Code, Term::Name}).isEmpty();
    return (areas.count > 1 || areIds) && std::cmp_greater(values.size(), areas.count) &&
           std::ranges::none_of(values, meansTotal) && std::ranges::none_of(values, isMissingValue) &&
           areas.splitBy(column.cells).count < 1.5 * values.size();
}

/// Whether one value has at least as many as all the others together in every area, as a total that has a code would.
bool oneMayBeTotal(const TextColumn& column, const CountTable& counts, const QStringList& countColumns) {
    const Categories cells(column.cells);
    const RowGroups areas(counts.areas);
    const RowGroups parts = areas.splitBy(cells.ofRow);
    const std::vector<double> ofRow = knownSumsOf(counts.table, countColumns);
    std::vector<double> ofArea(areas.count);
    std::vector<double> ofPart(parts.count);
    for (std::size_t row = 0; row < ofRow.size(); ++row) {
        if (areas.ofRow[row] != noIndex) {
            ofArea[areas.ofRow[row]] += ofRow[row];
            ofPart[parts.ofRow[row]] += ofRow[row];
        }
    }
    std::vector<std::size_t> areasLed(cells.values.size());
    std::vector<bool> isSeen(parts.count);
    for (std::size_t row = 0; row < ofRow.size(); ++row) {
        if (const std::uint32_t part = parts.ofRow[row]; part != noIndex && !isSeen[part]) {
            isSeen[part] = true;
            areasLed[cells.ofRow[row]] += 2 * ofPart[part] >= ofArea[areas.ofRow[row]] ? 1 : 0;
        }
    }
    for (std::size_t value = 0; value < areasLed.size(); ++value) {
        const QString& label = cells.values[value];
        if (10 * areasLed[value] >= 9 * areas.count && parts.count > 2 * areas.count && !ageBandIn(label) &&
            !namesSex(label))
            return true;
    }
    return false;
}

} // namespace

RowKeys::RowKeys(const CountTable& counts, const CountLayout& layout, const QString& timeColumn)
    : series(counts.areas), moments(series) {
    const TextTable& table = counts.table;
    const ColumnSurvey survey = layout.surveyOf(counts).besides({timeColumn});
    if (const TextColumn* time = table.find(timeColumn)) {
        moments = moments.splitBy(time->cells);
        if (moments.count > series.count && !layout.isTimed() && mixesTimes(valuesInAreas(*time, counts)))
            overlapping << time->name;
    }
    QStringList named;
    for (const QString& name : layout.strataColumns)
        if (const TextColumn* column = table.find(name))
            named << column->name;
    // The keys that give most rows a twin.
    QStringList regular;
    // The most telling column of each kind is taken until none tells more.
    for (const QStringList& kind : {named, survey.strata, survey.keys, survey.times}) {
        while (!moments.areSingleRows()) {
            layout.progress.check();
            std::pair<std::size_t, QString> best{moments.count, {}};
            for (const QString& name : kind)
                if (const std::size_t count = moments.splitBy(table.column(name).cells).count; count > best.first)
                    best = {count, name};
            if (best.second.isEmpty())
                break;
            all << best.second;
            if (2 * best.first >= 3 * moments.count)
                regular << best.second;
            moments = moments.splitBy(table.column(best.second).cells);
            series = series.splitBy(table.column(best.second).cells);
        }
    }

    const QStringList countColumns = &counts == layout.cases.table ? layout.cases.names : layout.countColumnsIn(counts);
    for (const QString& name : all) {
        const TextColumn& column = table.column(name);
        const QStringList values = valuesInAreas(column, counts);
        const auto hasOwnPeople = [&] {
            if (layout.population.table != &counts || layout.population.names.isEmpty())
                return false;
            RowGroups rest(counts.areas);
            for (const QString& other : all + QStringList{timeColumn, layout.population.names.front()})
                if (other != name && table.find(other) != nullptr)
                    rest = rest.splitBy(table.column(other).cells);
            return 10 * rest.count >= 8 * moments.count;
        };
        const auto isYearOrPart = [&] {
            return says(wordsOfName(name), {Term::Year, Term::Month, Term::Week, Term::Day}) && !mixesTimes(values);
        };
        const bool addsUp =
            survey.times.contains(name)
                ? isYearOrPart()
                : liesWithinAreas(column, values, counts) ||
                      (!hasTotal(values) &&
                       (named.contains(name) ||
                        ((survey.strata.contains(name) ? areGroupsOfPeople(name, values) : hasOwnPeople()) &&
                         !oneMayBeTotal(column, counts, countColumns))));
        // Records of separate cases differ in many things, each of which tells only a few of them apart.
        const bool areRecords =
            !survey.identifier.isEmpty() || survey.numbersRecords || (counts.isLayer() && !moments.areSingleRows());
        if (!addsUp && (!areRecords || regular.contains(name) || hasTotal(values) ||
                        says(wordsOfName(name), Term::Classification)))
            overlapping << name;
    }
}

} // namespace clusterscope
