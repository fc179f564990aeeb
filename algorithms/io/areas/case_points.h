#pragma once

#include "io/formats/counts/count_table.h"
#include "io/layers/geometry_reader.h"

namespace clusterscope {

/// A table with a row for each point, tied to the polygon of `areas` that holds it. `attributes` has a row for each
/// feature of `points`. A point on a border, or where polygons overlap, is counted once, in the first.
CountTable casePointsInAreas(const Source& points, TextTable attributes, const Source& areaLayer, const AreaSet& areas,
                             Log& log, const Progress& progress);

} // namespace clusterscope
