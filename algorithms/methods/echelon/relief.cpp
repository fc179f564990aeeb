#include "methods/echelon/echelon.h"

#include <algorithm>

namespace clusterscope {

std::vector<PeakRelief> reliefOfPeaks(const EchelonTree& tree) {
    std::vector<PeakRelief> reliefs(tree.peakCount());
    if (reliefs.empty())
        return reliefs;
    std::vector<std::uint32_t> highestOn(tree.size(), noEchelon);
    for (std::uint32_t index = 0; index < tree.size(); ++index) {
        const Echelon& echelon = tree.echelons[index];
        if (echelon.isPeak())
            highestOn[index] = index;
        if (!echelon.isRoot())
            highestOn[echelon.parent] = std::min(highestOn[echelon.parent], highestOn[index]);
    }

    const double lowest = std::ranges::min(tree.echelons, {}, &Echelon::bottom).bottom;
    const double range = tree.echelons.front().top - lowest;
    for (std::uint32_t index = 0; index < tree.size(); ++index) {
        const Echelon& echelon = tree.echelons[index];
        const std::uint32_t peak = highestOn[index];
        if (!echelon.isRoot() && highestOn[echelon.parent] == peak)
            continue;
        const double prominence = tree.echelons[peak].top - (echelon.isRoot() ? lowest : tree.base(index));
        reliefs[peak] = {prominence, prominence < range / 10};
    }
    return reliefs;
}

} // namespace clusterscope
