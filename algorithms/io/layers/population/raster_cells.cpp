#include "io/layers/population/raster_cells.h"

#include "methods/shared/geometry/longitude_frame.h"
#include "methods/shared/grids/box_lattice.h"
#include "methods/shared/grids/grid_cover.h"

namespace clusterscope {

void moveToCells(std::span<Point> places, const RasterSource& raster, const Reprojection& reprojection,
                 const Plane& plane) {
    plane.toLayer(places);
    reprojection.moveBack(places);
    const RasterPlacement& grid = raster.placement();
    const double period = periodOfLongitudes(raster.crs());
    const double middle = grid.at(grid.columns / 2.0, grid.rows / 2.0).x;
    for (Point& place : places)
        place = grid.inCells({nearestTurn(place.x, middle, period), place.y});
}

std::vector<QRect> windowsOver(const RasterSource& raster, const Box& bounds, const Reprojection& reprojection,
                               const Plane& plane) {
    const RasterPlacement& grid = raster.placement();
    const double period = periodOfLongitudes(raster.crs());
    std::vector<Point> places = latticeOver(bounds, 32);
    moveToCells(places, raster, reprojection, plane);
    std::erase_if(places, std::not_fn(isFinite));
    if (places.empty())
        return {};
    // The lattice has no wide gap, unless the raster's edge runs through it.
    std::ranges::sort(places);
    const auto gap = std::ranges::adjacent_find(
        places, [&](Point west, Point east) { return east.x - west.x > (places.back().x - places.front().x) / 4; });
    std::vector<Box> boxes{boundsOf(places)};
    double margin = 2 + 0.002 * std::max(boxes[0].width(), boxes[0].height());
    if (gap != places.end() && (gap + 1)->x - gap->x > 2 * margin) {
        boxes = {boundsOf(std::span(places.begin(), gap + 1)), boundsOf(std::span(gap + 1, places.end()))};
        // Each side must reach the edge, which lies between two places of the lattice.
        margin = 2 + (boxes[0].width() + boxes[1].width() + std::max(boxes[0].height(), boxes[1].height())) / 8;
        boxes[0].yMin = boxes[1].yMin = std::min(boxes[0].yMin, boxes[1].yMin);
        boxes[0].yMax = boxes[1].yMax = std::max(boxes[0].yMax, boxes[1].yMax);
    }
    // Some rasters of the world repeat their first column at the end.
    const auto columns = static_cast<int>(
        period > 0 ? std::clamp(std::round(period / std::abs(grid.cellWidth)), 1.0, 1.0 * grid.columns) : grid.columns);
    std::vector<QRect> windows;
    for (const Box& box : boxes) {
        const Box cells = box.grown(margin);
        const QRect window(QPoint(cellAlong(cells.xMin, columns), cellAlong(cells.yMin, grid.rows)),
                           QPoint(cellAlong(cells.xMax, columns), cellAlong(cells.yMax, grid.rows)));
        if (!windows.empty() && windows.back().intersects(window))
            windows.back() |= window;
        else
            windows.push_back(window);
    }
    return windows;
}

CellShapes::CellShapes(const RasterSource& raster, const QRect& window, const Reprojection& reprojection,
                       const Plane& plane, int blockSide)
    : mPlacement(raster.placement()), mReprojection(reprojection), mPlane(plane), mWindow(window) {
    // The lines of the mesh then run between blocks.
    if (const int unit = meshSide * blockSide; blockSide > 1)
        mWindow.setSize({(window.width() + unit - 1) / unit * unit, (window.height() + unit - 1) / unit * unit});
    for (int row = 0; row <= meshSide; ++row)
        for (int column = 0; column <= meshSide; ++column)
            mNodes.push_back(mPlacement.at(window.left() + 1.0 * column * mWindow.width() / meshSide,
                                           window.top() + 1.0 * row * mWindow.height() / meshSide));
    reprojection.move(mNodes);
    plane.toWorking(mNodes);
    if (std::ranges::none_of(mNodes, isFinite))
        refuse(tr("%1 cannot be transformed to the CRS of the cases. Check both CRSs.", raster.title()));
}

Point CellShapes::projected(Point inCells) const {
    Point place = mPlacement.at(inCells.x, inCells.y);
    mReprojection.move({&place, 1});
    mPlane.toWorking({&place, 1});
    return place;
}

Point CellShapes::interpolated(Point inCells) const {
    const double x = (inCells.x - mWindow.left()) * meshSide / mWindow.width();
    const double y = (inCells.y - mWindow.top()) * meshSide / mWindow.height();
    const int left = cellAlong(x, meshSide);
    const int top = cellAlong(y, meshSide);
    const Point* first = &mNodes[top * (meshSide + 1) + left];
    const Patch mesh{{first[0], first[1], first[meshSide + 2], first[meshSide + 1]}};
    const Point place = mesh.at(x - left, y - top);
    return isFinite(place) || std::ranges::none_of(mesh.corners, isFinite) ? place : projected(inCells);
}

Point CellShapes::edgeOfGlobe(Point onGlobe, Point offGlobe) const {
    for (int halving = 0; halving < 16; ++halving) {
        const Point middle = (onGlobe + offGlobe) * 0.5;
        (isFinite(projected(middle)) ? onGlobe : offGlobe) = middle;
    }
    return projected(onGlobe);
}

std::optional<Patch> CellShapes::block(const QRect& cells) const {
    const QRectF edges(cells);
    const Patch shape{{interpolated({edges.left(), edges.bottom()}), interpolated({edges.right(), edges.bottom()}),
                       interpolated({edges.right(), edges.top()}), interpolated({edges.left(), edges.top()})}};
    return std::ranges::all_of(shape.corners, isFinite) ? std::optional(shape) : std::nullopt;
}

std::optional<Patch> CellShapes::cell(int column, int row) const {
    const std::array inCells{Point{column + 0.0, row + 1.0}, Point{column + 1.0, row + 1.0},
                             Point{column + 1.0, row + 0.0}, Point{column + 0.0, row + 0.0}};
    Patch whole;
    std::ranges::transform(inCells, whole.corners.begin(), [&](Point corner) { return interpolated(corner); });
    Patch clipped = whole;
    for (std::size_t corner = 0; corner < 4; ++corner) {
        // It moves toward the other corner of its row, or else of its column, or else the opposite one.
        for (const std::size_t other : {corner ^ 1U, corner ^ 3U, corner ^ 2U})
            if (!isFinite(clipped.corners[corner]) && isFinite(whole.corners[other]))
                clipped.corners[corner] = edgeOfGlobe(inCells[other], inCells[corner]);
        if (!isFinite(clipped.corners[corner]))
            return {};
    }
    return clipped;
}

} // namespace clusterscope
