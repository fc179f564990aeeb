#pragma once

#include "methods/centrography/centrography.h"
#include "methods/linear_l/linear_l.h"
#include "methods/nearest_neighbour/nearest_neighbour.h"
#include "methods/ripley/ripley.h"
#include "processing/shared/points/envelope_results.h"

/// Each is defined in a file beside its algorithm's.
namespace clusterscope {

/// Centrography, with what only the points themselves or the dialog can add.
struct CentresAndSpread : Centrography {
    Point centralPoint;
    /// `ellipse`, and a circle of the standard distance, times the number of deviations.
    Ellipse scaledEllipse;
    Ellipse scaledCircle;
};

void reportCentrography(Report& report, const PointSet& points, const GroupedResults<CentresAndSpread>& found);
void reportNearestNeighbours(Report& report, const PointSet& points, const GroupedResults<NearestNeighbours>& found,
                             const Simulation& simulation);
void reportRipley(Report& report, const PointSet& points, const GroupedResults<RipleyCurve>& found,
                  const Simulation& simulation);
void reportLinearL(Report& report, const PointSet& points, std::span<const Line> lines,
                   const GroupedResults<LinearCurves>& found, const Simulation& simulation);

} // namespace clusterscope
