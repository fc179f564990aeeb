#pragma once

#include <array>
#include <cstddef>

namespace clusterscope {

/// The replicates that are judged side by side, one in each lane of the processor's vectors: four cache lines of
/// counts.
template <typename Count>
inline constexpr std::size_t laneCount = 256 / sizeof(Count);

template <typename Count>
struct alignas(64) Lanes {
    std::array<Count, laneCount<Count>> of;
};

} // namespace clusterscope
