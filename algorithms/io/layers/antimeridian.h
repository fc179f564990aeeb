#pragma once

#include "methods/shared/geometry/longitude_frame.h"

#include <qgscoordinatereferencesystem.h>
#include <qgsgeometry.h>

namespace clusterscope {

/// Where a CRS cuts the globe, which is usually the 180th meridian. Shapes that lie across the cut are stored in parts
/// at the two ends of the map, or with edges that jump from one end to the other. This makes them whole again.
class Antimeridian {
public:
    explicit Antimeridian(const QgsCoordinateReferenceSystem& crs);

    /// See periodOfLongitudes().
    double period() const { return mPeriod; }
    /// The frame in which these geometries together are whole.
    LongitudeFrame frameAround(std::span<const QgsGeometry> geometries) const;
    /// The polygons in one frame, without the seam where they were cut.
    MultiPolygon joined(MultiPolygon polygons) const;
    /// The parts of one feature, with those that end and go on at the cut made one.
    std::vector<Line> joined(std::vector<Line> parts) const;
    /// As centroidOf(), but of the whole shape.
    Point centroidOfWhole(const QgsGeometry& geometry) const;

private:
    QgsCoordinateReferenceSystem mCrs;
    double mPeriod;
};

} // namespace clusterscope
