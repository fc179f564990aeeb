#pragma once

#include "methods/echelon/tree.h"
#include "methods/shared/control/progress.h"
#include "methods/shared/graphs/graph.h"

namespace clusterscope {

/// Echelon analysis (Myers, Patil and Joly 1997). A level is lowered from the top, taking equal values together. In
/// each connected piece above it, the new cells start a peak if they touch no echelon, extend it if they touch one,
/// and start a foundation if they join several. Cells whose value is not finite are left out and connect nothing.
/// Exact, in O(n log n).
EchelonTree findEchelons(std::span<const double> values, const Graph& neighbours, const Progress& progress = {});

/// The neighbours of a raster's cells, which are stored row by row.
struct Mesh {
    std::size_t columns = 0;
    /// Eight neighbours instead of four.
    bool diagonals = true;
};

/// The same for a raster, in 8 bytes a cell beyond the values and the echelons.
EchelonTree findEchelons(std::span<const float> values, const Mesh& mesh, const Progress& progress = {});
EchelonTree findEchelons(std::span<const double> values, const Mesh& mesh, const Progress& progress = {});

} // namespace clusterscope
