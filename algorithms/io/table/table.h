#pragma once

#include <QDate>
#include <QString>
#include <QVariant>

#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <variant>
#include <vector>

namespace clusterscope {

/// NULL in a column of whole numbers. In the other columns it is NaN, a null QString or an invalid QDate.
inline constexpr std::int64_t nullInteger = std::numeric_limits<std::int64_t>::min();
inline constexpr double nullNumber = std::numeric_limits<double>::quiet_NaN();

struct Column {
    QString name;
    std::variant<std::vector<std::int64_t>, std::vector<double>, std::vector<QString>, std::vector<QDate>> values;

    std::size_t size() const;
    /// An invalid QVariant for NULL.
    QVariant at(std::size_t row) const;
};

/// One named value of a row. Its C++ type decides the type of the column.
struct Entry {
    template <typename T>
    Entry(QString name, const T& value) : name(std::move(name)), value(stored(value)) {}

    template <typename T>
    static auto stored(const T& value) {
        if constexpr (std::is_integral_v<T>)
            return static_cast<std::int64_t>(value);
        else if constexpr (std::is_floating_point_v<T>)
            return static_cast<double>(value);
        else if constexpr (std::is_same_v<T, QDate>)
            return value;
        else if constexpr (std::is_same_v<T, std::string>)
            return QString::fromStdString(value);
        else
            return QString(value);
    }

    QString name;
    std::variant<std::int64_t, double, QString, QDate> value;
};
using Row = std::vector<Entry>;

/// Results as typed columns, on their way to a layer or a report.
class Table {
public:
    /// Adds a column of project(item) for each item: add("count", cells, &Cell::count).
    template <typename Items, typename Projection = std::identity>
    Table& add(QString name, const Items& items, Projection project = {}) {
        std::vector<decltype(Entry::stored(std::invoke(project, *std::begin(items))))> values;
        values.reserve(std::size(items));
        for (const auto& item : items)
            values.push_back(Entry::stored(std::invoke(project, item)));
        return add({std::move(name), std::move(values)});
    }
    Table& add(Column column);
    /// The first row makes the columns; later ones must have the same names and types in the same order.
    Table& addRow(const Row& row);
    /// Adds the rows of a table with the same columns; an empty table takes those columns.
    Table& append(const Table& other);

    const std::vector<Column>& columns() const { return mColumns; }
    const Column& column(const QString& name) const;
    std::size_t rowCount() const { return mColumns.empty() ? 0 : mColumns.front().size(); }

private:
    std::vector<Column> mColumns;
};

} // namespace clusterscope
