#include "methods/shared/simulation/alias_tables.h"

#include <algorithm>
#include <numeric>

namespace clusterscope {

AliasTables::Table AliasTables::add(std::span<const double> weights) {
    const Table table{static_cast<std::uint32_t>(mSlots.size()), static_cast<std::uint32_t>(weights.size())};
    const double scale = table.size / std::accumulate(weights.begin(), weights.end(), 0.0);
    // Slots that rounding leaves unpaired go to the likeliest index, so that a weight of zero is never drawn.
    const auto likeliest = static_cast<std::uint32_t>(std::ranges::max_element(weights) - weights.begin());

    // The indices with less than a slot's worth are stacked from the front, the others from the back.
    std::vector<double> shares(table.size);
    std::vector<std::uint32_t> waiting(table.size);
    std::uint32_t poor = 0;
    std::uint32_t rich = table.size;
    for (std::uint32_t index = 0; index < table.size; ++index) {
        shares[index] = weights[index] * scale;
        waiting[shares[index] < 1 ? poor++ : --rich] = index;
    }
    mSlots.resize(table.start + table.size, {1, likeliest});
    while (poor > 0) {
        const std::uint32_t taker = waiting[--poor];
        const std::uint32_t giver = rich < table.size ? waiting[rich] : likeliest;
        mSlots[table.start + taker] = {static_cast<float>(shares[taker]), giver};
        shares[giver] -= 1 - shares[taker];
        if (rich < table.size && shares[giver] < 1)
            waiting[poor++] = waiting[rich++];
    }
    return table;
}

} // namespace clusterscope
