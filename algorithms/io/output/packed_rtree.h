#pragma once

#include "io/sqlite.h"
#include "methods/support/geometry.h"
#include "methods/support/progress.h"

#include <cstdint>

namespace clusterscope {

/// A feature's id and its bounds, rounded outwards to the floats that SQLite's R*Tree stores.
struct RtreeEntry {
    std::int64_t id;
    /// Least x, greatest x, least y, greatest y.
    std::array<float, 4> bounds;
    /// Its place among the entries as they were given.
    std::uint32_t position;

    static RtreeEntry of(std::int64_t id, const Box& box, std::size_t position);
};

/// Fills an empty R*Tree table by writing its nodes directly, packed by sort-tile-recursive. Inserting the entries
/// one by one is most of the time it takes to write a large GeoPackage. The result is an ordinary R*Tree.
void fillRtree(const sqlite::Database& database, const QString& table, std::vector<RtreeEntry> entries,
               const Progress& progress);

} // namespace clusterscope
