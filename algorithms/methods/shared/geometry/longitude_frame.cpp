#include "methods/shared/geometry/longitude_frame.h"

namespace clusterscope {
namespace {

/// Makes each edge that spans all but 10 degrees of the map take the short way. An edge that spans the whole map is the
/// side of a box around the world, and a ring that would not close goes around a pole: both stay as they are.
Ring withoutJumps(const Ring& stored, double period) {
    Ring ring = stored;
    for (Point& vertex : ring)
        // Published outlines end a few centimetres from the meridian, or less.
        if (std::abs(std::abs(vertex.x) - period / 2) < 1e-9 * period)
            vertex.x = std::copysign(period / 2, vertex.x);
    Ring unwrapped = ring;
    int turns = 0;
    for (std::size_t vertex = 1; vertex < ring.size(); ++vertex) {
        const double step = ring[vertex].x - ring[vertex - 1].x;
        if (std::abs(step) > period * 35 / 36 && std::abs(step) < period)
            turns += step < 0 ? 1 : -1;
        unwrapped[vertex].x += turns * period;
    }
    return turns == 0 ? unwrapped : ring;
}

void shiftRing(Ring& ring, double shift) {
    for (Point& vertex : ring)
        vertex.x += shift;
}

} // namespace

std::vector<Box> LongitudeFrame::partsOf(const MultiPolygon& polygons, double period) {
    std::vector<Box> parts;
    for (const Polygon& polygon : polygons)
        parts.push_back(boundsOf(withoutJumps(polygon.front(), period)));
    return parts;
}

LongitudeFrame LongitudeFrame::around(std::vector<Box> parts, double period) {
    LongitudeFrame frame;
    std::erase_if(parts, [&](const Box& part) { return !(std::abs(part.xMin) <= 2 * period); });
    if (parts.empty() || period == 0)
        return frame;
    frame.mPeriod = period;
    frame.mWest = std::ranges::min(parts, {}, &Box::xMin).xMin;
    for (Box& part : parts) {
        const double shift = frame.placed({part.xMin, 0}).x - part.xMin;
        part.xMin += shift;
        part.xMax += shift;
    }
    std::ranges::sort(parts, {}, &Box::xMin);
    double reached = frame.mWest;
    double widest = 0;
    double middleOfWidest = 0;
    for (const Box& part : parts) {
        if (part.xMin - reached > widest) {
            widest = part.xMin - reached;
            middleOfWidest = reached + widest / 2;
        }
        reached = std::max(reached, part.xMax);
    }
    const double gapAtTheEnds = std::max(frame.mWest + period - reached, 0.0);
    frame.mWest = widest > gapAtTheEnds + period / 360 ? middleOfWidest : frame.mWest - gapAtTheEnds / 2;
    return frame;
}

Point LongitudeFrame::placed(Point point) const {
    if (mPeriod > 0)
        point.x -= mPeriod * std::floor((point.x - mWest) / mPeriod);
    return point;
}

bool LongitudeFrame::place(MultiPolygon& polygons) const {
    if (mPeriod == 0)
        return false;
    bool hasMoved = false;
    for (Polygon& polygon : polygons) {
        double middle = 0;
        for (Ring& stored : polygon) {
            Ring ring = withoutJumps(stored, mPeriod);
            const Box bounds = boundsOf(ring);
            const double turns = &stored == &polygon.front() ? -std::floor((bounds.xMin - mWest) / mPeriod)
                                                             : std::round((middle - bounds.centre().x) / mPeriod);
            shiftRing(ring, turns * mPeriod);
            middle = &stored == &polygon.front() ? bounds.centre().x + turns * mPeriod : middle;
            hasMoved = hasMoved || ring != stored;
            stored = std::move(ring);
        }
    }
    return hasMoved;
}

} // namespace clusterscope
