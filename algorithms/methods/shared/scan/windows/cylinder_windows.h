#pragma once

#include "methods/shared/scan/windows/distances.h"
#include "methods/shared/scan/windows/windows.h"

namespace clusterscope {

struct PenalisedShape {
    WindowShape shape;
    /// What its log likelihood ratios are multiplied by.
    double penalty = 1;
};

/// Shapes of every size about each place, each over runs of periods.
struct CylinderWindows {
    /// The first shape is the circle.
    std::vector<PenalisedShape> shapes = std::vector<PenalisedShape>(1);
    Durations durations;
    /// Also the whole map over each run. Only its best is listed, and overlaps nothing.
    bool includesWholeMap = false;
    /// Empty, or for each point of the grid, when its cylinders may start and end. Replicates keep to that too.
    std::vector<RunLimits> timesOfCentres;

    RunLimits timesOf(std::uint32_t centre) const {
        return timesOfCentres.empty() ? RunLimits() : timesOfCentres.at(centre);
    }
};

/// The circle, and for each elongation that many directions that include east. The ratio of an ellipse s times as long
/// as wide is multiplied by 4s / (s + 1)^2 to the power of the penalty.
std::vector<PenalisedShape> circleAndEllipses(std::span<const std::pair<double, int>> elongations, double penaltyPower);

} // namespace clusterscope
