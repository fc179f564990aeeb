#pragma once

#include "io/layers/sources/sqlite.h"
#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

#include <cstdint>

namespace clusterscope {

/// The bounds of features, to fill an empty R*Tree table with. Its nodes are written directly, packed by
/// sort-tile-recursive, because inserting the entries one by one is most of the time it takes to write a large
/// GeoPackage. The result is an ordinary R*Tree.
class PackedRtree {
public:
    struct Entry {
        /// Least x, greatest x, least y, greatest y, rounded outwards to the floats that SQLite stores.
        std::array<float, 4> bounds;
        /// Its place in the order of adding.
        std::uint32_t position;
    };

    void reserve(std::size_t count) { mEntries.reserve(count); }
    void add(std::int64_t id, const Box& box);
    /// Can be called once.
    void write(const sqlite::Database& database, const QString& table, const Progress& progress);

private:
    std::int64_t idAt(std::uint32_t position) const;

    std::vector<Entry> mEntries;
    /// Where each run of consecutive ids starts, and its first id. Usually there is one run.
    std::vector<std::pair<std::uint32_t, std::int64_t>> mIdRuns;
};

} // namespace clusterscope
