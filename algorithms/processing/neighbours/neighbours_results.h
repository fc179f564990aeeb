#pragma once

#include "io/layers/geometry_reader.h"
#include "methods/shared/graphs/graph.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// The neighbours of the rows of INPUT.
struct NeighbourMap {
    AreaSet places;
    std::vector<std::uint32_t> rows;
    Graph areas;
    /// The same over the periods; equal to `areas` for one period.
    Graph lattice;
};

/// Each writes its output if it is asked for.
void writeLinkLines(Run& run, const NeighbourMap& map);
void writeNeighbourCounts(Run& run, const NeighbourMap& map);
void writeGalFile(Run& run, const NeighbourMap& map);

void reportNeighbours(Report& report, const NeighbourMap& map);

} // namespace clusterscope
