#include "methods/quadrat/quadrat.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/indexes/point_index.h"

namespace clusterscope {
namespace {

int cellAlong(double position, int cells) {
    return static_cast<int>(std::clamp(position, 0.0, cells - 1.0));
}

/// Adds a part of an edge that lies in one row. It falls by `fall` and has the area on its left, so it covers that
/// much of each cell to its right, and a trapezium of those it crosses. `changes` are from one cell to the next.
void coverRow(double xFrom, double xTo, double fall, std::span<double> changes) {
    const int columns = static_cast<int>(changes.size()) - 1;
    const auto [left, right] = std::minmax(xFrom, xTo);
    const int first = cellAlong(left, columns);
    const int last = cellAlong(right, columns);
    for (int column = first; column <= last; ++column) {
        const double from = column == first ? left : column;
        const double to = column == last ? right : column + 1;
        const double part = first == last ? fall : fall * (to - from) / (right - left);
        const double middle = (from + to) / 2 - column;
        changes[column] += part * (1 - middle);
        changes[column + 1] += part * middle;
    }
}

/// The edge is in cell units.
void coverRows(const Segment& edge, GridSize size, std::span<double> changes) {
    const Point along = edge.to - edge.from;
    const auto [low, high] = std::minmax(edge.from.y, edge.to.y);
    if (low == high)
        return;
    const std::size_t stride = size.columns + 1;
    for (int row = cellAlong(low, size.rows); row <= cellAlong(high, size.rows); ++row) {
        const double from = std::clamp<double>(edge.from.y, row, row + 1);
        const double to = std::clamp<double>(edge.to.y, row, row + 1);
        const auto xAt = [&](double y) { return edge.from.x + along.x * ((y - edge.from.y) / along.y); };
        if (from != to)
            coverRow(xAt(from), xAt(to), from - to, changes.subspan(row * stride, stride));
    }
}

MultiPolygon clipToBox(const MultiPolygon& polygons, const Box& box) {
    const geos::Geometry clipped = geos::own(GEOSIntersection_r(geos::context(), geos::fromPolygons(polygons).get(),
                                                                geos::fromPolygon(polygonOf(box)).get()));
    return geos::polygonsOf(clipped.get());
}

} // namespace

QuadratGrid QuadratGrid::withCellSize(const Region& area, double cellSize) {
    return {area, gridSizeFor(area.bounds(), cellSize, limits::gridCells), {cellSize, cellSize}};
}

QuadratGrid QuadratGrid::withDivisions(const Region& area, GridSize size) {
    if (size.columns < 1 || size.rows < 1)
        refuse("The numbers of columns and rows must be 1 or more.");
    if (std::int64_t{size.columns} * size.rows > limits::gridCells)
        refuse(size.columns, " columns by ", size.rows, " rows are over the limit of ", limits::gridCells,
               " cells. Use at most ", std::floor(std::sqrt(limits::gridCells)), " of each.");
    return {area, size, {area.bounds().width() / size.columns, area.bounds().height() / size.rows}};
}

QuadratGrid QuadratGrid::automatic(const Region& area, std::size_t pointCount) {
    const double cells = std::clamp(static_cast<double>(pointCount) / 2, 4.0, 10'000.0);
    const double side = std::sqrt(area.area() / cells);
    const auto divisions = [&](double length) {
        return static_cast<int>(std::clamp(std::round(length / side), 2.0, 2000.0));
    };
    return withDivisions(area, {divisions(area.bounds().width()), divisions(area.bounds().height())});
}

QuadratGrid::QuadratGrid(const Region& area, GridSize size, Point step) : mArea(&area), mSize(size), mStep(step) {
    const std::size_t stride = size.columns + 1;
    std::vector<double> changes(stride * size.rows);
    for (const Segment& edge : area.edges())
        coverRows({inCellUnits(edge.from), inCellUnits(edge.to)}, size, changes);

    // Less than this, in or out of a cell, comes from rounding in the area's coordinates.
    const double negligible = 1e-7 * std::min(1.0, area.area() / (step.x * step.y));
    for (int row = 0; row < size.rows; ++row) {
        double coverage = 0;
        for (int column = 0; column < size.columns; ++column) {
            coverage += changes[row * stride + column];
            mCellAt.push_back(coverage > negligible ? static_cast<std::int32_t>(mCells.size()) : -1);
            if (coverage > negligible)
                mCells.push_back({column, row, coverage > 1 - negligible ? 1 : coverage});
        }
    }
    if (mCells.size() < 2)
        refuse("The study area fits in one cell, and the test needs at least two. Use a cell size under ",
               std::max(area.bounds().width(), area.bounds().height()), ", or more columns and rows.");
}

Point QuadratGrid::inCellUnits(Point point) const {
    return {(point.x - mArea->bounds().xMin) / mStep.x, (point.y - mArea->bounds().yMin) / mStep.y};
}

Box QuadratGrid::boxOf(int column, int row) const {
    const Box& bounds = mArea->bounds();
    return {bounds.xMin + column * mStep.x, bounds.yMin + row * mStep.y, bounds.xMin + (column + 1) * mStep.x,
            bounds.yMin + (row + 1) * mStep.y};
}

std::int32_t QuadratGrid::nearestCell(Point point, int column, int row) const {
    std::int32_t nearest = -1;
    double least = std::numeric_limits<double>::infinity();
    for (int reach = 1; nearest < 0; reach *= 2) {
        for (int y = std::max(0, row - reach); y <= std::min(mSize.rows - 1, row + reach); ++y) {
            for (int x = std::max(0, column - reach); x <= std::min(mSize.columns - 1, column + reach); ++x) {
                const std::int32_t cell = mCellAt[y * mSize.columns + x];
                const double squared = squaredDistance(
                    point, Point{std::clamp<double>(point.x, x, x + 1), std::clamp<double>(point.y, y, y + 1)});
                if (cell >= 0 && squared <= least) {
                    least = squared;
                    nearest = cell;
                }
            }
        }
    }
    return nearest;
}

std::vector<std::int64_t> QuadratGrid::count(std::span<const Point> points, const Progress& progress) const {
    std::vector<std::int64_t> counts(mCells.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        progress.step(i, points.size());
        const Point point = inCellUnits(points[i]);
        const int column = cellAlong(point.x, mSize.columns);
        const int row = cellAlong(point.y, mSize.rows);
        const std::int32_t cell = mCellAt[row * mSize.columns + column];
        ++counts[cell >= 0 ? cell : nearestCell(point, column, row)];
    }
    return counts;
}

std::vector<MultiPolygon> QuadratGrid::shapes(const Progress& progress) const {
    std::vector<MultiPolygon> shapes(mCells.size());
    parallelFor(mSize.rows, progress, [&](std::size_t index) {
        // The area is cut to the row first, which leaves few edges for each cell to be cut from.
        const int row = static_cast<int>(index);
        MultiPolygon inRow;
        for (int column = 0; column < mSize.columns; ++column) {
            const std::int32_t cell = mCellAt[row * mSize.columns + column];
            const Box box = boxOf(column, row);
            if (cell >= 0 && mCells[cell].coverage == 1) {
                shapes[cell] = {polygonOf(box)};
            } else if (cell >= 0) {
                progress.check();
                if (inRow.empty())
                    inRow =
                        clipToBox(mArea->polygons(), {box.xMin, box.yMin, boxOf(mSize.columns, row).xMax, box.yMax});
                shapes[cell] = clipToBox(inRow, box);
            }
        }
    });
    return shapes;
}

std::vector<std::size_t> QuadratGrid::pooledInto(const std::vector<bool>& isSliver) const {
    const auto placeOf = [&](std::size_t cell) {
        return Point{mCells[cell].column * mStep.x, mCells[cell].row * mStep.y};
    };
    std::vector<std::size_t> larger;
    std::vector<Point> places;
    for (std::size_t cell = 0; cell < mCells.size(); ++cell) {
        if (!isSliver[cell]) {
            larger.push_back(cell);
            places.push_back(placeOf(cell));
        }
    }
    const PointIndex index(places);
    std::vector<PointIndex::Match> matches;
    std::vector<std::size_t> into(mCells.size());
    for (std::size_t cell = 0; cell < mCells.size(); ++cell) {
        if (isSliver[cell])
            index.nearest(placeOf(cell), 1, matches);
        into[cell] = isSliver[cell] ? larger[matches.front().index] : cell;
    }
    return into;
}

} // namespace clusterscope
