#include "methods/shared/counts/addresses.h"

#include <algorithm>

namespace clusterscope {

bool lookLikeAddresses(const AreaCounts& counts) {
    const std::vector<double> cases = sumOverPeriods(counts.cases, counts.areas);
    const auto withCases = std::ranges::count_if(cases, [](double count) { return count > 0; });
    return withCases >= 20 && 3 * std::ranges::count(cases, 1.0) >= 2 * withCases;
}

AreaCounts withEachAddressOnce(AreaCounts counts) {
    if (!counts.parts.empty()) {
        for (AreaCounts& part : counts.parts)
            part = withEachAddressOnce(std::move(part));
        return joinedCounts(std::move(counts.parts));
    }
    std::vector<std::size_t> endOfEpisode(counts.areas);
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
        if (counts.cases[cell] == 0)
            continue;
        std::size_t& end = endOfEpisode[counts.areaOf(cell)];
        const bool isFirst = counts.periodOf(cell) >= end;
        counts.cases[cell] = isFirst ? std::min(counts.cases[cell], 1.0) : 0;
        end = isFirst ? counts.periodOf(cell) + 1 + counts.periods / 6 : end;
    }
    return counts;
}

} // namespace clusterscope
