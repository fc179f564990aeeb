#pragma once

#include "processing/shared/algorithm/run.h"
#include "processing/shared/privacy/private_maps.h"

/// Points and their study area, on the maps of a report.
namespace clusterscope {

/// "850 m", or "850 units" without a CRS.
QString planeLengthText(const Plane& plane, double length);

/// Writes a length to two significant digits.
QString roughLengthText(const Plane& plane, double length);
/// "850 m²" or "1.2 km²".
QString planeAreaText(const Plane& plane, double area);

/// An empty map of `extent`, with the plane's unit on its scale bar, and the names of places if there are any.
MapPicture blankMap(const PointSet& points, const Box& extent, int width = frontMapWidth);
/// The study area's bounds, or else the points', without a warning.
Box mapExtent(const PointSet& points);
/// Draws the borders of named areas and the study area, if those were given, and finishes the map.
Chart withStudyArea(MapPicture& map, const PointSet& points, const QColor& colour = palette::ink);

/// The study area with its points.
Chart mapOfPattern(const PointSet& points);

/// The headline of a map of density, whose peak is `where`.
QString densityHeadline(const QString& where, double peak, const QString& units);

} // namespace clusterscope
