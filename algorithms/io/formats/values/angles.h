#pragma once

#include "io/formats/values/numbers.h"
#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// Degrees written with a sign of degrees, minutes or a hemisphere: 12°30'15"S, S 12 30.25, 12:30:15, 12.504 W,
/// 北緯25度2分. South and west are negative; O is west and L east, as in Iberia. Nothing for a plain number, or any
/// other text.
std::optional<double> parseAngle(const QString& cell);

/// Both coordinates in one cell.
struct WrittenPlace {
    enum class Form {
        /// POINT (x y).
        Wkt,
        /// Latitude first, for certain: with altitude and accuracy as ODK writes them, or with hemispheres.
        Geopoint,
        /// Two decimal numbers, in an order that the cell does not show.
        Pair,
    };

    Form form;
    /// For a pair, its first number is taken as y.
    Point point;
};

std::optional<WrittenPlace> parsePlace(const QString& cell);

} // namespace clusterscope
