#include "methods/shared/counts/addresses.h"

#include <algorithm>

namespace clusterscope {

bool lookLikeAddresses(const AreaCounts& counts) {
    return lookLikeAddresses(sumOverPeriods(counts.cases, counts.areas));
}

bool lookLikeAddresses(std::span<const double> casesOfPlaces) {
    const auto withCases = std::ranges::count_if(casesOfPlaces, [](double count) { return count > 0; });
    return withCases >= 20 && 3 * std::ranges::count(casesOfPlaces, 1.0) >= 2 * withCases;
}

AreaCounts withEachAddressOnce(AreaCounts counts) {
    if (!counts.parts.empty()) {
        for (AreaCounts& part : counts.parts)
            part = withEachAddressOnce(std::move(part));
        return joinedCounts(std::move(counts.parts));
    }
    AddressEpisodes episodes(counts.areas, counts.periods);
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        if (double& cases = counts.cases[cell]; cases > 0)
            cases = episodes.starts(counts.areaOf(cell), counts.periodOf(cell)) ? std::min(cases, 1.0) : 0;
    return counts;
}

} // namespace clusterscope
