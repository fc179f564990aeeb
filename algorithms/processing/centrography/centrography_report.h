#pragma once

#include "methods/centrography/centrography.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {

/// Centrography, with what only the points themselves or the dialog can add.
struct CentresAndSpread : Centrography {
    Point centralPoint;
    /// `ellipse`, and a circle of the standard distance, times the number of deviations.
    Ellipse scaledEllipse;
    Ellipse scaledCircle;
};

void reportCentrography(Report& report, const PointSet& points, const GroupedResults<CentresAndSpread>& found);

} // namespace clusterscope
