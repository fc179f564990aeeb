#pragma once

#include "io/layers/crs/crs.h"
#include "io/layers/sources/feature.h"
#include "methods/shared/geometry/longitude_frame.h"

namespace clusterscope {

/// Where a CRS cuts the globe, which is usually the 180th meridian. Shapes that lie across the cut are stored in parts
/// at the two ends of the map, or with edges that jump from one end to the other. This makes them whole again.
class Antimeridian {
public:
    explicit Antimeridian(const Crs& crs);

    /// See periodOfLongitudes().
    double period() const { return mPeriod; }
    /// The frame in which these geometries together are whole.
    LongitudeFrame frameAround(std::span<const Geometry> geometries) const;
    /// The polygons in one frame, without the seam where they were cut.
    MultiPolygon joined(MultiPolygon polygons) const;
    /// The parts of one feature, with those that end and go on at the cut made one.
    std::vector<Line> joined(std::vector<Line> parts) const;
    /// Works as centroidOf() does, but joins a shape that the 180th meridian cuts first.
    Point centroidOfWhole(const Geometry& geometry) const;

private:
    Crs mCrs;
    double mPeriod;
};

} // namespace clusterscope
