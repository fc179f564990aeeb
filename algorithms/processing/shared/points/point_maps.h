#pragma once

#include "processing/shared/algorithm/run.h"
#include "ui/charts/map_picture.h"

/// What the results and reports of the algorithms on points have in common.
namespace clusterscope {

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
