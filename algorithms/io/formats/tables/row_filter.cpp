#include "io/formats/tables/row_filter.h"

#include "io/formats/values/categories.h"

#include <ogr_feature.h>

#include <QRegularExpression>

#include <cmath>

namespace clusterscope {
namespace {

/// A column's different values as the filter compares them: numbers if there are any, and else texts.
struct ComparedColumn {
    Categories cells;
    std::vector<double> numbers;
    bool emptyIsNull = false;
};

/// The number of each value; empty unless the column is one of numbers. Codes with leading zeros are texts.
std::vector<double> comparedNumbers(const std::vector<QString>& values, NumberHints hints) {
    const auto isCode = [](const QString& value) { return value.size() > 1 && value[0] == u'0' && value[1].isDigit(); };
    try {
        if (std::ranges::none_of(values, isCode) && !std::ranges::all_of(values, isMissingValue))
            return parseNumberColumn(
                values, [](std::size_t) { return QString(); }, hints);
    } catch (const InputError&) {
        return {};
    }
    return {};
}

ComparedColumn comparedColumn(const TextTable& table, const TextColumn& column, DateOrder order) {
    ComparedColumn compared{Categories(column.cells)};
    std::vector<QString>& values = compared.cells.values;
    compared.numbers = comparedNumbers(values, column.hints);
    const std::vector<bool> isDate = areWholeDates(
        compared.numbers.empty() && std::ranges::any_of(values, looksLikeDate) ? values : std::vector<QString>());
    std::vector<QString> dates(isDate.size());
    for (std::size_t value = 0; value < dates.size(); ++value)
        dates[value] = isDate[value] && looksLikeDate(values[value]) ? values[value] : QString();
    const auto where = [&](std::size_t value) {
        return table.places(column)(std::ranges::find(compared.cells.ofRow, value) - compared.cells.ofRow.begin());
    };
    const std::vector<QDate> days =
        parseDateColumn(dates, where, dates.empty() ? order : table.dateOrderOf(column, order, ignoreNote));
    for (std::size_t value = 0; value < days.size(); ++value)
        values[value] = days[value].isValid() ? days[value].toString(Qt::ISODate) : values[value];
    return compared;
}

void setCell(OGRFeature& feature, int field, const ComparedColumn& column, std::size_t row) {
    const std::uint32_t value = column.cells.ofRow[row];
    const QString& text = column.cells.values[value];
    if (column.numbers.empty() ? column.emptyIsNull && isMissingValue(text) : std::isnan(column.numbers[value]))
        feature.SetFieldNull(field);
    else if (column.numbers.empty())
        feature.SetField(field, text.toUtf8().constData());
    else
        feature.SetField(field, column.numbers[value]);
}

QString nameInSql(QString name) {
    static const QRegularExpression plain(
        QStringLiteral(
            "^(?!(all|and|as|asc|between|by|cast|desc|distinct|escape|except|exclude|from|hidden|i?like|in|is|"
            "join|left|limit|not|null|offset|on|or|order|select|union|where)$)[a-z]\\w*$"),
        QRegularExpression::CaseInsensitiveOption);
    return name.contains(plain) ? name : u'"' + name.replace(u'"', QStringLiteral("\\\"")) + u'"';
}

} // namespace

QStringList RowFilter::columnsAmong(const QStringList& names) const {
    QStringList mentioned;
    for (const QString& name : names)
        if (condition.contains(name.section(u'"', 0, 0), Qt::CaseInsensitive))
            mentioned << name;
    return mentioned;
}

RowFilter::Outcome RowFilter::test(const TextTable& table, const QStringList& names) const {
    const std::shared_ptr<OGRFeatureDefn> fields(new OGRFeatureDefn(), [](OGRFeatureDefn* held) { held->Release(); });
    fields->Reference();
    std::vector<ComparedColumn> columns;
    for (const QString& name : columnsAmong(names)) {
        columns.push_back(comparedColumn(table, table.column(name), dateOrder));
        columns.back().emptyIsNull = condition.contains(
            QRegularExpression(QRegularExpression::escape(name) + QStringLiteral("\"?\\s+is\\s+(not\\s+)?null\\b"),
                               QRegularExpression::CaseInsensitiveOption));
        OGRFieldDefn field(name.toUtf8().constData(), columns.back().numbers.empty() ? OFTString : OFTReal);
        fields->AddFieldDefn(&field);
    }
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    OGRFeatureQuery query;
    if (query.Compile(fields.get(), condition.toUtf8().constData()) != OGRERR_NONE)
        refuse(tr(
            "%1 cannot be applied to %2: %3 Write a condition such as status <> 'Not a case', with texts in single "
            "quotes, on the columns %4.",
            title, table.label, QString::fromUtf8(CPLGetLastErrorMsg()).section(u'\n', 0, 0), listInQuotes(names, 30)));

    Outcome outcome;
    OGRFeature feature(fields.get());
    for (std::uint32_t row = 0; row < table.rowCount(); ++row) {
        for (int field = 0; field < std::ssize(columns); ++field)
            setCell(feature, field, columns[field], row);
        if (query.Evaluate(&feature) != 0)
            outcome.kept.push_back(row);
    }
    const CPLStringList used(query.GetUsedFields());
    for (int index = 0; index < used.size(); ++index)
        outcome.columns << QString::fromUtf8(used[index]);
    if (outcome.kept.empty())
        refuse(tr("%1 keeps no row of %2. Check its values and their spelling.", title, table.label));
    outcome.leftOut = {tr("by the filter %1", condition), table.rowCount() - outcome.kept.size()};
    return outcome;
}

void RowFilter::applyTo(TextTable& table) const {
    if (condition.trimmed().isEmpty())
        return;
    const Outcome outcome = test(table, table.columnNames());
    table.keepRows(outcome.kept);
    table.filteredColumns << outcome.columns;
    table.leftOut.push_back(outcome.leftOut);
}

QString conditionOn(const TextColumn& column, const std::vector<QString>& values, bool isNegated) {
    const std::vector<QString> all = Categories(column.cells).values;
    const std::vector<double> numbers = comparedNumbers(all, column.hints);
    const QString name = nameInSql(column.name);
    QStringList literals;
    bool hasNull = false;
    for (QString value : values) {
        const double number = numbers.empty() ? 0 : numbers[std::ranges::find(all, value) - all.begin()];
        hasNull = hasNull || std::isnan(number);
        if (!std::isnan(number))
            literals << (numbers.empty() ? u'\'' + value.replace(u'\'', QStringLiteral("''")) + u'\''
                                         : QString::number(number, 'g', 15));
    }
    QString test = literals.size() == 1
                       ? QStringLiteral("%1 %2 %3").arg(name, isNegated ? "<>" : "=", literals.front())
                       : QStringLiteral("%1 %2 (%3)").arg(name, isNegated ? "NOT IN" : "IN", literals.join(", "));
    if (literals.isEmpty())
        return name + (isNegated ? " IS NOT NULL" : " IS NULL");
    // A missing number passes no comparison.
    const bool lacksSome = std::ranges::any_of(numbers, [](double number) { return std::isnan(number); });
    return lacksSome && hasNull != isNegated ? QStringLiteral("%1 OR %2 IS NULL").arg(test, name) : test;
}

} // namespace clusterscope
