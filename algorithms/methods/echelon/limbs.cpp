#include "methods/echelon/limbs.h"

#include <algorithm>

namespace clusterscope {

std::vector<LongestPaths> longestPaths(const EchelonTree& tree) {
    std::vector<LongestPaths> paths(tree.size());
    for (std::size_t index = 0; index < tree.size(); ++index)
        if (!tree.echelons[index].isRoot())
            paths[tree.echelons[index].parent].include(paths[index]);
    return paths;
}

void LimbTally::count(const Echelon& echelon, std::uint32_t cycle, bool startsLimb, int weight) {
    mCycles.resize(std::max<std::size_t>(mCycles.size(), cycle));
    Counts& counts = mCycles[cycle - 1];
    counts.echelons += weight;
    counts.cells += weight * std::int64_t{echelon.cells};
    counts.peaks += echelon.isPeak() ? weight : 0;
    counts.boughs += startsLimb ? weight : 0;
}

EchelonProfile LimbTally::profile() const {
    std::vector<Counts> sums;
    for (const Counts& counts : mCycles) {
        if (counts.echelons == 0)
            break;
        const Counts before = sums.empty() ? Counts{} : sums.back();
        sums.push_back({before.echelons + counts.echelons, before.cells + counts.cells, before.peaks + counts.peaks});
    }
    const auto share = [](std::int64_t part, std::int64_t all) {
        return static_cast<double>(part) / static_cast<double>(all);
    };
    EchelonProfile profile;
    for (const Counts& sum : sums) {
        const std::size_t next = profile.size() + 1;
        profile.push_back({.divergence = share(sum.echelons, sums.back().echelons),
                           .scope = share(sum.cells, sums.back().cells),
                           .bunching = share(next < sums.size() ? mCycles[next].boughs : 0, sums.back().peaks),
                           .stacking = share(sum.peaks, sums.back().peaks)});
    }
    return profile;
}

} // namespace clusterscope
