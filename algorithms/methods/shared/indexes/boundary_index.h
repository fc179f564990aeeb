#pragma once

#include "methods/shared/geometry/region.h"

namespace clusterscope {

/// A segment with its length and direction at hand.
struct DirectedSegment {
    explicit DirectedSegment(const Segment& segment)
        : start(segment.from), end(segment.to), length(distance(segment.from, segment.to)),
          along((segment.to - segment.from) * (1 / length)) {}

    Point start;
    Point end;
    double length;
    Point along;
};

/// An edge of the study area as seen from a point.
struct SeenEdge {
    /// Its direction, with the area on the left.
    Point along;
    /// How far to the left of its line the point lies.
    double offset;
    /// Its ends, measured along it from the foot of the perpendicular.
    double from;
    double to;
    /// To its nearest point.
    double squaredDistance;
};

/// The boundary within reach of a point.
///
/// The area is the signed sum of the triangles from the point to each edge. So the share of a disc or ring about the
/// point that is inside the area is `winding`, less what each edge cuts off within its own triangle; and an edge out
/// of reach cuts off nothing. This holds for any polygon, with holes or in several parts.
struct BoundaryView {
    std::vector<SeenEdge> edges;
    /// The distance to the nearest of them; infinite if there are none.
    double clearance = 0;
    /// 1 inside the area and 0 outside.
    double winding = 1;
};

/// Finds the edges of a study area, which must outlive it, that lie within a fixed reach of a point.
class BoundaryIndex {
public:
    BoundaryIndex(const Region& area, double reach);

    /// `winding` holds for points of the area. One on the boundary is seen from a few hundred rounding errors away.
    void look(Point point, BoundaryView& view) const;

private:
    std::size_t columnOf(double x) const;
    std::size_t rowOf(double y) const;
    void collect(Point point, BoundaryView& view) const;

    const Region& mArea;
    double mReach;
    double mTouching;
    double mCellsPerUnit;
    std::size_t mColumns;
    std::size_t mRows;
    std::vector<DirectedSegment> mEdges;
    std::vector<std::vector<std::uint32_t>> mEdgesOfCell;
};

} // namespace clusterscope
