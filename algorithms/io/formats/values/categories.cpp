#include "io/formats/values/categories.h"

#include "io/formats/values/numbers.h"

#include <QHash>

#include <algorithm>

namespace clusterscope {

Categories::Categories(const std::vector<QString>& cells) : ofRow(cells.size()) {
    QHash<QString, std::uint32_t> numbers;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        auto known = numbers.find(cells[row]);
        if (known == numbers.end()) {
            known = numbers.insert(cells[row], static_cast<std::uint32_t>(values.size()));
            values.push_back(cells[row]);
        }
        ofRow[row] = *known;
    }
}

std::vector<QString> distinctValues(const std::vector<QString>& cells) {
    std::vector<QString> distinct = Categories(cells).values;
    std::erase_if(distinct, isMissingValue);
    return distinct;
}

RowGroups::RowGroups(const std::vector<std::uint32_t>& numbers) : RowGroups(numbers, numbers) {}

RowGroups::RowGroups(const std::vector<std::uint32_t>& first, const std::vector<std::uint32_t>& second)
    : ofRow(first.size(), noIndex) {
    QHash<QPair<std::uint32_t, std::uint32_t>, std::uint32_t> groups;
    for (std::size_t row = 0; row < first.size(); ++row) {
        if (first[row] == noIndex)
            continue;
        // A new entry holds 0, so groups are stored from 1. The odd factor keeps numbers distinct, and spreads their
        // hashes.
        std::uint32_t& group = groups[{first[row], second[row] * 0x9E3779B1U}];
        group = group == 0 ? static_cast<std::uint32_t>(++count) : group;
        ofRow[row] = group - 1;
        ++rows;
    }
}

RowGroups RowGroups::splitBy(const std::vector<std::uint32_t>& numbers) const {
    return {ofRow, numbers};
}

bool RowGroups::areEqual() const {
    std::vector<std::size_t> sizes(count);
    for (const std::uint32_t group : ofRow)
        if (group != noIndex)
            ++sizes[group];
    return std::ranges::all_of(sizes, [&](std::size_t size) { return size == sizes.front(); });
}

} // namespace clusterscope
