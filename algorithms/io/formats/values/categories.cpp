#include "io/formats/values/categories.h"

#include "io/formats/values/numbers.h"

#include <QHash>

#include <algorithm>
#include <utility>

namespace clusterscope {

Categories::Categories(const std::vector<QString>& cells) : ofRow(cells.size()) {
    // The readers let equal cells share their memory, so most cells are known by their address without being read.
    constexpr int addressBits = 14;
    std::vector<std::uint32_t> lastRowAt(cells.size() > 1000 ? 1 << addressBits : 1);
    QHash<QString, std::uint32_t> numbers;
    for (std::uint32_t row = 0; row < cells.size(); ++row) {
        const QString& cell = cells[row];
        const std::uint64_t mixed = reinterpret_cast<std::uintptr_t>(cell.constData()) * 0x9E3779B97F4A7C15ULL;
        const std::uint32_t last =
            std::exchange(lastRowAt[(mixed >> (64 - addressBits)) & (lastRowAt.size() - 1)], row);
        if (last < row && cells[last].constData() == cell.constData() && cells[last].size() == cell.size()) {
            ofRow[row] = ofRow[last];
            continue;
        }
        auto known = numbers.find(cell);
        if (known == numbers.end()) {
            known = numbers.insert(cell, static_cast<std::uint32_t>(values.size()));
            values.push_back(cell);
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
    // The rows with one first number are chained together. Along a chain, a table by the second number finds each
    // row's first twin. All numbers are indices, so the tables are short; one is added so that noIndex becomes 0.
    const auto tableFor = [](const std::vector<std::uint32_t>& numbers) {
        std::uint32_t largest = 0;
        for (const std::uint32_t number : numbers)
            largest = std::max(largest, number + 1);
        return std::vector(std::size_t{largest} + 1, noIndex);
    };
    std::vector<std::uint32_t> chains = tableFor(first);
    for (auto row = static_cast<std::uint32_t>(first.size()); row-- > 0;)
        if (first[row] != noIndex)
            ofRow[row] = std::exchange(chains[first[row]], row);
    std::vector<std::uint32_t> firstTwins = tableFor(second);
    for (const std::uint32_t chain : chains) {
        for (std::uint32_t row = chain; row != noIndex; ++rows) {
            std::uint32_t& twin = firstTwins[second[row] + 1];
            if (twin == noIndex || first[twin] != first[row])
                twin = row;
            row = std::exchange(ofRow[row], twin);
        }
    }
    for (std::uint32_t row = 0; row < ofRow.size(); ++row)
        if (const std::uint32_t twin = ofRow[row]; twin != noIndex)
            ofRow[row] = twin == row ? static_cast<std::uint32_t>(count++) : ofRow[twin];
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
