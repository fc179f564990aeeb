#pragma once

#include "io/layers/geometry_reader.h"
#include "methods/shared/graphs/graph.h"
#include "processing/shared/areas/area_names.h"

namespace clusterscope {

/// The neighbours of the rows of the main layer.
struct NeighbourMap {
    AreaSet places;
    std::vector<std::uint32_t> rows;
    Graph areas;
    /// The neighbours over all periods, which are equal to `areas` for one period.
    Graph lattice;
};

/// Each writes its output if it is asked for.
void writeLinkLines(Run& run, const Output& output, const AreaNameInputs& names, const NeighbourMap& map);
void writeNeighbourCounts(Run& run, const Output& output, const NeighbourMap& map);
void writeGalFile(Run& run, const Output& output, const AreaNameInputs& names, const NeighbourMap& map);

void reportNeighbours(Report& report, const NeighbourMap& map, const NamedAreas& named);

} // namespace clusterscope
