#include "io/table/table.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace clusterscope {
namespace {

QVariant variantOf(std::int64_t value) {
    return value == nullInteger ? QVariant() : QVariant(static_cast<qlonglong>(value));
}
QVariant variantOf(double value) {
    return std::isnan(value) ? QVariant() : QVariant(value);
}
QVariant variantOf(const QString& value) {
    return value.isNull() ? QVariant() : QVariant(value);
}
QVariant variantOf(QDate value) {
    return value.isValid() ? QVariant(value) : QVariant();
}

} // namespace

std::size_t Column::size() const {
    return std::visit([](const auto& items) { return items.size(); }, values);
}

QVariant Column::at(std::size_t row) const {
    return std::visit([row](const auto& items) { return variantOf(items[row]); }, values);
}

Table& Table::add(Column column) {
    if (!mColumns.empty() && column.size() != rowCount())
        throw std::logic_error("Column " + column.name.toStdString() + " differs in length from its table.");
    mColumns.push_back(std::move(column));
    return *this;
}

Table& Table::addRow(const Row& row) {
    Table single;
    for (const Entry& entry : row)
        std::visit([&](const auto& value) { single.add({entry.name, std::vector{value}}); }, entry.value);
    return append(single);
}

Table& Table::append(const Table& other) {
    if (mColumns.empty())
        return *this = other;
    const auto alike = [](const Column& a, const Column& b) {
        return a.name == b.name && a.values.index() == b.values.index();
    };
    if (!std::ranges::equal(mColumns, other.mColumns, alike))
        throw std::logic_error("The rows added to a table have other columns.");
    for (std::size_t i = 0; i < mColumns.size(); ++i) {
        std::visit(
            [&]<typename Items>(Items& items) {
                const auto& added = std::get<Items>(other.mColumns[i].values);
                items.insert(items.end(), added.begin(), added.end());
            },
            mColumns[i].values);
    }
    return *this;
}

const Column& Table::column(const QString& name) const {
    const auto found = std::ranges::find(mColumns, name, &Column::name);
    if (found == mColumns.end())
        throw std::logic_error("The table has no column " + name.toStdString() + ".");
    return *found;
}

} // namespace clusterscope
