#pragma once

#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// One turn of the globe, chosen so that a map is not cut in it. In degrees and in cylindrical projections, x starts
/// again after a `period`: a country that lies across the 180th meridian is stored at both ends of the map, and in its
/// frame it is whole. With a period of 0 nothing is ever moved.
///
///     const LongitudeFrame frame = LongitudeFrame::around(boundsOfParts, 360);
///     frame.place(fiji);  // Its parts at -179 are now at 181.
class LongitudeFrame {
public:
    LongitudeFrame() = default;
    /// The frame that begins in the widest gap between the parts of a map. One that is whole as it is stays there.
    static LongitudeFrame around(std::vector<Box> parts, double period);
    /// The bounds of the parts of some polygons, once their edges take the short way round.
    static std::vector<Box> partsOf(const MultiPolygon& polygons, double period);

    Point placed(Point point) const;
    /// Returns whether anything moved. An edge that jumps nearly across the whole map takes the short way round.
    bool place(MultiPolygon& polygons) const;

private:
    double mPeriod = 0;
    double mWest = 0;
};

/// The x that is a whole number of periods from `x` and nearest to `reference`.
inline double nearestTurn(double x, double reference, double period) {
    return period > 0 ? x - period * std::round((x - reference) / period) : x;
}

} // namespace clusterscope
