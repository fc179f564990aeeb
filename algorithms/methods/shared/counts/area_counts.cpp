#include "methods/shared/counts/area_counts.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace clusterscope {

namespace {

constexpr std::array kindsOfCount{&AreaCounts::cases, &AreaCounts::population, &AreaCounts::expected,
                                  &AreaCounts::controls};

} // namespace

AreaCounts joinedCounts(std::vector<AreaCounts> parts) {
    AreaCounts whole{parts.front().areas, parts.front().periods};
    whole.missing.resize(whole.cellCount());
    for (const AreaCounts& part : parts) {
        for (const auto kind : kindsOfCount) {
            (whole.*kind).resize(std::max((whole.*kind).size(), (part.*kind).size()));
            std::ranges::transform(part.*kind, whole.*kind, (whole.*kind).begin(), std::plus());
        }
    }
    whole.parts = std::move(parts);
    return whole;
}

AreaCounts regroupedCounts(const AreaCounts& counts, std::size_t areas, std::size_t periods,
                           const std::function<std::size_t(std::size_t)>& newCell) {
    AreaCounts result{areas, periods};
    result.missing.assign(result.cellCount(), true);
    for (const auto kind : kindsOfCount)
        (result.*kind).resize((counts.*kind).empty() ? 0 : result.cellCount());
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
        const std::size_t target = newCell(cell);
        if (target >= result.cellCount())
            continue;
        for (const auto kind : kindsOfCount)
            if (!(counts.*kind).empty())
                (result.*kind)[target] += (counts.*kind)[cell];
        if (counts.missing.empty() || !counts.missing[cell])
            result.missing[target] = false;
    }
    for (const AreaCounts& part : counts.parts)
        result.parts.push_back(regroupedCounts(part, areas, periods, newCell));
    for (const Measurement& measurement : counts.measurements)
        if (const std::size_t target = newCell(measurement.cell); target < result.cellCount())
            result.measurements.emplace_back(measurement).cell = static_cast<std::uint32_t>(target);
    return result;
}

std::vector<double> sumOverPeriods(std::span<const double> values, std::size_t areas) {
    std::vector<double> sums(areas);
    for (std::size_t start = 0; start < values.size(); start += areas)
        for (std::size_t area = 0; area < areas; ++area)
            sums[area] += values[start + area];
    return sums;
}

std::vector<double> sumOverAreas(std::span<const double> values, std::size_t areas) {
    std::vector<double> sums;
    for (std::size_t start = 0; start < values.size(); start += areas)
        sums.push_back(totalOf(values.subspan(start, areas)));
    return sums;
}

std::vector<std::uint32_t> AreaCounts::areasOf(std::span<const std::uint32_t> cells) const {
    std::vector<std::uint32_t> distinct(cells.size());
    std::ranges::transform(cells, distinct.begin(),
                           [&](std::uint32_t cell) { return static_cast<std::uint32_t>(areaOf(cell)); });
    std::ranges::sort(distinct);
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    return distinct;
}

std::vector<double> courseOf(std::span<const double> values, std::size_t areas, std::span<const std::uint32_t> chosen) {
    std::vector<double> course(values.size() / areas);
    for (std::size_t period = 0; period < course.size(); ++period)
        for (const std::uint32_t area : chosen)
            course[period] += values[period * areas + area];
    return course;
}

double totalOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

} // namespace clusterscope
