#include "methods/echelon/echelon.h"

#include "methods/echelon/limbs.h"

namespace clusterscope {

std::vector<std::uint32_t> cyclesOf(const EchelonTree& tree) {
    const std::vector<LongestPaths> paths = longestPaths(tree);
    std::vector<std::uint32_t> cycles(tree.size(), 1);
    for (std::size_t index = tree.size(); index-- > 0;)
        if (const std::uint32_t parent = tree.echelons[index].parent; parent != noEchelon)
            cycles[index] = cycles[parent] + (paths[parent].continuesInto(paths[index]) ? 0 : 1);
    return cycles;
}

EchelonProfile profileOf(const EchelonTree& tree) {
    const std::vector<std::uint32_t> cycles = cyclesOf(tree);
    LimbTally tally;
    for (std::size_t index = 0; index < tree.size(); ++index) {
        const Echelon& echelon = tree.echelons[index];
        tally.count(echelon, cycles[index], echelon.isRoot() || cycles[echelon.parent] != cycles[index]);
    }
    return tally.profile();
}

std::size_t cyclesForScope(const EchelonProfile& profile, double scope) {
    std::size_t cycles = 1;
    while (cycles < profile.size() && profile[cycles - 1].scope < scope)
        ++cycles;
    return cycles;
}

} // namespace clusterscope
