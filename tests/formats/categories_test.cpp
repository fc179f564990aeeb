#include "io/formats/values/categories.h"
#include "io/formats/values/shared_texts.h"
#include "methods/shared/simulation/random.h"

#include <gmock/gmock.h>

#include <map>

namespace clusterscope::test {
namespace {

template <typename Key>
std::uint32_t numberInOrderOfComing(std::map<Key, std::uint32_t>& numbers, const Key& key) {
    return numbers.emplace(key, numbers.size()).first->second;
}

TEST(Categories, NumberEqualCellsAlikeWhetherOrNotTheyShareMemory) {
    Random random(1);
    SharedTexts shared;
    std::vector<QString> cells;
    std::map<QString, std::uint32_t> numbers;
    std::vector<std::uint32_t> plain;
    for (int row = 0; row < 40'000; ++row) {
        const QString text = row % 97 == 0 ? QString() : QString::number(random.below(9000));
        cells.push_back(row % 3 == 0 ? text : shared(text));
        plain.push_back(numberInOrderOfComing(numbers, text));
    }
    EXPECT_EQ(Categories(cells).ofRow, plain);
}

TEST(RowGroups, AreThoseOfAMapOfPairs) {
    Random random(2);
    for (const std::uint32_t kinds : {1, 7, 60, 3000}) {
        const auto draw = [&] { return random.below(10) == 0 ? noIndex : random.below(kinds); };
        std::vector<std::uint32_t> first(3000);
        std::vector<std::uint32_t> second(first.size());
        std::ranges::generate(first, draw);
        std::ranges::generate(second, draw);
        std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
        std::vector<std::uint32_t> plain;
        for (std::size_t row = 0; row < first.size(); ++row)
            plain.push_back(first[row] == noIndex ? noIndex
                                                  : numberInOrderOfComing(numbers, {first[row], second[row]}));
        const RowGroups groups = RowGroups(first).splitBy(second);
        EXPECT_EQ(groups.ofRow, plain);
        EXPECT_EQ(groups.count, numbers.size());
        EXPECT_EQ(groups.rows, first.size() - std::ranges::count(first, noIndex));
    }
}

} // namespace
} // namespace clusterscope::test
