#include "methods/shared/geometry/region.h"

#include "methods/shared/control/errors.h"

namespace clusterscope {

Region::Region(MultiPolygon polygons) : mPolygons(std::move(polygons)), mBounds(boundsOf(mPolygons)) {
    for (Polygon& polygon : mPolygons) {
        for (Ring& ring : polygon) {
            if ((signedArea(ring) > 0) != (&ring == &polygon.front()))
                std::ranges::reverse(ring);
            mArea += signedArea(ring);
            mPerimeter += lengthOf(ring);
            for (std::size_t i = 1; i < ring.size(); ++i)
                if (ring[i - 1] != ring[i])
                    mEdges.push_back({ring[i - 1], ring[i]});
        }
    }
    if (!(mArea > 0) || !std::isfinite(mArea))
        refuse(message("The study area has no size. Give a polygon or an extent with both width and height."));

    mTolerance =
        8 * std::numeric_limits<double>::epsilon() *
        std::max({std::abs(mBounds.xMin), std::abs(mBounds.xMax), std::abs(mBounds.yMin), std::abs(mBounds.yMax)});
    mIsBox = mArea >= mBounds.area() * (1 - 1e-12);
    if (!mIsBox) {
        indexEdges();
        classifyCells();
    }
}

int Region::columnOf(double x) const {
    return static_cast<int>(std::clamp((x - mBounds.xMin) / mBounds.width() * gridSide, 0.0, gridSide - 1.0));
}

int Region::rowOf(double y) const {
    return static_cast<int>(std::clamp((y - mBounds.yMin) / mBounds.height() * gridSide, 0.0, gridSide - 1.0));
}

std::size_t Region::stripOf(double y) const {
    const auto strips = static_cast<double>(mEdgesOfStrip.size());
    return static_cast<std::size_t>(std::clamp((y - mBounds.yMin) / mBounds.height() * strips, 0.0, strips - 1));
}

Point Region::inCell(int cell, double across, double up) const {
    const int row = cell / gridSide;
    return {mBounds.xMin + (cell % gridSide + across) * (mBounds.width() / gridSide),
            mBounds.yMin + (row + up) * (mBounds.height() / gridSide)};
}

void Region::indexEdges() {
    // So many that an edge is in two strips at most, on average.
    const double strips = static_cast<double>(mEdges.size()) * mBounds.height() / mPerimeter;
    mEdgesOfStrip.resize(static_cast<std::size_t>(std::clamp<double>(strips, gridSide, 1 << 16)));
    mCells.assign(gridSide * gridSide, Cell::Outside);
    const double margin = 4 * mTolerance;
    for (const Segment& edge : mEdges) {
        const auto [low, high] = std::minmax(edge.from.y, edge.to.y);
        const Point along = edge.to - edge.from;
        const auto xAt = [&](double y, double ifLevel) {
            return along.y == 0 ? ifLevel : edge.from.x + along.x * std::clamp((y - edge.from.y) / along.y, 0.0, 1.0);
        };
        for (std::size_t strip = stripOf(low - margin); strip <= stripOf(high + margin); ++strip)
            mEdgesOfStrip[strip].push_back(edge);
        for (int row = rowOf(low - margin); row <= rowOf(high + margin); ++row) {
            const double atBottom = xAt(inCell(row * gridSide, 0, 0).y - margin, edge.from.x);
            const double atTop = xAt(inCell(row * gridSide, 0, 1).y + margin, edge.to.x);
            const int last = columnOf(std::max(atBottom, atTop) + margin);
            for (int column = columnOf(std::min(atBottom, atTop) - margin); column <= last; ++column)
                mCells[row * gridSide + column] = Cell::Boundary;
        }
    }
}

void Region::classifyCells() {
    for (int cell = 0; cell < gridSide * gridSide; ++cell) {
        if (mCells[cell] != Cell::Boundary) {
            // No edge parts a cell from the one before it in its row, unless that one holds the edge.
            if (cell % gridSide > 0 && mCells[cell - 1] != Cell::Boundary)
                mCells[cell] = mCells[cell - 1];
            else if (containsByEdges(inCell(cell, 0.5, 0.5)))
                mCells[cell] = Cell::Inside;
        }
        if (mCells[cell] != Cell::Outside)
            mCellsNotOutside.push_back(cell);
    }
}

bool Region::containsByEdges(Point point) const {
    bool inside = false;
    for (const Segment& edge : mEdgesOfStrip[stripOf(point.y)]) {
        const auto [low, high] = std::minmax(edge.from.y, edge.to.y);
        if (point.y < low - mTolerance || point.y > high + mTolerance)
            continue;
        if (squaredDistance(point, edge) <= mTolerance * mTolerance)
            return true;
        if (point.y >= low && point.y < high &&
            (cross(edge.to - edge.from, point - edge.from) > 0) == (edge.to.y > edge.from.y))
            inside = !inside;
    }
    return inside;
}

bool Region::contains(Point point) const {
    if (!mBounds.grown(mTolerance).contains(point))
        return false;
    if (mIsBox)
        return true;
    const Cell cell = mCells[rowOf(point.y) * gridSide + columnOf(point.x)];
    return cell == Cell::Boundary ? containsByEdges(point) : cell == Cell::Inside;
}

Region::Cell Region::locate(const Box& box) const {
    if (box.xMax < mBounds.xMin || box.xMin > mBounds.xMax || box.yMax < mBounds.yMin || box.yMin > mBounds.yMax)
        return Cell::Outside;
    const bool isWithinBounds = mBounds.contains({box.xMin, box.yMin}) && mBounds.contains({box.xMax, box.yMax});
    if (mIsBox)
        return isWithinBounds ? Cell::Inside : Cell::Boundary;
    const Cell first = mCells[rowOf(box.yMin) * gridSide + columnOf(box.xMin)];
    for (int row = rowOf(box.yMin); row <= rowOf(box.yMax); ++row)
        for (int column = columnOf(box.xMin); column <= columnOf(box.xMax); ++column)
            if (mCells[row * gridSide + column] != first)
                return Cell::Boundary;
    return first == Cell::Inside && !isWithinBounds ? Cell::Boundary : first;
}

Point Region::randomPoint(Random& random) const {
    if (mIsBox)
        return {random.uniform(mBounds.xMin, mBounds.xMax), random.uniform(mBounds.yMin, mBounds.yMax)};
    for (int attempt = 0; attempt < 1'000'000; ++attempt) {
        const int cell = mCellsNotOutside[random.below(static_cast<std::uint32_t>(mCellsNotOutside.size()))];
        const double across = random.uniform();
        const Point point = inCell(cell, across, random.uniform());
        if (mCells[cell] == Cell::Inside || containsByEdges(point))
            return point;
    }
    refuse(
        message("The study area is too thin or too scattered to place random points in. Use a wider area or buffer."));
}

std::vector<Point> Region::randomPoints(std::size_t count, Random& random) const {
    std::vector<Point> points(count);
    for (Point& point : points)
        point = randomPoint(random);
    return points;
}

} // namespace clusterscope
