#pragma once

#include "io/formats/tables/coordinate_columns.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

struct TablePlaces {
    /// For each row; NaN where it has no place.
    std::vector<Point> points;
    Crs crs;
};

/// The coordinates in a table's columns. They are in CRS, or if that is empty and they are degrees, in WGS 84.
TablePlaces readTablePlaces(Run& run, const TextTable& table, const CoordinateColumns& columns);

} // namespace clusterscope
