#pragma once

#include <QStringList>

#include <cstdint>
#include <limits>
#include <vector>

namespace clusterscope {

/// In a list of areas, periods, groups or rows: none.
inline constexpr std::uint32_t noIndex = std::numeric_limits<std::uint32_t>::max();

/// A column as its different values and the number of each row's, so that each value is looked at once.
struct Categories {
    explicit Categories(const std::vector<QString>& cells);

    /// In the order in which they first appear.
    std::vector<QString> values;
    std::vector<std::uint32_t> ofRow;
};

/// The values of a column that are not missing, in the order in which they first appear.
std::vector<QString> distinctValues(const std::vector<QString>& cells);

/// The rows of a table, in groups of those that agree in some columns.
struct RowGroups {
    /// Rows with the same number are a group. Those with noIndex are in none, and stay so.
    explicit RowGroups(const std::vector<std::uint32_t>& numbers);

    /// The groups of the rows that also agree in these numbers.
    RowGroups splitBy(const std::vector<std::uint32_t>& numbers) const;
    RowGroups splitBy(const std::vector<QString>& cells) const { return splitBy(Categories(cells).ofRow); }
    /// Whether no two rows share a group.
    bool areSingleRows() const { return count == rows; }
    /// Whether all groups have equally many rows.
    bool areEqual() const;

    /// Groups are numbered from 0 in the order in which they first appear.
    std::vector<std::uint32_t> ofRow;
    std::size_t count = 0;
    /// How many rows are in some group.
    std::size_t rows = 0;

private:
    RowGroups(const std::vector<std::uint32_t>& first, const std::vector<std::uint32_t>& second);
};

} // namespace clusterscope
