#pragma once

#include "methods/shared/geometry/geometry.h"
#include "methods/shared/simulation/random.h"

#include <cstdint>

namespace clusterscope {

/// A study area: polygons that do not overlap, holes allowed. Its boundary belongs to it, to within rounding.
/// A grid of cells known to be inside or outside answers most questions without looking at an edge.
class Region {
public:
    /// Both refuse a shape without area.
    explicit Region(MultiPolygon polygons);
    explicit Region(const Box& box) : Region(MultiPolygon{polygonOf(box)}) {}

    /// Outer rings run anticlockwise and holes clockwise.
    const MultiPolygon& polygons() const { return mPolygons; }
    /// The boundary's segments of positive length, each with the inside on its left.
    std::span<const Segment> edges() const { return mEdges; }
    const Box& bounds() const { return mBounds; }
    double area() const { return mArea; }
    double perimeter() const { return mPerimeter; }
    /// Whether it fills its bounding box.
    bool isBox() const { return mIsBox; }

    bool contains(Point point) const;
    enum class Cell : std::uint8_t { Outside, Inside, Boundary };
    /// Where a box lies, at a glance. Boundary means that it may cross the boundary.
    Cell locate(const Box& box) const;
    Point randomPoint(Random& random) const;
    std::vector<Point> randomPoints(std::size_t count, Random& random) const;

private:
    static constexpr int gridSide = 128;

    void indexEdges();
    void classifyCells();
    int columnOf(double x) const;
    int rowOf(double y) const;
    std::size_t stripOf(double y) const;
    Point inCell(int cell, double across, double up) const;
    bool containsByEdges(Point point) const;

    MultiPolygon mPolygons;
    std::vector<Segment> mEdges;
    Box mBounds;
    double mArea = 0;
    double mPerimeter = 0;
    double mTolerance = 0;
    bool mIsBox = false;
    /// Strips are as many as the rows of cells, or more where edges are many.
    std::vector<std::vector<Segment>> mEdgesOfStrip;
    std::vector<Cell> mCells;
    std::vector<int> mCellsNotOutside;
};

} // namespace clusterscope
