#pragma once

#include "io/table/table.h"
#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// A table as SaTScan writes it: columns set off by spaces, "n/a" for what is missing, and each column's usual
/// decimals.
QString satscanText(const Table& table, bool withHeadings);

/// A number with that many decimals, or more where it would have fewer significant digits than `digits`.
QString satscanNumber(double value, int decimals = 2, int digits = 2);

/// The table as a dBase file, with SaTScan's types and widths.
void writeSaTScanDbase(const Table& table, const QString& path);

struct SaTScanShapes {
    /// For each row of a table: one point, a ring, or nothing.
    std::vector<Ring> ofRows;
    bool arePoints = false;
    /// Longitudes and latitudes are taken to be in WGS 84. Other coordinates get no CRS.
    bool areDegrees = false;
};

/// The same with a Shapefile beside it. `path` ends in .shp.
void writeSaTScanShapefile(const Table& table, const SaTScanShapes& shapes, const QString& path);

} // namespace clusterscope
