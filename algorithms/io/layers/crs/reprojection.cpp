#include "io/layers/crs/reprojection.h"

namespace clusterscope {

Reprojection::Reprojection(const Crs& from, const Crs& to, const QString& title, Log& log) : mTitle(title) {
    if (from == to)
        return;
    if (from.isOnEarth() && to.isOnEarth()) {
        mForward.emplace(from, to, title);
        mBackward.emplace(to, from, title);
    } else if (from.isOnEarth()) {
        log.doubt(tr("%1 has a CRS but the main layer has none, so both are taken to be in the same coordinates. Give "
                     "each its CRS if they are not.",
                     title));
    } else if (to.isOnEarth()) {
        log.doubt(
            tr("%1 has no CRS, so both are taken to be in the same coordinates. Give each its CRS if they are not.",
               title));
    }
}

MultiPolygon Reprojection::operator()(MultiPolygon polygons) const {
    for (Polygon& polygon : polygons) {
        for (Ring& ring : polygon) {
            move(ring);
            if (!std::ranges::all_of(ring, isFinite))
                refuse(tr("%1 cannot be transformed to the CRS of the main layer. Check that both CRSs are right.",
                          mTitle));
        }
    }
    return polygons;
}

void Reprojection::move(std::span<Point> points) const {
    if (mForward)
        mForward->apply(points);
}

void Reprojection::moveBack(std::span<Point> points) const {
    if (mBackward)
        mBackward->apply(points);
}

} // namespace clusterscope
