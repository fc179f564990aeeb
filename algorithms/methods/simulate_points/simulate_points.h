#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/region.h"

/// Point processes with a fixed number of points, for null patterns and for patterns with known clusters.
/// Parents are uniform in the area. Each point picks a parent at random, and is drawn again if it falls outside.
///
///     Random random(seed);
///     const SimulatedPattern pattern = maternClusterPattern(area, 500, {.count = 10, .size = 200}, random);
namespace clusterscope {

struct SimulatedPattern {
    std::vector<Point> points;
    /// The parent of each point, from 0; empty for a uniform pattern.
    std::vector<std::uint32_t> parents;
};

struct Parents {
    std::uint32_t count;
    /// A cluster's radius, or a segment's length.
    double size;
};

struct LinesWithBuffer {
    std::span<const Line> lines;
    double width;
};

SimulatedPattern uniformPattern(const Region& area, std::size_t count, Random& random, const Progress& progress = {});

/// Points uniform in a disc about their parent.
SimulatedPattern maternClusterPattern(const Region& area, std::size_t count, Parents discs, Random& random,
                                      const Progress& progress = {});

/// Points uniform along a segment of random direction, centred on their parent.
SimulatedPattern segmentCoxPattern(const Region& area, std::size_t count, Parents segments, Random& random,
                                   const Progress& progress = {});

/// Points uniform in the part of the area near the lines: the null model of Li et al. (2015). It has no parents.
SimulatedPattern maternCoxPattern(const Region& area, std::size_t count, LinesWithBuffer near, Random& random,
                                  const Progress& progress = {});

} // namespace clusterscope
