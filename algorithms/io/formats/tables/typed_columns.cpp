#include "io/formats/tables/typed_columns.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// Digits that a number would not keep: a leading zero, or more than a double holds.
bool isCodeOfDigits(const QString& cell) {
    return cell.size() > 1 && (cell.startsWith(u'0') || cell.size() > 15) &&
           std::ranges::all_of(cell, [](QChar letter) { return letter.isDigit(); });
}

bool hasTimeOfDay(const QString& cell) {
    static const QRegularExpression midnight(QStringLiteral("[T ]0?0:00(:00(\\.0+)?)?Z?$"));
    return cell.contains(u':') && !cell.contains(midnight);
}

Column asText(const TextColumn& column) {
    std::vector<QString> cells = column.cells;
    std::ranges::replace_if(cells, &QString::isEmpty, QString());
    return {column.name, std::move(cells)};
}

Column asNumbers(const TextTable& table, const TextColumn& column) {
    std::vector<double> numbers = parseNumberColumn(column.cells, table.places(column), column.hints);
    const auto isWhole = [](double number) {
        return std::isnan(number) || (number == std::floor(number) && std::abs(number) < 1e15);
    };
    if (!std::ranges::all_of(numbers, isWhole))
        return {column.name, std::move(numbers)};
    std::vector<std::int64_t> integers(numbers.size());
    std::ranges::transform(numbers, integers.begin(), [](double number) {
        return std::isnan(number) ? nullInteger : static_cast<std::int64_t>(number);
    });
    return {column.name, std::move(integers)};
}

/// A spreadsheet has such a mixture when some of its dates were typed as text.
bool mixesDatesAndDayNumbers(const std::vector<QString>& values) {
    return std::ranges::any_of(values, isSpreadsheetDay) && !std::ranges::all_of(values, isSpreadsheetDay) &&
           std::ranges::all_of(values,
                               [](const QString& cell) { return isSpreadsheetDay(cell) || looksLikeDate(cell); });
}

/// A spreadsheet set to the other order turns 03/04 into a day number, wrongly, and leaves 13/04 as text.
void noteDayNumbers(const TextTable& table, const TextColumn& column, std::vector<QString> values,
                    const Notify& notify) {
    std::erase_if(values, looksLikeDate);
    const std::vector<QDate> days = parseDateColumn(values, table.places(column));
    const QString mixed = tr("%1 has a spreadsheet's day numbers among its dates.", table.title(column));
    if (days.size() >= 5 && std::ranges::all_of(days, [](QDate day) { return day.day() <= 12; }))
        notify(Finding::doubt(tr("%1 None is after the 12th, so the spreadsheet has probably swapped their days and "
                                 "months. Check them against the source.",
                                 mixed)));
    else
        notify(Finding::reading(mixed));
}

Column typedColumn(const TextTable& table, const TextColumn& column, const TypingOptions& options) {
    const auto isAmong = [&](const QStringList& names) {
        return std::ranges::any_of(names, [&](const QString& name) { return &table.column(name) == &column; });
    };
    const auto asDates = [&] {
        return Column{column.name, parseDateColumn(column.cells, table.places(column),
                                                   table.dateOrderOf(column, options.order, options.notify))};
    };
    if (isAmong(options.dates))
        return asDates();
    std::vector<QString> values = column.cells;
    std::erase_if(values, isMissingValue);
    if (isAmong(options.texts) || values.empty() || std::ranges::any_of(values, isCodeOfDigits))
        return asText(column);
    options.progress.check();

    if (holdsDatesAsNumbers(column.name, values)) {
        options.notify(tr("%1 has numbers such as %2, which were read as dates.", table.title(column), values.front()));
        return asDates();
    }
    if (mixesDatesAndDayNumbers(values)) {
        noteDayNumbers(table, column, values, options.notify);
        return asDates();
    }
    std::vector<QString> sample;
    for (std::size_t row = 0; row < values.size(); row += values.size() / 1000 + 1)
        sample.push_back(values[row]);
    const bool mostlyNumbers = 2 * std::ranges::count_if(sample, looksLikeNumber) > std::ssize(sample);
    const auto dates = mostlyNumbers ? 0 : std::ranges::count_if(sample, looksLikeDate);
    if (dates > 0 && std::ranges::any_of(values, hasTimeOfDay))
        return asText(column);
    if (dates == std::ssize(sample))
        return asDates();
    try {
        if (mostlyNumbers)
            return asNumbers(table, column);
        if (2 * dates > std::ssize(sample))
            return asDates();
    } catch (const InputError& error) {
        options.notify(tr("%1 The column was kept as text.", causeOf(error)));
    }
    return asText(column);
}

} // namespace

Table typedColumns(const TextTable& table, const TypingOptions& options) {
    Table typed;
    for (const TextColumn& column : table.columns) {
        options.progress.report(static_cast<double>(typed.columns().size()) /
                                static_cast<double>(table.columns.size()));
        typed.add(typedColumn(table, column, options));
    }
    return typed;
}

} // namespace clusterscope
