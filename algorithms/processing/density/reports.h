#pragma once

#include "methods/critical_scale/critical_scale.h"
#include "methods/dbscan/dbscan.h"
#include "methods/kde/kde.h"
#include "methods/quadrat/quadrat.h"
#include "processing/shared/points/critical_radius.h"
#include "processing/shared/points/point_maps.h"

/// What each of the four algorithms found, and the report on it. `summary` is the SUMMARY table.
namespace clusterscope {

struct ScaleFindings {
    QuadtreeFrame frame;
    CriticalScale scale;
    std::vector<MultiPolygon> boxes;
    std::vector<double> boxCounts;
    ColourClasses classes;
    /// By level; empty without shifts.
    std::vector<int> wins;
    Table summary;
};
void reportCriticalScale(Report& report, const PointSet& points, const ScaleFindings& found);

struct DensityFindings {
    ChosenDistance bandwidth;
    DensityGrid grid;
    QString units;
    std::vector<float> cells;
    SurfaceSummary surface;
};
void reportDensity(Report& report, const PointSet& points, const DensityFindings& found);

struct ClusterFindings {
    ChosenDistance eps;
    int minPoints = 0;
    DensityClusters clusters;
    std::vector<MultiPolygon> outlines;
    Table summary;
};
inline double outlineArea(const MultiPolygon& outline) {
    return std::abs(signedArea(outline[0][0]));
}
void reportClusters(Report& report, const PointSet& points, const ClusterFindings& found, const Progress& progress);

struct QuadratFindings {
    QuadratGrid grid;
    QuadratTest test;
    double alpha = 0;
    std::vector<MultiPolygon> cells;
    /// The test at each of COMPARE_SIZES.
    std::vector<std::pair<double, QuadratTest>> bySize;
    Table summary;
};
void reportQuadrats(Report& report, const PointSet& points, const QuadratFindings& found);
QString patternName(QuadratPattern pattern);
ColourClasses residualClasses();
void warnOfQuadratLimits(Log& log, const QuadratTest& test, double alpha);
Row quadratHeadline(const QuadratTest& test);
/// The SIZES table. Without sizes to compare, it has the one row of the main grid.
Table quadratSizeResults(const QuadratFindings& found);

} // namespace clusterscope
