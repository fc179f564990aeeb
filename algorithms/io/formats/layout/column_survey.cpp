#include "io/formats/layout/column_survey.h"

#include "io/formats/time/calendars.h"
#include "io/formats/values/column_names.h"

#include <algorithm>
#include <array>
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

/// Whether nearly every area has the same values, as of weeks or age codes. Counts never do.
bool repeatsInEachArea(const Categories& column, const RowGroups& areas) {
    std::vector<std::size_t> signatures(areas.count);
    for (std::size_t row = 0; row < column.ofRow.size(); ++row)
        if (areas.ofRow[row] != noIndex)
            signatures[areas.ofRow[row]] += qHash(column.values[column.ofRow[row]], 1);
    std::map<std::size_t, std::size_t> areasWith;
    std::size_t most = 0;
    for (const std::size_t signature : signatures)
        most = std::max(most, ++areasWith[signature]);
    return areas.count >= 3 && 5 * most >= 4 * areas.count;
}

/// Whether the rows are numbered one by one, as the cases in a list are.
bool numbersTheRows(const TextColumn& column, std::size_t distinct) {
    if (distinct < 20 || distinct < column.cells.size())
        return false;
    const auto [least, most] = std::ranges::minmax(numbersToInspect(column));
    return most - least + 1 == static_cast<double>(distinct);
}

/// Whether a column such as "Measles, current week" has numbers that no week, month or day has.
bool exceedsItsTime(const TextColumn& column) {
    using enum Term;
    const QString words = wordsOfName(column.name);
    if (says(words, {Date, Year, Period}) ||
        wordsBesides(words, {Day, Week, Month, Quarter, Epidemiological, Number, Filler}).isEmpty())
        return false;
    const std::vector<double> numbers = numbersToInspect(column);
    return 5 * std::ranges::count(numbers, 0) > std::ssize(numbers) ||
           std::ranges::any_of(numbers, [](double number) { return number > 53 && number < 10'000; });
}

bool holdsNumbers(const std::vector<QString>& values, ColumnMeaning meaning) {
    const auto isCount = [](const QString& value) {
        return looksLikeNumber(value) || (isSuppressedValue(value) && !ageBandIn(value));
    };
    return holdsForMost(values, isCount) ||
           (meaning != ColumnMeaning::Age && std::ranges::any_of(values, looksLikeNumber) &&
            !holdsForMost(values, isAgeBand) && !holdsForMost(values, isTimeLabel) &&
            std::ranges::count_if(values, std::not_fn(looksLikeNumber)) <= 2);
}

/// The list of the survey that a column belongs in; null for none.
QStringList* listFor(const TextColumn& column, bool isFirst, const RowGroups& areas, ColumnSurvey& survey) {
    using enum ColumnMeaning;
    const Categories cells(column.cells);
    std::vector<QString> values = cells.values;
    std::erase_if(values, isMissingValue);
    const ColumnMeaning meaning = meaningOfName(column.name);
    if (values.empty())
        return nullptr;
    const bool isNumeric = holdsNumbers(values, meaning);
    const bool isRowNumber = isNumeric && survey.isLong && numbersTheRows(column, values.size());
    const bool isNamedAsId = meaning == Code || (meaning == Cases && !isNumeric) ||
                             (isRowNumber && column.name != QStringLiteral("field_1"));
    if (survey.isLong && isNamedAsId && values.size() >= 5 && 10 * values.size() >= 9 * column.cells.size())
        survey.identifier = column.name;
    const auto isCode = [](const QString& value) {
        return !value.contains(u'.') && !value.contains(u' ') && !looksLikeDate(value) &&
               !numbersInName(value).isEmpty();
    };
    if (survey.isLong && values.size() >= 30 && 50 * values.size() >= 49 * column.cells.size() && !isRowNumber &&
        !namesCounts(column.name) && holdsForMost(values, isCode))
        survey.numbersRecords = true;
    if (isRowNumber)
        return nullptr;
    if (isNumeric && (namesCounts(column.name) || namesOneTime(column.name) || ageBandIn(column.name)))
        return &survey.numbers;
    // Counts of about two thousand would not be so few and so often the same.
    const bool isFew = 2 * values.size() <= column.cells.size() + 1;
    const bool areYears = isFew && column.cells.size() > 1 && std::ranges::all_of(values, [](const QString& value) {
                              return isPlausibleYear(value) || !looksLikeNumber(value);
                          });
    if ((meaning == Time && !(isNumeric && exceedsItsTime(column))) ||
        (isNumeric ? areYears || holdsDatesAsNumbers(column.name, values) : holdsForMost(values, isTimeLabel)))
        return &survey.times;
    if (meaning == Age || meaning == Sex ||
        (!isNumeric && values.size() > 1 &&
         (holdsForMost(values, isAgeBand) || (values.size() <= 4 && std::ranges::count_if(values, namesSex) >= 2))))
        return &survey.strata;
    const bool tellsRowsApart = survey.isLong && isFew && areas.splitBy(cells.ofRow).count > areas.count;
    // R and pandas number the rows in a first column without a name.
    if (!isNumeric || meaning == Code || meaning == Coordinate || (isFirst && column.name == QStringLiteral("field_1")))
        return tellsRowsApart ? &survey.keys : nullptr;
    if (tellsRowsApart && meaning == Unknown &&
        (repeatsInEachArea(cells, areas) || says(wordsOfName(column.name), {Term::Classification, Term::Status})))
        return &survey.keys;

    return &survey.numbers;
}

} // namespace

ColumnSurvey ColumnSurvey::besides(const QStringList& used) const {
    ColumnSurvey rest = *this;
    for (QStringList* names : {&rest.numbers, &rest.times, &rest.strata, &rest.keys})
        for (const QString& name : used)
            names->removeAll(name);
    return rest;
}

ColumnSurvey surveyColumns(const CountTable& counts) {
    const RowGroups areas(counts.areas);
    ColumnSurvey survey{.isLong = !areas.areSingleRows()};
    for (const TextColumn& column : counts.table.columns)
        if (QStringList* list = column.name == counts.idColumn
                                    ? nullptr
                                    : listFor(column, &column == &counts.table.columns.front(), areas, survey))
            *list << column.name;
    return survey;
}

bool namesCounts(const QString& name) {
    using enum ColumnMeaning;
    return std::ranges::count(std::array{Cases, Deaths, Population, Expected, Controls}, meaningOfName(name)) > 0;
}

bool isTimeLabel(const QString& text) {
    return looksLikeDate(text) || isPlausibleYear(text) || YearParts::of({}, {text}).has_value();
}

bool namesOneTime(const QString& name) {
    const QString words = wordsOfName(name);
    const bool isNumbered =
        numbersInName(name).size() == 1 && says(words, {Term::Week, Term::Month, Term::Quarter, Term::WeekSign}) &&
        wordsBesides(words, {Term::Week, Term::Month, Term::Quarter, Term::WeekSign, Term::Filler}) ==
            words.section(u' ', -1);
    return isTimeLabel(name) || isNumbered || monthNamed(name) > 0;
}

} // namespace clusterscope
