#pragma once

#include "methods/echelon/tree.h"
#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// Where the cells of a north-up raster lie.
struct MeshPlacement {
    std::size_t columns = 0;
    Point topLeft;
    double cellWidth = 1;
    double cellHeight = 1;

    Point placeOf(double column, double row) const {
        return {topLeft.x + column * cellWidth, topLeft.y - row * cellHeight};
    }
    Point centreOf(std::size_t cell) const {
        const std::size_t row = cell / columns;
        return placeOf(static_cast<double>(cell % columns) + 0.5, static_cast<double>(row) + 0.5);
    }
};

/// The cells of each of a raster's `count` highest peaks, as valid polygons.
std::vector<MultiPolygon> peakOutlines(const EchelonTree& tree, const MeshPlacement& mesh, std::size_t count,
                                       const Progress& progress = {});

/// The highest cell of each peak; the first, if several are equally high.
template <typename Values>
std::vector<std::uint32_t> summitsOf(const EchelonTree& tree, const Values& values) {
    std::vector<std::uint32_t> summits(tree.peakCount());
    for (auto cell = static_cast<std::uint32_t>(values.size()); cell-- > 0;)
        if (const std::uint32_t peak = tree.echelonOf[cell];
            peak < summits.size() && values[cell] == tree.echelons[peak].top)
            summits[peak] = cell;
    return summits;
}

} // namespace clusterscope
