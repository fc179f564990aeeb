#pragma once

#include "methods/shared/counts/area_counts.h"

#include <limits>
#include <optional>

namespace clusterscope {

/// A relative risk that is no news. Where several apply, they multiply.
struct KnownRisk {
    /// If no area is given, the risk applies everywhere.
    std::optional<std::uint32_t> area;
    double risk = 1;
    /// The time from which it holds, and at which it no longer does.
    double from = -std::numeric_limits<double>::infinity();
    double to = std::numeric_limits<double>::infinity();
};

/// Multiplies the expected cases of each cell by its mean known risk. `bounds` has the start of each period and the end
/// of the last. Within a period, times count in proportion to exposure(area, from, to), or else to their length.
void applyKnownRisks(AreaCounts& counts, std::span<const KnownRisk> risks, std::span<const double> bounds,
                     const std::function<double(std::size_t, double, double)>& exposure = {});

} // namespace clusterscope
