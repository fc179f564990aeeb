#pragma once

#include "methods/quadrat/quadrat.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

struct QuadratAnswer {
    QuadratGrid grid;
    QuadratTest test;
    double alpha = 0;
    std::vector<MultiPolygon> cells;
    /// The test at each of the cell sizes that are compared.
    std::vector<std::pair<double, QuadratTest>> bySize;
    Table summary;
};

QString patternName(QuadratPattern pattern);
ColourClasses residualClasses();
void warnOfQuadratLimits(Log& log, const QuadratTest& test, double alpha);
Row quadratHeadline(const QuadratTest& test);
/// A row for each cell size. Without sizes to compare, it has the one row of the main grid.
Table quadratSizeResults(const QuadratAnswer& found);

} // namespace clusterscope
