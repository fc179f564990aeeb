#pragma once

#include <array>
#include <cstddef>

namespace clusterscope {

/// For each mask of eight lanes, the lanes that are set. Highway 1.0's Compress copies such a table on every call.
template <typename Lane>
alignas(64) inline constexpr auto setLanes = [] {
    std::array<std::array<Lane, 8>, 256> table{};
    for (std::size_t mask = 0; mask < table.size(); ++mask)
        for (Lane lane = 0, kept = 0; lane < 8; ++lane)
            if ((mask >> lane & 1) != 0)
                table[mask][kept++] = lane;
    return table;
}();

} // namespace clusterscope
