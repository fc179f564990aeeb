#pragma once

#include "methods/shared/graphs/graph.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace clusterscope {

/// A number for each area, or cases with the population or expected cases that they arose from.
struct AreaValues {
    /// NaN where it is missing.
    std::span<const double> values;
    /// Empty unless the values are cases. An area where it is not positive has no rate.
    std::span<const double> atRisk;

    bool isKnown(std::size_t area) const { return std::isfinite(values[area]) && (atRisk.empty() || atRisk[area] > 0); }
};

/// The areas that have a value and a neighbour with one. Only they count in n, in means and in shuffles.
struct ComparedAreas {
    ComparedAreas(AreaValues given, const Graph& neighbours);

    std::size_t size() const { return areas.size(); }
    bool varies() const {
        return std::ranges::any_of(scores, [](double score) { return score != 0; });
    }
    /// Whether these are rates of under one case to four areas. Most then tell only how many people live there.
    bool haveFewCases() const;
    /// Refuses fewer than 4 areas, or one value in all.
    void requireVariation() const;

    /// Where each was among all.
    std::vector<std::uint32_t> areas;
    Graph graph;
    /// Rates are standardised as by Assuncao and Reis (1999), so that small areas vary no more than large ones.
    std::vector<double> values;
    /// Their differences from their mean, over the root of the mean square of those. All 0 if they are equal.
    std::vector<double> scores;
    /// Only of rates: the cases, and as many shared out by who is at risk.
    std::vector<double> cases;
    std::vector<double> expected;
};

/// The scores that ComparedAreas gives to such rates.
std::vector<double> scoresOfRates(std::span<const double> cases, std::span<const double> atRisk);

} // namespace clusterscope
