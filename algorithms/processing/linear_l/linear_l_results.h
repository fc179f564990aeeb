#pragma once

#include "methods/linear_l/linear_l.h"
#include "processing/shared/envelopes/envelope_results.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {

/// The columns of the summary, which are also the numeric outputs.
Row linearSummaryRow(const LinearCurves& curves, double alpha);
/// A row for each combination.
Table combinationsTable(const QString& group, const LinearCurves& curves);
/// Counts the points that the buffer left out, and warns of too few simulations for the Bonferroni bounds.
void logLinearL(Log& log, const PointSet& points, const LinearCurves& curves, const Simulation& simulation);

} // namespace clusterscope
