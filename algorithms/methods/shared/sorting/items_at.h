#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace clusterscope {

/// The items at these indices, in their order. Of no items, such as weights that were not given, there are none.
template <typename Items>
auto itemsAt(const Items& items, std::span<const std::uint32_t> indices) {
    std::vector<typename Items::value_type> chosen(items.empty() ? 0 : indices.size());
    for (std::size_t i = 0; i < chosen.size(); ++i)
        chosen[i] = items[indices[i]];
    return chosen;
}

} // namespace clusterscope
