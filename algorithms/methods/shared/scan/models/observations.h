#pragma once

#include "methods/shared/scan/models/set_statistic.h"

#include <algorithm>

namespace clusterscope {

/// Refuses to shuffle more cases than the limits allow.
void checkShuffleWork(double cases, const Simulation& simulation);

/// Observations whose traits a replicate shuffles among them, or among those of one day of the week.
template <typename Trait>
class Observations {
public:
    Observations(const AreaCounts& counts, const ScanSettings& settings)
        : mAreas(counts.areas), mGroups(settings.adjustments.forWeekdays ? daysInWeek : 1) {}

    void add(std::size_t cell, const Trait& trait, std::size_t times = 1) {
        Group& group = mGroups[cell / mAreas % mGroups.size()];
        group.cells.insert(group.cells.end(), times, static_cast<std::uint32_t>(cell));
        group.traits.insert(group.traits.end(), times, trait);
    }

    /// Calls addTerms(row, trait) for each, with the traits shuffled unless `random` is null.
    template <typename AddTerms>
    void tally(TermRows rows, Random* random, const AddTerms& addTerms) const {
        for (const Group& group : mGroups) {
            std::vector<std::uint32_t> cells = group.cells;
            if (random != nullptr)
                random->shuffle(std::span(cells));
            for (std::size_t index = 0; index < cells.size(); ++index)
                addTerms(rows[cells[index]], group.traits[index]);
        }
    }

private:
    struct Group {
        std::vector<std::uint32_t> cells;
        std::vector<Trait> traits;
    };

    std::size_t mAreas;
    std::vector<Group> mGroups;
};

} // namespace clusterscope
