#include "methods/shared/sorting/repeated_sort.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace clusterscope {
namespace {

/// In four independent strands, which the processor works on at once.
std::pair<double, double> rangeOfKeys(std::span<const double> keys) {
    std::array<double, 4> low;
    low.fill(keys.back());
    std::array<double, 4> high = low;
    for (std::size_t start = 0; start < keys.size(); start += 4) {
        for (std::size_t strand = 0; strand < 4; ++strand) {
            const double key = keys[std::min(start + strand, keys.size() - 1)];
            low[strand] = std::min(low[strand], key);
            high[strand] = std::max(high[strand], key);
        }
    }
    return {std::ranges::min(low), std::ranges::max(high)};
}

} // namespace

void RepeatedSort::sortByPlace(std::span<const double> keys) {
    const auto count = static_cast<std::uint32_t>(keys.size());
    const int bits = std::clamp(static_cast<int>(std::bit_width(count)) - 1, 2, 11);
    const std::uint32_t digits = 1U << bits;
    const auto [low, high] = rangeOfKeys(keys);
    const double scale = (digits * digits - 1) / std::max(high - low, 1e-290);
    for (std::uint32_t index = 0; index < count; ++index)
        mPlaces[index] = static_cast<std::uint32_t>(static_cast<std::int32_t>((keys[index] - low) * scale));

    mStarts.assign(2 * digits, 0);
    std::uint32_t* const byLowDigit = mStarts.data();
    std::uint32_t* const byHighDigit = mStarts.data() + digits;
    for (const std::uint32_t place : mPlaces) {
        ++byLowDigit[place & (digits - 1)];
        ++byHighDigit[place >> bits];
    }
    std::exclusive_scan(byLowDigit, byLowDigit + digits, byLowDigit, 0U);
    std::exclusive_scan(byHighDigit, byHighDigit + digits, byHighDigit, 0U);
    for (std::uint32_t index = 0; index < count; ++index)
        mHalfSorted[byLowDigit[mPlaces[index] & (digits - 1)]++] = index;
    for (const std::uint32_t index : mHalfSorted)
        mOrder[byHighDigit[mPlaces[index] >> bits]++] = index;
}

std::span<const std::uint32_t> RepeatedSort::operator()(std::span<const double> keys) {
    for (std::vector<std::uint32_t>* scratch : {&mPlaces, &mOrder, &mHalfSorted})
        scratch->resize(keys.size());
    if (keys.empty())
        return {};
    sortByPlace(keys);

    // Places never contradict the keys, so two neighbours out of order share a place.
    for (auto at = mOrder.begin() + 1; at < mOrder.end(); ++at) {
        if (keys[at[-1]] <= keys[*at])
            continue;
        const std::uint32_t place = mPlaces[*at];
        auto first = at;
        while (first != mOrder.begin() && mPlaces[first[-1]] == place)
            --first;
        while (at + 1 != mOrder.end() && mPlaces[at[1]] == place)
            ++at;
        std::sort(first, at + 1,
                  [&](std::uint32_t a, std::uint32_t b) { return std::pair(keys[a], a) < std::pair(keys[b], b); });
    }
    return mOrder;
}

} // namespace clusterscope
