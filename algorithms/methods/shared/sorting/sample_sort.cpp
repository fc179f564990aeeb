#include "methods/shared/sorting/sample_sort.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/simulation/random.h"

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace clusterscope {
namespace {

/// Divides values among buckets, from the highest. Odd buckets hold the values equal to a splitter and even ones those
/// between two, so a value that fills much of the input gets a bucket to itself, which needs no sorting.
template <typename Value>
class Splitters {
public:
    explicit Splitters(std::span<const Value> values) {
        constexpr std::size_t valuesPerBucket = 4096;
        constexpr std::size_t samplesPerBucket = 8;
        const std::size_t ranges = std::bit_floor(std::clamp<std::size_t>(values.size() / valuesPerBucket, 1, 4096));
        std::vector<Value> sample(ranges * samplesPerBucket, -std::numeric_limits<Value>::infinity());
        Random random(1);
        std::size_t found = 0;
        for (std::size_t draw = 0; ranges > 1 && found < sample.size() && draw < 64 * sample.size(); ++draw)
            if (const Value value = values[random.below(static_cast<std::uint32_t>(values.size()))];
                std::isfinite(value))
                sample[found++] = value;
        std::ranges::sort(sample, std::greater());
        for (std::size_t range = 1; range < ranges; ++range)
            mValues.push_back(sample[range * found / ranges]);
        mValues.push_back(-std::numeric_limits<Value>::infinity());
    }

    /// The last bucket takes what is not finite.
    std::size_t bucketCount() const { return 2 * mValues.size(); }

    std::uint16_t bucketOf(Value value) const {
        if (!std::isfinite(value))
            return static_cast<std::uint16_t>(bucketCount() - 1);
        std::size_t above = 0;
        for (std::size_t step = mValues.size() / 2; step > 0; step /= 2)
            above += step * static_cast<std::size_t>(mValues[above + step - 1] > value);
        return static_cast<std::uint16_t>(2 * above + (mValues[above] == value ? 1 : 0));
    }

private:
    std::vector<Value> mValues;
};

template <typename Value>
void sortBucket(std::span<const Value> values, std::span<std::uint32_t> indices) {
    struct Item {
        Value value;
        std::uint32_t index;
    };
    std::vector<Item> items(indices.size());
    std::ranges::transform(indices, items.begin(), [&](std::uint32_t index) { return Item{values[index], index}; });
    boost::sort::pdqsort_branchless(items.begin(), items.end(),
                                    [](const Item& a, const Item& b) { return a.value > b.value; });
    std::ranges::transform(items, indices.begin(), &Item::index);
}

template <typename Value>
std::vector<std::uint32_t> sampleSort(std::span<const Value> values, const Progress& progress) {
    const Splitters<Value> splitters(values);
    std::vector<std::uint16_t> buckets(values.size());
    parallelBlocks(values.size(), 1 << 16, progress.part(0, 0.2), [&](std::size_t begin, std::size_t end) {
        for (std::size_t index = begin; index < end; ++index)
            buckets[index] = splitters.bucketOf(values[index]);
    });

    std::vector<std::size_t> start(splitters.bucketCount(), 0);
    for (const std::uint16_t bucket : buckets)
        ++start[bucket];
    std::exclusive_scan(start.begin(), start.end(), start.begin(), std::size_t{0});

    std::vector<std::uint32_t> order(start.back());
    std::vector<std::size_t> next = start;
    const Progress placing = progress.part(0.2, 0.4);
    for (std::uint32_t index = 0; index < values.size(); ++index) {
        placing.step(index, values.size());
        if (buckets[index] + 1U < start.size())
            order[next[buckets[index]]++] = index;
    }

    parallelFor(start.size() / 2, progress.part(0.4, 1), [&](std::size_t range) {
        sortBucket(values, std::span(order).subspan(start[2 * range], start[2 * range + 1] - start[2 * range]));
    });
    return order;
}

} // namespace

std::vector<std::uint32_t> descendingOrder(std::span<const float> values, const Progress& progress) {
    return sampleSort(values, progress);
}

std::vector<std::uint32_t> descendingOrder(std::span<const double> values, const Progress& progress) {
    return sampleSort(values, progress);
}

} // namespace clusterscope
