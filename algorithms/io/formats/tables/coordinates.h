#pragma once

#include "io/formats/tables/text_table.h"
#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

struct CoordinateColumns {
    const TextColumn* x = nullptr;
    const TextColumn* y = nullptr;
    /// Whether their names say longitude and latitude.
    bool saysDegrees = false;
};

/// The columns named, or else those with the usual names for coordinates in several languages. Nothing if there are
/// none; refuses where several pairs are equally likely.
std::optional<CoordinateColumns> findCoordinateColumns(const TextTable& table, const QString& xName = {},
                                                       const QString& yName = {});

/// What is known of the coordinates' reference system.
struct CoordinateRange {
    bool isDegrees = false;
    /// Where the system is meant to be used; empty if unknown.
    Box areaOfUse;
};

/// A point for each row; NaN, and counted in a note, where a coordinate is missing or both are zero degrees.
/// Refuses degrees out of range, and columns that fit the area of use only when swapped. Rows and columns that merely
/// look swapped get a note.
std::vector<Point> readCoordinates(const TextTable& table, const CoordinateColumns& columns,
                                   const CoordinateRange& range, const Notify& notify);

} // namespace clusterscope
