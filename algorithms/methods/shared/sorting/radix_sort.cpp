#include "methods/shared/sorting/radix_sort.h"

#include "methods/shared/control/parallel.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

namespace clusterscope {
namespace {

constexpr int firstDigitBits = 9;
constexpr int largestDigitBits = 13;
constexpr std::size_t shortRun = 24;

int bitsOf(std::uint64_t value) {
    return static_cast<int>(std::bit_width(value));
}

/// Sorts stretches of a SortedKeys in place, most significant digit first.
class RunSorter {
public:
    RunSorter(SortedKeys& sorted, const Progress& progress)
        : mKeys(sorted.keys.data()), mOrder(sorted.order.data()), mProgress(progress) {}

    void sort(std::size_t begin, std::size_t end) {
        // Runs that are left unsorted are short, so the insertion moves no key far.
        if (end - begin <= shortRun || !distribute(begin, end))
            insert(begin, end);
    }

private:
    /// Orders by the leading digit of what differs, and sorts the long runs. Returns whether that was the last digit.
    bool distribute(std::size_t begin, std::size_t end) {
        const std::size_t size = end - begin;
        if (size > lightBlock)
            mProgress.check();
        std::uint64_t low = mKeys[begin];
        std::uint64_t high = low;
        for (std::size_t i = begin; i < end; ++i) {
            low = std::min(low, mKeys[i]);
            high = std::max(high, mKeys[i]);
        }
        if (low == high)
            return true;
        const int shift = std::max(0, bitsOf(high - low) - std::min(largestDigitBits, bitsOf(size) + 2));

        mSpareKeys.assign(mKeys + begin, mKeys + end);
        mSpareOrder.assign(mOrder + begin, mOrder + end);
        std::vector<std::uint32_t> next(((high - low) >> shift) + 1);
        for (const std::uint64_t key : mSpareKeys)
            ++next[(key - low) >> shift];
        std::exclusive_scan(next.begin(), next.end(), next.begin(), static_cast<std::uint32_t>(begin));
        for (std::size_t i = 0; i < size; ++i) {
            const std::uint32_t at = next[(mSpareKeys[i] - low) >> shift]++;
            mKeys[at] = mSpareKeys[i];
            mOrder[at] = mSpareOrder[i];
        }
        if (shift == 0)
            return true;
        for (const std::uint32_t runEnd : next) {
            if (runEnd - begin > shortRun)
                sort(begin, runEnd);
            begin = runEnd;
        }
        return false;
    }

    void insert(std::size_t begin, std::size_t end) {
        for (std::size_t i = begin + 1; i < end; ++i) {
            for (std::size_t at = i; at > begin && mKeys[at - 1] > mKeys[at]; --at) {
                std::swap(mKeys[at - 1], mKeys[at]);
                std::swap(mOrder[at - 1], mOrder[at]);
            }
        }
    }

    std::uint64_t* mKeys;
    std::uint32_t* mOrder;
    const Progress& mProgress;
    UnsetVector<std::uint64_t> mSpareKeys;
    UnsetVector<std::uint32_t> mSpareOrder;
};

template <typename Visit>
void forEachKey(std::size_t begin, std::size_t end, const KeyWriter& writeKeys, const Visit& visit) {
    std::array<std::uint64_t, 512> batch;
    for (std::size_t first = begin; first < end; first += batch.size()) {
        const std::span keys(batch.data(), std::min(batch.size(), end - first));
        writeKeys(first, keys);
        for (std::size_t i = 0; i < keys.size(); ++i)
            visit(first + i, keys[i]);
    }
}

} // namespace

SortedKeys sortByKey(std::size_t count, std::uint64_t keyLimit, const KeyWriter& writeKeys, const Progress& progress) {
    SortedKeys sorted;
    sorted.keys.reserve(count + SortedKeys::spare);
    sorted.keys.resize(count);
    sorted.order.resize(count);

    // The first digit is counted for each block of items, which then knows where to put its own.
    constexpr std::size_t buckets = 1 << firstDigitBits;
    const int shift = std::max(0, bitsOf(keyLimit - 1) - firstDigitBits);
    std::vector<std::array<std::uint32_t, buckets>> next((count + lightBlock - 1) / lightBlock);
    parallelBlocks(count, lightBlock, progress.part(0, 0.2), [&](std::size_t begin, std::size_t end) {
        auto& counts = next[begin / lightBlock];
        forEachKey(begin, end, writeKeys, [&](std::size_t, std::uint64_t key) { ++counts[key >> shift]; });
    });
    std::array<std::uint32_t, buckets + 1> starts{};
    for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
        std::uint32_t at = starts[bucket];
        for (auto& block : next)
            at += std::exchange(block[bucket], at);
        starts[bucket + 1] = at;
    }
    parallelBlocks(count, lightBlock, progress.part(0.2, 0.5), [&](std::size_t begin, std::size_t end) {
        auto& places = next[begin / lightBlock];
        forEachKey(begin, end, writeKeys, [&](std::size_t item, std::uint64_t key) {
            const std::uint32_t at = places[key >> shift]++;
            sorted.keys[at] = key;
            sorted.order[at] = static_cast<std::uint32_t>(item);
        });
    });

    parallelBlocks(buckets, 8, progress.part(0.5, 1), [&](std::size_t begin, std::size_t end) {
        RunSorter sorter(sorted, progress);
        for (std::size_t bucket = begin; bucket < end; ++bucket)
            sorter.sort(starts[bucket], starts[bucket + 1]);
    });
    return sorted;
}

} // namespace clusterscope
