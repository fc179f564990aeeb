#pragma once

#include "methods/density/critical_scale.h"
#include "methods/density/dbscan.h"
#include "methods/density/kde.h"
#include "methods/density/quadrat.h"
#include "processing/density/critical_radius.h"
#include "ui/charts/map_picture.h"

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

/// Makes each entry the output of its name in capitals.
void writeHeadline(Run& run, const Row& headline);

/// "850 m", or "850 units" without a CRS.
QString planeLengthText(const Plane& plane, double length);

/// An empty map of `extent`, with the plane's unit on its scale bar.
MapPicture blankMap(const PointSet& points, const Box& extent);
/// The study area's bounds, or else the points', without a warning.
Box mapExtent(const PointSet& points);
/// Draws the study area, if one was given, and finishes the map.
Chart withStudyArea(MapPicture& map, const PointSet& points);
/// Where there are groups, adds some columns of the summary, each under a readable title.
void reportGroups(Report& report, const PointSet& points, const Table& summary,
                  std::vector<std::pair<QString, QString>> columns);

} // namespace clusterscope
