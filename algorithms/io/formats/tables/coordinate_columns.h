#pragma once

#include "io/formats/tables/text_table.h"

namespace clusterscope {

struct CoordinateColumns {
    /// The same column twice where each of its cells holds a whole place.
    const TextColumn* x = nullptr;
    const TextColumn* y = nullptr;
    /// Whether their names, or the way they are written, say longitude and latitude.
    bool saysDegrees = false;
};

/// The columns named (one is enough if it holds whole places), or else those whose names and values are those of
/// coordinates. Nothing if there are none; refuses where several are equally likely.
std::optional<CoordinateColumns> findCoordinateColumns(const TextTable& table, const QString& xName = {},
                                                       const QString& yName = {});

/// Whether a column of pairs is named like "lon_lat" or "xy".
bool namesLongitudeFirst(const QString& name);

} // namespace clusterscope
