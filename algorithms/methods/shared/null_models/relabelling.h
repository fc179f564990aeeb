#pragma once

#include "methods/shared/simulation/random.h"

#include <algorithm>
#include <map>
#include <vector>

namespace clusterscope {

/// Random labelling within periods: each period keeps its number of cases, and they are any of the people who were
/// seen in it. So more testing at some place and time is no outbreak.
class Relabelling {
public:
    /// The period of each person. The first `cases` of them are the cases.
    Relabelling(std::span<const std::uint32_t> periods, std::size_t cases) {
        for (std::uint32_t person = 0; person < periods.size(); ++person) {
            Pool& pool = mPools[periods[person]];
            pool.people.push_back(person);
            pool.cases += person < cases ? 1 : 0;
        }
    }

    /// Puts the people of each period in an order that does not hang on that of the rows.
    template <typename Key>
    void orderBy(const Key& key) {
        for (auto& entry : mPools)
            std::ranges::sort(entry.second.people, {}, key);
    }

    /// The people who are cases, period by period in ascending order.
    std::vector<std::uint32_t> draw(Random& random) const {
        std::vector<std::uint32_t> drawn;
        for (const auto& entry : mPools) {
            std::vector<std::uint32_t> people = entry.second.people;
            for (std::uint32_t taken = 0; taken < entry.second.cases; ++taken) {
                std::swap(people[taken],
                          people[taken + random.below(static_cast<std::uint32_t>(people.size()) - taken)]);
                drawn.push_back(people[taken]);
            }
        }
        return drawn;
    }

private:
    struct Pool {
        std::vector<std::uint32_t> people;
        std::uint32_t cases = 0;
    };

    std::map<std::uint32_t, Pool> mPools;
};

} // namespace clusterscope
