#include "methods/shared/graphs/compared_areas.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/sorting/items_at.h"

#include <algorithm>
#include <numeric>

namespace clusterscope {
namespace {

std::vector<double> standardisedRates(std::span<const double> cases, std::span<const double> atRisk) {
    const double everyone = totalOf(atRisk);
    const double mean = totalOf(cases) / everyone;
    double spread = 0;
    for (std::size_t area = 0; area < cases.size(); ++area)
        spread += atRisk[area] * std::pow(cases[area] / atRisk[area] - mean, 2) / everyone;
    const double between = std::max(0.0, spread - mean * static_cast<double>(cases.size()) / everyone);
    std::vector<double> rates(cases.size());
    // Rates that differ only by rounding are equal.
    for (std::size_t area = 0; area < cases.size() && spread > 1e-24 * mean * mean; ++area)
        rates[area] = (cases[area] / atRisk[area] - mean) / std::sqrt(between + mean / atRisk[area]);
    return rates;
}

std::vector<double> scoresOf(std::vector<double> values) {
    if (values.empty() || std::ranges::min(values) == std::ranges::max(values))
        return std::vector<double>(values.size());
    const auto count = static_cast<double>(values.size());
    const double mean = totalOf(values) / count;
    // In units of the range first, so that no square overflows.
    const double range = std::ranges::max(values) - std::ranges::min(values);
    std::ranges::transform(values, values.begin(), [=](double value) { return (value - mean) / range; });
    const double deviation = std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) / count);
    std::ranges::transform(values, values.begin(), [=](double value) { return value / deviation; });
    return values;
}

} // namespace

ComparedAreas::ComparedAreas(AreaValues given, const Graph& neighbours) {
    const auto isKnown = [&](std::uint32_t area) { return given.isKnown(area); };
    std::vector<std::uint32_t> numbers(neighbours.size());
    for (std::uint32_t area = 0; area < neighbours.size(); ++area) {
        numbers[area] = static_cast<std::uint32_t>(areas.size());
        if (isKnown(area) && std::ranges::any_of(neighbours.neighbours(area), isKnown))
            areas.push_back(area);
    }
    if (areas.size() == neighbours.size()) {
        graph = neighbours;
    } else {
        std::vector<Graph::Link> links;
        for (const auto [from, to] : neighbours.links())
            if (isKnown(from) && isKnown(to))
                links.push_back({numbers[from], numbers[to]});
        graph = Graph(areas.size(), links);
    }
    values = itemsAt(given.values, areas);
    if (!given.atRisk.empty() && !areas.empty()) {
        cases = values;
        expected = itemsAt(given.atRisk, areas);
        values = standardisedRates(cases, expected);
        const double rate = totalOf(cases) / totalOf(expected);
        for (double& share : expected)
            share *= rate;
    }
    scores = scoresOf(values);
}

bool ComparedAreas::haveFewCases() const {
    return !cases.empty() && 4 * totalOf(cases) < static_cast<double>(size());
}

void ComparedAreas::requireVariation() const {
    if (size() < 4)
        refuse(pluralMessage("At least 4 areas must have a value and a neighbour with one, but %n does. Check the "
                             "values and the neighbours.",
                             "At least 4 areas must have a value and a neighbour with one, but %n do. Check the values "
                             "and the neighbours.",
                             size()));
    if (!varies())
        refuse(
            message("Every area has the same value, so there is no pattern to test. Check the field or the counts."));
}

std::vector<double> scoresOfRates(std::span<const double> cases, std::span<const double> atRisk) {
    return scoresOf(standardisedRates(cases, atRisk));
}

} // namespace clusterscope
