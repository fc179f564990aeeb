#include "methods/shared/sorting/radix_sort.h"

#include "methods/shared/sorting/repeated_sort.h"
#include "tests/methods/shared/patterns.h"

#include <numeric>

namespace clusterscope::test {

TEST(RadixSort, EqualsAStableSort) {
    Random random(1);
    for (const std::size_t count : {0, 1, 24, 25, 3000, 140'000}) {
        for (const int bits : {1, 9, 20, 60}) {
            // Shifting by a random amount crowds the keys near zero at every scale.
            std::vector<std::uint64_t> keys(count);
            for (std::uint64_t& key : keys)
                key = random() >> (64 - bits) >> random.below(bits);
            std::vector<std::uint32_t> order(count);
            std::iota(order.begin(), order.end(), 0);
            std::ranges::stable_sort(order, {}, [&](std::uint32_t i) { return keys[i]; });

            const SortedKeys sorted = sortItems(count, 1ULL << bits, {}, [&](std::size_t i) { return keys[i]; });
            std::ranges::sort(keys);
            EXPECT_TRUE(std::ranges::equal(sorted.order, order)) << count << " keys of " << bits << " bits";
            EXPECT_TRUE(std::ranges::equal(sorted.keys, keys));
        }
    }
}

TEST(RepeatedSort, EqualsAStableSortWithTiesAndOutliers) {
    Random random(1);
    RepeatedSort sorter;
    for (const std::size_t size : {0, 1, 2, 3, 17, 500, 5000, 40}) {
        for (const double outlier : {0.0, 1e6, -1e200}) {
            std::vector<double> keys(size, outlier);
            for (std::size_t index = 1; index < size; ++index)
                keys[index] = random.below(2) == 0 ? random.below(5) : random.normal();
            std::vector<std::uint32_t> order(size);
            std::iota(order.begin(), order.end(), 0U);
            std::ranges::stable_sort(order, {}, [&](std::uint32_t index) { return keys[index]; });
            EXPECT_THAT(sorter(keys), testing::ElementsAreArray(order));
        }
    }
}

} // namespace clusterscope::test
