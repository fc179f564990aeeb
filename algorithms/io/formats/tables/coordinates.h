#pragma once

#include "io/formats/tables/coordinate_columns.h"
#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// What is known of the coordinates' reference system.
struct CoordinateRange {
    bool isDegrees = false;
    /// Where the system is meant to be used; empty if unknown.
    Box areaOfUse;
};

/// A point for each row; NaN, and counted in a note, where a coordinate is missing or a placeholder such as -999.
/// Refuses degrees out of range, and columns that fit the area of use only when swapped. Rows and columns that merely
/// look swapped get a note.
std::vector<Point> readCoordinates(const TextTable& table, const CoordinateColumns& columns,
                                   const CoordinateRange& range, const Notify& notify);

} // namespace clusterscope
