#pragma once

#include "io/layers/crs/reprojection.h"
#include "io/layers/sources/raster.h"
#include "methods/shared/geometry/patches.h"

/// Where the cells of a raster in any CRS lie in the plane of a run. `reprojection` leads from the raster's CRS to
/// that of the plane's layer.
namespace clusterscope {

/// Moves places from the plane to the raster's columns and rows. One that cannot be moved becomes NaN.
void moveToCells(std::span<Point> places, const RasterSource& raster, const Reprojection& reprojection,
                 const Plane& plane);

/// The cells that a box of the plane may touch. They are in two windows where the box lies across the edge of a raster
/// of the whole world. Longitudes may run from -180 or from 0.
std::vector<QRect> windowsOver(const RasterSource& raster, const Box& bounds, const Reprojection& reprojection,
                               const Plane& plane);

/// The shapes of a window's cells. Every so many corners are truly projected, and the others lie between those.
/// The arguments must outlive it.
class CellShapes {
public:
    /// With a `blockSide`, the edges of cells are straight within each block of so many by so many.
    CellShapes(const RasterSource& raster, const QRect& window, const Reprojection& reprojection, const Plane& plane,
               int blockSide = 1);

    /// Of a cell at the edge of a round map of the world, the part that is on the globe. Nothing if there is none.
    std::optional<Patch> cell(int column, int row) const;
    /// The shape of some cells of one such block. Nothing if any part of it is off the globe.
    std::optional<Patch> block(const QRect& cells) const;

private:
    /// Across 1,000 km this bends an edge by about a metre.
    static constexpr int meshSide = 128;

    /// Both take a place in columns and rows. One that is off the globe gives NaN.
    Point projected(Point inCells) const;
    Point interpolated(Point inCells) const;
    Point edgeOfGlobe(Point onGlobe, Point offGlobe) const;

    const RasterPlacement& mPlacement;
    const Reprojection& mReprojection;
    const Plane& mPlane;
    QRect mWindow;
    std::vector<Point> mNodes;
};

} // namespace clusterscope
