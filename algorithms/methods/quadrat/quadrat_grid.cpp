#include "methods/quadrat/quadrat.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/indexes/point_index.h"

namespace clusterscope {
namespace {

MultiPolygon clipToBox(const MultiPolygon& polygons, const Box& box) {
    const geos::Geometry clipped = geos::own(GEOSIntersection_r(geos::context(), geos::fromPolygons(polygons).get(),
                                                                geos::fromPolygon(polygonOf(box)).get()));
    return geos::polygonsOf(clipped.get());
}

} // namespace

QuadratGrid QuadratGrid::withCellSize(const Region& area, double cellSize, std::int64_t mostCells) {
    return {area, gridSizeFor(area.bounds(), cellSize, mostCells), {cellSize, cellSize}};
}

QuadratGrid QuadratGrid::withDivisions(const Region& area, GridSize size) {
    if (size.columns < 1 || size.rows < 1)
        refuse(message("The numbers of columns and rows must be 1 or more."));
    if (std::int64_t{size.columns} * size.rows > limits::gridCells)
        refuse(message("%1 columns by %2 rows are over the limit of %3 cells. Use at most %4 of each.", size.columns,
                       size.rows, limits::gridCells, std::floor(std::sqrt(limits::gridCells))));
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

QuadratGrid::QuadratGrid(const Region& area, GridSize size, Point step)
    : mArea(&area), mGrid{{area.bounds().xMin, area.bounds().yMin}, step, size} {
    GridCover cover(mGrid);
    for (const Segment& edge : area.edges())
        cover.add(edge);
    const std::vector<double> coverages = cover.totals();

    // Less than this, in or out of a cell, comes from rounding in the area's coordinates.
    const double negligible = 1e-7 * std::min(1.0, area.area() / (step.x * step.y));
    for (int row = 0; row < size.rows; ++row) {
        for (int column = 0; column < size.columns; ++column) {
            const double coverage = coverages[mCellAt.size()];
            mCellAt.push_back(coverage > negligible ? static_cast<std::int32_t>(mCells.size()) : -1);
            if (coverage > negligible)
                mCells.push_back({column, row, coverage > 1 - negligible ? 1 : coverage});
        }
    }
    if (mCells.size() < 2)
        refuse(message("The study area fits in one cell, and the test needs at least two. Use a cell size under %1, or "
                       "more columns and rows.",
                       std::max(area.bounds().width(), area.bounds().height())));
}

QuadratGrid QuadratGrid::inhabitedBy(const Population& population, const Progress& progress) const {
    std::vector<double> people(mCells.size());
    if (population.isSpread()) {
        const std::vector<double> inGrid = population.peopleIn(mGrid, progress);
        std::ranges::transform(mCells, people.begin(),
                               [&](const Cell& cell) { return inGrid[cell.row * mGrid.size.columns + cell.column]; });
    } else {
        for (std::size_t place = 0; place < population.size(); ++place)
            people[cellOf(population.centres()[place])] += population.people()[place];
    }

    QuadratGrid inhabited = *this;
    inhabited.mPopulationKind = population.kind();
    inhabited.mStratified = population.isStratified() ? std::make_shared<Population>(population) : nullptr;
    inhabited.mCells.clear();
    for (std::int32_t& index : inhabited.mCellAt) {
        if (index >= 0 && people[index] > 0) {
            inhabited.mCells.emplace_back(mCells[index]).people = people[index];
            index = static_cast<std::int32_t>(inhabited.mCells.size()) - 1;
        } else {
            index = -1;
        }
    }
    if (inhabited.mCells.size() < 2)
        refuse(message("All the people live in one cell, and the test needs at least two. Use smaller cells."));
    return inhabited;
}

std::vector<std::int32_t> QuadratGrid::drawWithinStrata(std::size_t cases, Random& random) const {
    std::vector<std::int32_t> counts(mCells.size());
    for (const std::uint32_t piece : mStratified->drawPieces(cases, random))
        ++counts[cellOf(mStratified->centres()[piece])];
    return counts;
}

std::int32_t QuadratGrid::nearestCell(Point point, int column, int row) const {
    std::int32_t nearest = -1;
    double least = std::numeric_limits<double>::infinity();
    for (int reach = 1; nearest < 0; reach *= 2) {
        for (int y = std::max(0, row - reach); y <= std::min(mGrid.size.rows - 1, row + reach); ++y) {
            for (int x = std::max(0, column - reach); x <= std::min(mGrid.size.columns - 1, column + reach); ++x) {
                const std::int32_t cell = mCellAt[y * mGrid.size.columns + x];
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

std::int32_t QuadratGrid::cellOf(Point place) const {
    const Point point = mGrid.inCellUnits(place);
    const int column = cellAlong(point.x, mGrid.size.columns);
    const int row = cellAlong(point.y, mGrid.size.rows);
    const std::int32_t cell = mCellAt[row * mGrid.size.columns + column];
    return cell >= 0 ? cell : nearestCell(point, column, row);
}

std::vector<std::int64_t> QuadratGrid::count(std::span<const Point> points, const Progress& progress) const {
    std::vector<std::int64_t> counts(mCells.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        progress.step(i, points.size());
        ++counts[cellOf(points[i])];
    }
    return counts;
}

std::vector<MultiPolygon> QuadratGrid::shapes(const Progress& progress) const {
    std::vector<MultiPolygon> shapes(mCells.size());
    parallelFor(mGrid.size.rows, progress, [&](std::size_t index) {
        // The area is cut to the row first, which leaves few edges for each cell to be cut from.
        const int row = static_cast<int>(index);
        MultiPolygon inRow;
        for (int column = 0; column < mGrid.size.columns; ++column) {
            const std::int32_t cell = mCellAt[row * mGrid.size.columns + column];
            const Box box = mGrid.boxOf(column, row);
            if (cell >= 0 && mCells[cell].coverage == 1) {
                shapes[cell] = {polygonOf(box)};
            } else if (cell >= 0) {
                progress.check();
                if (inRow.empty())
                    inRow = clipToBox(mArea->polygons(),
                                      {box.xMin, box.yMin, mGrid.boxOf(mGrid.size.columns, row).xMax, box.yMax});
                shapes[cell] = clipToBox(inRow, box);
            }
        }
    });
    return shapes;
}

std::vector<std::size_t> QuadratGrid::pooledInto(const std::vector<bool>& isSliver) const {
    const auto placeOf = [&](std::size_t cell) {
        return Point{mCells[cell].column * mGrid.step.x, mCells[cell].row * mGrid.step.y};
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
