#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/region.h"

#include <functional>

namespace clusterscope {

/// A pattern that chance made.
struct Replicate {
    std::vector<Point> points;
    /// Each point's nearest section of the lines, if the null model found it on its way; otherwise empty.
    std::vector<std::uint32_t> nearestSections;
    /// The density of people at each point, if the null model has one; otherwise empty.
    std::vector<double> densities;
};

/// What "chance" means to a test of points: a way to draw a replicate. The test knows no more of it than this.
struct PointNull {
    /// That many points in the study area. Any thread may call it.
    std::function<Replicate(std::size_t count, Random&, const Progress&)> draw;
    /// About the area that the points fall in, from which the work of a test is estimated.
    double coveredArea = 0;
    /// Whether no two points of a replicate share a place, which spares a test some work.
    bool placesAreDistinct = false;
};

/// Complete spatial randomness. The area must outlive the result.
PointNull uniformIn(const Region& area);

} // namespace clusterscope
