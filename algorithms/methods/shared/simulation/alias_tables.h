#pragma once

#include "methods/shared/simulation/random.h"

#include <vector>

namespace clusterscope {

/// Discrete distributions side by side in one array, each drawn from with one random number and one look-up
/// (Walker's alias method).
class AliasTables {
public:
    struct Table {
        std::uint32_t start = 0;
        std::uint32_t size = 0;
    };

    /// Adds the distribution that gives each index in proportion to its weight. Some weight must be positive.
    Table add(std::span<const double> weights);
    std::size_t size() const { return mSlots.size(); }

    std::uint32_t draw(Table table, Random& random) const { return pick(table, random.uniform()); }
    /// The index for a uniform number in [0, 1).
    std::uint32_t pick(Table table, double uniform) const {
        const double spot = uniform * table.size;
        const auto index = static_cast<std::uint32_t>(spot);
        const Slot& slot = mSlots[table.start + index];
        // Chosen by arithmetic, because a branch here would be mispredicted every other time.
        const auto isOwn = static_cast<std::uint32_t>(spot - index < slot.ownShare);
        return slot.alias + isOwn * (index - slot.alias);
    }

private:
    struct Slot {
        float ownShare;
        std::uint32_t alias;
    };

    std::vector<Slot> mSlots;
};

} // namespace clusterscope
