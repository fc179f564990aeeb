#pragma once

#include "io/formats/tables/coordinate_columns.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

struct TablePlaces {
    /// The place of each row, which is NaN where it has none.
    std::vector<Point> points;
    Crs crs;
};

/// The coordinates in a table's columns. They are in `crs`, or if that is empty and they are degrees, in WGS 84.
TablePlaces readTablePlaces(Run& run, const Input<Crs>& crs, const TextTable& table, const CoordinateColumns& columns);

} // namespace clusterscope
