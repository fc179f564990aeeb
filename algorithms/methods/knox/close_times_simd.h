#pragma once

#include <cstdint>
#include <span>

namespace clusterscope {

/// Shuffles are counted in multiples of this.
inline constexpr std::size_t shufflesTogether = 32;

/// The ranks of the times that are within a gap of one time.
struct RankRanges {
    const std::int32_t* first;
    const std::int32_t* last;
};

/// Adds to each shuffle's count the others whose time is within range of the centre's. Each point is given by its rank
/// in every shuffle.
void addCloseTimes(const std::int32_t* centre, std::span<const std::int32_t* const> others, RankRanges ranges,
                   std::span<double> counts);

} // namespace clusterscope
