#include "methods/shared/counts/area_counts.h"

#include <numeric>

namespace clusterscope {

std::vector<double> sumOverPeriods(std::span<const double> values, std::size_t areas) {
    std::vector<double> sums(areas);
    for (std::size_t start = 0; start < values.size(); start += areas)
        for (std::size_t area = 0; area < areas; ++area)
            sums[area] += values[start + area];
    return sums;
}

double totalOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

} // namespace clusterscope
