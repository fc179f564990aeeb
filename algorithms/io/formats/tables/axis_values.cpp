#include "io/formats/tables/axis_values.h"

#include "io/formats/values/angles.h"
#include "io/formats/values/column_names.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cmath>

namespace clusterscope {
namespace {

const TextColumn* columnAfter(const TextTable& table, const TextColumn& column) {
    return &column == &table.columns.back() ? nullptr : &column + 1;
}

/// The column after an axis, if it holds nothing but these hemispheres.
const TextColumn* hemispheresOf(const TextTable& table, const TextColumn& axis, const QRegularExpression& sides) {
    const std::vector<const TextColumn*> parts = minutesAndSecondsOf(table, axis);
    const TextColumn* next = columnAfter(table, parts.empty() ? axis : *parts.back());
    const auto isSide = [&](const QString& cell) { return cell.contains(sides); };
    const auto fits = [&](const QString& cell) { return isSide(cell) || isMissingValue(cell); };
    return next != nullptr && std::ranges::any_of(next->cells, isSide) && std::ranges::all_of(next->cells, fits)
               ? next
               : nullptr;
}

/// The axis with each angle in one cell, however many columns it was spread over.
TextColumn joinedAngles(const TextTable& table, const TextColumn& axis, const TextColumn* hemispheres,
                        const Notify& notify) {
    std::vector<const TextColumn*> parts = minutesAndSecondsOf(table, axis);
    if (hemispheres != nullptr)
        parts.push_back(hemispheres);
    TextColumn joined = axis;
    for (const TextColumn* part : parts) {
        notify(Finding::reading(tr("%1 was read together with %2.", table.title(axis), inQuotes(part->name))));
        for (std::size_t row = 0; row < joined.cells.size(); ++row)
            if (!isMissingValue(axis.cells[row]) && !isMissingValue(part->cells[row]))
                joined.cells[row] +=
                    u' ' + (part == hemispheres ? part->cells[row].left(1).toUpper() : part->cells[row]);
    }
    return joined;
}

std::vector<double> degreesIn(const TextTable& table, const TextColumn& column, const Notify& notify) {
    std::vector<QString> numbers = column.cells;
    std::vector<std::pair<std::size_t, double>> angles;
    bool hasO = false;
    for (std::size_t row = 0; row < numbers.size(); ++row) {
        if (const std::optional<double> angle =
                parsePlainNumber(numbers[row]) ? std::nullopt : parseAngle(numbers[row])) {
            angles.emplace_back(row, *angle);
            hasO = hasO || numbers[row].contains(u'O');
            numbers[row].clear();
        }
    }
    if (hasO)
        notify(Finding::doubt(tr("%1: O was taken as west. If it means east, replace it by E.", table.title(column))));
    std::vector<double> values = parseNumberColumn(numbers, table.places(column), column.hints);
    for (const auto& [row, angle] : angles)
        values[row] = angle;

    static const QRegularExpression negativeSide(
        QStringLiteral(u"(^| )(s|w|south|west|sur|sul|sud|oeste|ouest|ovest)( |$)|南[緯纬]|西[經经経]"));
    static const QRegularExpression eitherSide(QStringLiteral("(^| )o( |$)"));
    static const QRegularExpression positiveSide(QStringLiteral("(^| )(n|e|north|east)( |$)"));
    const QString words = wordsOfName(column.name);
    if (words.contains(positiveSide) ||
        std::ranges::any_of(values, [](double value) { return value < 0 && value >= -180; }))
        return values;
    if (words.contains(eitherSide))
        notify(Finding::doubt(
            tr("%1 was taken as east. If its O means west, put a minus sign before the values.", table.title(column))));
    if (words.contains(negativeSide)) {
        notify(Finding::reading(
            tr("%1 is south or west by its name, so its values were made negative.", table.title(column))));
        std::ranges::transform(values, values.begin(), std::negate());
    }
    return values;
}

} // namespace

std::vector<const TextColumn*> minutesAndSecondsOf(const TextTable& table, const TextColumn& degrees) {
    static const std::array units{
        QRegularExpression(QStringLiteral(u"(^| )(m|min|minut[eo][ns]?)( |$)|分$")),
        QRegularExpression(QStringLiteral(u"(^| )(s|se[cgk]|seconde?s?|segundos?|sekunden?)( |$)|秒$"))};
    const auto holdsOnly = [](const TextColumn& column, const QRegularExpression& form) {
        return std::ranges::all_of(column.cells,
                                   [&](const QString& cell) { return isMissingValue(cell) || cell.contains(form); });
    };
    static const QRegularExpression whole(QStringLiteral("^-?\\d{1,3}$"));
    static const QRegularExpression belowSixty(QStringLiteral("^[0-5]?\\d([.,]\\d+)?$"));
    std::vector<const TextColumn*> parts;
    for (const QRegularExpression& unit : units) {
        const TextColumn& before = parts.empty() ? degrees : *parts.back();
        const TextColumn* next = columnAfter(table, before);
        if (next == nullptr || !wordsOfName(next->name).contains(unit) || !holdsOnly(before, whole) ||
            !holdsOnly(*next, belowSixty))
            break;
        parts.push_back(next);
    }
    return parts;
}

std::pair<std::vector<double>, std::vector<double>>
axisValues(const TextTable& table, const TextColumn& x, const TextColumn& y, bool isDegrees, const Notify& notify) {
    if (!isDegrees)
        return {parseNumberColumn(x.cells, table.places(x), x.hints),
                parseNumberColumn(y.cells, table.places(y), y.hints)};
    static const QRegularExpression eastOrWest(QStringLiteral("^(?i)([EWOL]|east|west|o?este|leste)$"));
    static const QRegularExpression northOrSouth(QStringLiteral("^(?i)([NS]|north|south|norte|su[lr])$"));
    const TextColumn* ofX = hemispheresOf(table, x, eastOrWest);
    const TextColumn* ofY = hemispheresOf(table, y, northOrSouth);
    // S and N alone may be yes and no.
    const bool hasSides = ofX != nullptr && ofY != nullptr;
    return {degreesIn(table, joinedAngles(table, x, hasSides ? ofX : nullptr, notify), notify),
            degreesIn(table, joinedAngles(table, y, hasSides ? ofY : nullptr, notify), notify)};
}

} // namespace clusterscope
