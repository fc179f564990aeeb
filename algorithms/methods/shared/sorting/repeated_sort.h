#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace clusterscope {

/// Sorts thousands of numbers thousands of times, keeping its memory between calls: two radix passes over the keys'
/// places within their range, then a comparison sort of the few that this leaves together.
///
/// With Boost's pdqsort in its place, a whole circular scan of 10,000 places takes 1.8 times the processor time with
/// 999 simulations, and 2.2 times with 99.
class RepeatedSort {
public:
    /// The indices of the keys, which must be finite, from the smallest; equal keys in the order given.
    std::span<const std::uint32_t> operator()(std::span<const double> keys);

private:
    void sortByPlace(std::span<const double> keys);

    std::vector<std::uint32_t> mPlaces;
    std::vector<std::uint32_t> mOrder;
    std::vector<std::uint32_t> mHalfSorted;
    std::vector<std::uint32_t> mStarts;
};

} // namespace clusterscope
