#include "methods/shared/population/spread_people.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/geometry/geos.h"

namespace clusterscope {
namespace {

std::vector<Box> boundsOfPatches(std::span<const Patch> patches) {
    std::vector<Box> boxes(patches.size());
    std::ranges::transform(patches, boxes.begin(), [](const Patch& patch) { return boundsOf(patch.corners); });
    return boxes;
}

std::vector<Box> boundsOfEdges(std::span<const Segment> edges) {
    std::vector<Box> boxes(edges.size());
    std::ranges::transform(edges, boxes.begin(), [](Segment edge) { return boundsOf(std::array{edge.from, edge.to}); });
    return boxes;
}

double areaOfPatches(std::span<const Patch> patches) {
    double area = 0;
    for (const Patch& patch : patches)
        area += patch.area();
    return area;
}

} // namespace

SpreadPeople::SpreadPeople(const Region& area, const Progress& progress)
    : mArea(area), mProgress(progress), mAreaPatches(patchesOf(area.polygons(), progress)),
      mAreaIndex(boundsOfPatches(mAreaPatches)), mEdgeIndex(boundsOfEdges(area.edges())) {}

Region::Cell SpreadPeople::locate(const Box& box) {
    if (const Region::Cell atAGlance = mArea.locate(box); atAGlance != Region::Cell::Boundary)
        return atAGlance;
    mEdgeIndex.meeting(box, mNear);
    if (!mNear.empty())
        return Region::Cell::Boundary;
    return mArea.contains(box.centre()) ? Region::Cell::Inside : Region::Cell::Outside;
}

void SpreadPeople::addCell(Patch cell, double people) {
    if (cell.area() < 0)
        std::ranges::reverse(cell.corners);
    if (addPiece({&cell, 1}, people))
        mPopulation.mCentres.back() = cell.centroid();
    checkInhabitedCells(mPopulation.size());
}

void checkInhabitedCells(std::size_t cells) {
    if (cells > limits::populationCells)
        refuse(message("The study area has more than %1 inhabited cells, which is the limit. Give a smaller study "
                       "area, or add the cells up into larger ones.",
                       limits::populationCells));
}

bool SpreadPeople::addPolygon(MultiPolygon shape, double people) {
    mPopulation.mKind = Population::Kind::Polygons;
    if (shape.empty() || mArea.locate(boundsOf(shape)) == Region::Cell::Outside)
        return false;
    const geos::Geometry given = geos::fromPolygons(shape);
    const bool isInvalid = GEOSisValid_r(geos::context(), given.get()) != 1;
    if (isInvalid)
        shape = geos::polygonsOf(geos::own(GEOSMakeValid_r(geos::context(), given.get())).get());
    if (addPiece(patchesOf(shape, mProgress), people))
        mPopulation.mShapes.push_back(std::move(shape));
    return isInvalid;
}

void SpreadPeople::addInside(const Patch& patch) {
    std::vector<Patch>& kept = mPopulation.mPatches;
    const Box bounds = boundsOf(patch.corners);
    const Region::Cell place = locate(bounds);
    if (place == Region::Cell::Outside)
        return;
    if (place == Region::Cell::Boundary) {
        const std::size_t first = kept.size();
        mAreaIndex.meeting(bounds, mNear);
        std::ranges::sort(mNear);
        for (const std::uint32_t other : mNear)
            addOverlap(patch, mAreaPatches[other], kept);
        if (areaOfPatches(std::span(kept).subspan(first)) < patch.area() * (1 - 1e-9))
            return;
        kept.resize(first);
    }
    kept.push_back(patch);
}

bool SpreadPeople::addPiece(std::span<const Patch> patches, double people) {
    std::vector<Patch>& kept = mPopulation.mPatches;
    const std::size_t first = kept.size();
    for (const Patch& patch : patches)
        addInside(patch);
    const auto parts = std::span(kept).subspan(first);
    const double whole = areaOfPatches(patches);
    const double inside = areaOfPatches(parts);
    mCovered += inside;
    // A neighbour of the study area overlaps it by rounding.
    if (!(people > 0 && inside > 1e-9 * std::min(whole, mArea.area()))) {
        kept.resize(first);
        return false;
    }

    const Point corner = parts.front().corners.front();
    Point offset;
    for (const Patch& part : parts)
        offset = offset + (part.centroid() - corner) * (part.area() / inside);
    mPopulation.mPieceOfDrawn.resize(kept.size(), static_cast<std::uint32_t>(mPopulation.size()));
    mPopulation.mCentres.push_back(corner + offset);
    mPopulation.mDensities.push_back(people / whole);
    mPeople += mPopulation.mPeople.emplace_back(people * (inside / whole));
    mCutPeople += inside < 0.9 * whole ? mPopulation.mPeople.back() : 0;
    return true;
}

Population SpreadPeople::finish() {
    mPopulation.complete(mArea);
    return std::move(mPopulation);
}

Population evenPopulation(const Region& area, const Progress& progress) {
    const Box& bounds = area.bounds();
    const auto all = [&](std::span<const Point>) { return std::vector{bounds.area()}; };
    return populationOnGrid({{bounds.xMin, bounds.yMin}, {bounds.width(), bounds.height()}, {1, 1}}, area, all,
                            progress);
}

Population populationOnGrid(const CellGrid& grid, const Region& area,
                            const std::function<std::vector<double>(std::span<const Point>)>& peopleAt,
                            const Progress& progress) {
    std::vector<Box> cells;
    std::vector<Point> centres;
    for (int row = 0; row < grid.size.rows; ++row) {
        progress.check();
        for (int column = 0; column < grid.size.columns; ++column)
            if (const Box box = grid.boxOf(column, row); area.locate(box) != Region::Cell::Outside)
                centres.push_back(cells.emplace_back(box).centre());
    }
    const std::vector<double> people = peopleAt(centres);
    SpreadPeople spread(area, progress);
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        progress.step(cell, cells.size());
        const auto [left, bottom, right, top] = cells[cell];
        spread.addCell({{Point{left, bottom}, {right, bottom}, {right, top}, {left, top}}}, people[cell]);
    }
    return spread.finish();
}

Population blurredPopulation(const Population& population, const Region& area, double distance,
                             const Progress& progress) {
    constexpr double cellsInDistance = 3;
    constexpr double mostCells = 2e6;
    const double side = distance / cellsInDistance;
    const CellGrid grid =
        gridOfAbout(std::clamp(area.bounds().area() / (side * side), 100.0, mostCells), area.bounds());
    const std::vector<double> people = population.peopleIn(grid, progress.part(0, 0.5));
    const double radius = distance / grid.step.x;
    const int reach = static_cast<int>(std::ceil(radius));
    // The rim of the disc covers its cells in part.
    const auto weightAt = [&](int east, int north) {
        return std::clamp(radius + 0.5 - std::sqrt(east * east + north * north), 0.0, 1.0);
    };
    const auto blurredAt = [&](Point centre) {
        const Point at = grid.inCellUnits(centre);
        double sum = 0;
        double weights = 0;
        for (int north = -reach; north <= reach; ++north) {
            for (int east = -reach; east <= reach; ++east) {
                // Nobody is moved out of the box.
                const std::size_t row = cellAlong(at.y + north, grid.size.rows);
                sum +=
                    weightAt(east, north) * people[row * grid.size.columns + cellAlong(at.x + east, grid.size.columns)];
                weights += weightAt(east, north);
            }
        }
        return sum / weights;
    };
    return populationOnGrid(
        grid, area,
        [&](std::span<const Point> centres) {
            std::vector<double> blurred(centres.size());
            std::ranges::transform(centres, blurred.begin(), blurredAt);
            return blurred;
        },
        progress.part(0.5, 1));
}

CellGrid gridOfAbout(double cells, const Box& box) {
    const double side = std::max(std::sqrt(box.area() / cells), std::max(box.width(), box.height()) / cells);
    return {{box.xMin, box.yMin}, {side, side}, gridSizeFor(box, side, limits::rasterCells)};
}

} // namespace clusterscope
