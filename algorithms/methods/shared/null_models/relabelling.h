#pragma once

#include "methods/shared/simulation/random.h"

#include <algorithm>
#include <map>
#include <vector>

namespace clusterscope {

/// The stratum of each case and of each control, such as an age band and sex. Both are empty without strata.
struct CaseStrata {
    std::vector<std::uint32_t> ofCases;
    std::vector<std::uint32_t> ofControls;

    bool isEmpty() const { return ofCases.empty(); }
    /// Those of the cases and then of the controls.
    std::vector<std::uint32_t> ofEveryone() const {
        std::vector<std::uint32_t> all = ofCases;
        all.insert(all.end(), ofControls.begin(), ofControls.end());
        return all;
    }
};

/// Random labelling within periods, strata or both. Those who share both are a pool, which keeps its number of cases,
/// and they are any of its people. So more testing at some place and time is no outbreak, nor is a town of the old.
class Relabelling {
public:
    struct Pool {
        std::vector<std::uint32_t> people;
        std::uint32_t cases = 0;
    };
    /// By period, and then by stratum.
    using Pools = std::map<std::pair<std::uint32_t, std::uint32_t>, Pool>;

    /// The period and the stratum of each person; either may be empty. The first `cases` of the people are the cases.
    Relabelling(std::span<const std::uint32_t> periods, std::span<const std::uint32_t> strata, std::size_t cases) {
        for (std::uint32_t person = 0; person < std::max(periods.size(), strata.size()); ++person) {
            Pool& pool = mPools[{periods.empty() ? 0 : periods[person], strata.empty() ? 0 : strata[person]}];
            pool.people.push_back(person);
            pool.cases += person < cases ? 1 : 0;
        }
    }

    const Pools& pools() const { return mPools; }

    /// Puts the people of each pool in an order that does not hang on that of the rows.
    template <typename Key>
    void orderBy(const Key& key) {
        for (auto& entry : mPools)
            std::ranges::sort(entry.second.people, {}, key);
    }

    /// The people who are cases, pool by pool in ascending order.
    std::vector<std::uint32_t> draw(Random& random) const {
        std::vector<std::uint32_t> drawn;
        std::vector<std::uint32_t> people;
        for (const auto& entry : mPools) {
            people = entry.second.people;
            for (std::uint32_t taken = 0; taken < entry.second.cases; ++taken) {
                std::swap(people[taken],
                          people[taken + random.below(static_cast<std::uint32_t>(people.size()) - taken)]);
                drawn.push_back(people[taken]);
            }
        }
        return drawn;
    }

private:
    Pools mPools;
};

} // namespace clusterscope
