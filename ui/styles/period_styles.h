#pragma once

#include "io/formats/time/timeline.h"
#include "ui/styles/style.h"

/// Styles that also tell QGIS's temporal controller when each feature is. Periods that have no place in the calendar,
/// such as "before" and "after", are played as the years 1001, 1002 and so on.
namespace clusterscope {

/// For a layer with each area once for each period, whose label is in `field`. The controller shows one period at a
/// time; without it the last lies on top. With `caption`, the map says which period it shows.
VectorStyle periodStyle(VectorStyle style, const QString& field, std::span<const Period> periods, bool caption = true);

/// For features that last from the period whose start is in the field `start` to that whose end is in `end`.
VectorStyle lastingStyle(VectorStyle style, std::span<const Period> periods);
/// This form serves fields that hold any dates.
VectorStyle lastingStyle(VectorStyle style);

/// For a raster with a band for each period. It shows the band `first`, from 0, until the desktop chooses another.
RasterStyle bandStyle(RasterStyle style, std::span<const Period> periods, std::size_t first);

} // namespace clusterscope
