#include "io/formats/counts/column_survey.h"

#include "io/formats/time/calendars.h"
#include "io/formats/values/column_names.h"

#include <QSet>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

namespace clusterscope {
namespace {

bool isPlausibleYear(const QString& text) {
    const double number = parsePlainNumber(text).value_or(0);
    return number >= 1900 && number <= 2100 && number == std::floor(number);
}

bool isAgeBand(const QString& text) {
    return ageBandIn(text).has_value();
}

template <typename Test>
bool holdsForMost(const std::vector<QString>& values, const Test& test) {
    const std::span sample = std::span(values).first(std::min<std::size_t>(values.size(), 200));
    return 2 * std::ranges::count_if(sample, test) > std::ssize(sample);
}

/// Whether a column has several values within some area.
bool variesWithinAreas(const TextColumn& column, const CountTable& counts) {
    std::map<std::uint32_t, const QString*> first;
    for (std::size_t row = 0; row < column.cells.size(); ++row)
        if (counts.areas[row] != noIndex &&
            *first.try_emplace(counts.areas[row], &column.cells[row]).first->second != column.cells[row])
            return true;
    return false;
}

/// Whether nearly every area has the same values, as of weeks or age codes. Counts never do.
bool repeatsInEachArea(const TextColumn& column, const CountTable& counts) {
    std::map<std::uint32_t, std::size_t> signatures;
    for (std::size_t row = 0; row < column.cells.size(); ++row)
        if (counts.areas[row] != noIndex)
            signatures[counts.areas[row]] += std::hash<std::u16string>()(column.cells[row].toStdU16String());
    std::map<std::size_t, std::size_t> areasWith;
    std::size_t most = 0;
    for (const auto& [area, signature] : signatures)
        most = std::max(most, ++areasWith[signature]);
    return signatures.size() >= 3 && 5 * most >= 4 * signatures.size() && variesWithinAreas(column, counts);
}

/// Whether the rows are numbered one by one, as the cases in a list are.
bool numbersTheRows(const TextColumn& column, std::size_t distinct) {
    if (distinct < 20 || distinct < column.cells.size())
        return false;
    const auto [least, most] = std::ranges::minmax(numbersToInspect(column));
    return most - least + 1 == static_cast<double>(distinct);
}

/// The list of the survey that a column belongs in; null for none.
QStringList* listFor(const TextColumn& column, const CountTable& counts, ColumnSurvey& survey) {
    using enum ColumnMeaning;
    const std::vector<QString> values = distinctValues(column.cells);
    const ColumnMeaning meaning = meaningOfName(column.name);
    if (values.empty())
        return nullptr;
    const bool isNumeric =
        holdsForMost(values,
                     [](const QString& value) {
                         return looksLikeNumber(value) || (isSuppressedValue(value) && !ageBandIn(value));
                     }) ||
        (meaning != Age && std::ranges::any_of(values, looksLikeNumber) && !holdsForMost(values, isAgeBand) &&
         !holdsForMost(values, isTimeLabel) && std::ranges::count_if(values, std::not_fn(looksLikeNumber)) <= 2);
    if (isNumeric && survey.isLong && numbersTheRows(column, values.size()))
        return nullptr;
    const bool namesCounts =
        meaning == Cases || meaning == Deaths || meaning == Population || meaning == Expected || meaning == Controls;
    if (isNumeric && (namesCounts || isTimeLabel(column.name) || ageBandIn(column.name)))
        return &survey.numbers;
    // Counts of about two thousand would not be so few and so often the same.
    const bool areYears =
        std::ranges::all_of(values,
                            [](const QString& value) { return isPlausibleYear(value) || !looksLikeNumber(value); }) &&
        2 * values.size() <= column.cells.size();
    if (meaning == Time ||
        (isNumeric ? areYears || holdsDatesAsNumbers(column.name, values) : holdsForMost(values, isTimeLabel)))
        return &survey.times;
    if (meaning == Age || meaning == Sex ||
        (!isNumeric && values.size() > 1 &&
         (holdsForMost(values, isAgeBand) || (values.size() <= 4 && std::ranges::count_if(values, namesSex) >= 2))))
        return &survey.strata;
    // R and pandas number the rows in a first column without a name.
    const bool isRowNumber = &column == &counts.table.columns.front() && column.name == QStringLiteral("field_1");
    if (isNumeric && meaning != Code && meaning != Coordinate && !isRowNumber)
        return survey.isLong && meaning == Unknown && repeatsInEachArea(column, counts) ? &survey.keys
                                                                                        : &survey.numbers;
    return survey.isLong && 2 * values.size() <= column.cells.size() + 1 && variesWithinAreas(column, counts)
               ? &survey.keys
               : nullptr;
}

} // namespace

std::vector<QString> distinctValues(const std::vector<QString>& cells) {
    QSet<QString> seen;
    std::vector<QString> distinct;
    for (const QString& cell : cells)
        if (!seen.contains(cell) && !isMissingValue(*seen.insert(cell)))
            distinct.push_back(cell);
    return distinct;
}

bool isTimeLabel(const QString& text) {
    return looksLikeDate(text) || isPlausibleYear(text) || YearParts::of({}, {text}).has_value();
}

bool hasEqualRows(const CountTable& counts) {
    std::map<std::uint32_t, std::size_t> rows;
    for (const std::uint32_t area : counts.areas)
        ++rows[area];
    rows.erase(noIndex);
    return std::ranges::all_of(rows, [&](const auto& area) { return area.second == rows.begin()->second; });
}

ColumnSurvey surveyColumns(const CountTable& counts, const QStringList& used) {
    QSet<std::uint32_t> areas(counts.areas.begin(), counts.areas.end());
    areas.remove(noIndex);
    ColumnSurvey survey{.isLong = areas.size() < std::ssize(counts.areas) - std::ranges::count(counts.areas, noIndex)};
    for (const TextColumn& column : counts.table.columns)
        if (QStringList* list = used.contains(column.name) ? nullptr : listFor(column, counts, survey))
            *list << column.name;
    return survey;
}

} // namespace clusterscope
