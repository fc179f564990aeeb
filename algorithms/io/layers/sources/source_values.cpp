// The values of a Source's fields, as variants, texts, numbers or a table.

#include "io/formats/text/text_file.h"
#include "io/formats/values/shared_texts.h"
#include "io/layers/sources/source.h"

#include <cmath>
#include <numeric>

namespace clusterscope {
namespace {

QString textOf(const QVariant& value) {
    if (!value.isValid())
        return {};
    if (value.userType() == QMetaType::Double && std::abs(value.toDouble()) < 1e18 &&
        value.toDouble() == std::trunc(value.toDouble()))
        return QString::number(value.toLongLong());
    return value.toString().trimmed();
}

} // namespace

std::vector<QVariant> Source::values(const QString& field, const Progress& progress) const {
    const int index = fieldIndex(field);
    std::vector<QVariant> values;
    forEach({.fields = std::vector{index}}, progress, [&](std::size_t row, const Feature& feature) {
        values.resize(std::max(values.size(), row + 1));
        values[row] = feature.attributes[index];
    });
    return values;
}

std::vector<QString> Source::texts(const QString& field, const Progress& progress) const {
    const std::vector<QVariant> stored = values(field, progress);
    std::vector<QString> texts(stored.size());
    std::ranges::transform(stored, texts.begin(), textOf);
    doubtGarbled(texts, field);
    return texts;
}

TextTable Source::table(const QStringList& fields, const Progress& progress, DecimalMark mark) const {
    std::vector<int> indices;
    for (const QString& name : fields)
        if (std::ranges::count(indices, fieldIndex(name)) == 0)
            indices.push_back(fieldIndex(name));
    if (!mDataset) {
        TextTable some{mText.label, mText.origin, mText.rowNumbers, {}, mText.leftOut, mText.filteredColumns};
        for (const int index : indices)
            some.columns.push_back(mText.columns[index]);
        return some;
    }
    TextTable table{title(), TableOrigin::Layer};
    for (const int index : indices)
        table.columns.push_back({mFields[index].name, {}, {.typed = mFields[index].isNumeric(), .chosen = mark}});
    std::vector<SharedTexts> shared(indices.size());
    if (!indices.empty())
        forEach({.fields = indices}, progress, [&](std::size_t row, const Feature& feature) {
            for (std::size_t column = 0; column < indices.size(); ++column) {
                const QVariant& value = feature.attributes[indices[column]];
                const QString text = mFields[indices[column]].isFlag() && value.isValid()
                                         ? QString::number(value.toInt())
                                         : textOf(value);
                std::vector<QString>& cells = table.columns[column].cells;
                cells.resize(std::max(cells.size(), row + 1));
                cells[row] = shared[column](text);
            }
        });
    for (const TextColumn& column : table.columns)
        doubtGarbled(column.cells, column.name);
    table.rowNumbers.resize(rowCount());
    std::iota(table.rowNumbers.begin(), table.rowNumbers.end(), 1);
    table.leftOut = leftOut();
    table.filteredColumns = mFiltered ? mFiltered->columns : QStringList();
    // The layer's own filter has said which values count, too.
    table.filteredColumns << RowFilter{mOwnFilter}.columnsAmong(mFields.names());
    return table;
}

void Source::doubtGarbled(const std::vector<QString>& texts, const QString& field) const {
    const auto isForeign = [](const QString& text) {
        return std::ranges::any_of(text, [](QChar letter) { return letter.unicode() > 127; });
    };
    const auto garbled = std::ranges::find_if(
        texts, [&](const QString& text) { return isForeign(text) && !garbledWordIn(text).isEmpty(); });
    if (garbled != texts.end())
        mNotify(Finding::doubt(tr(
            "%1, field %2 has garbled text, such as %3, so different values may look alike. Set the layer's encoding "
            "(Big5, Shift-JIS, GBK or Windows-1252, say) in its properties, or in a .cpg file beside a Shapefile.",
            title(), inQuotes(field), inQuotes(*garbled))));
}

std::vector<double> Source::numbers(const QString& field, const Progress& progress) const {
    if (const Field& definition = fields()[fieldIndex(field)]; !definition.isNumeric() && !definition.isFlag())
        return parseNumberColumn(
            texts(field, progress), [&](std::size_t row) { return where(row, field); },
            mDataset ? NumberHints() : mText.column(field).hints);

    const std::vector<QVariant> stored = values(field, progress);
    std::vector<double> numbers(stored.size());
    for (std::size_t row = 0; row < stored.size(); ++row) {
        numbers[row] = stored[row].isValid() ? stored[row].toDouble() : std::nan("");
        if (std::isinf(numbers[row]))
            refuse(tr("%1 is infinite. Correct the value or leave it empty.", where(row, field)));
    }
    return numbers;
}

} // namespace clusterscope
