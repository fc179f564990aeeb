#pragma once

#include "io/layers/geometry_reader.h"

/// Stretches of street or stream in the place of areas.
namespace clusterscope {

/// Whether a layer's features are lines, which its declared type may not tell.
bool holdsLines(const Source& source, const Progress& progress);

/// Reads each feature as a place, whose centre is its centroid. Refuses a layer that also has points or polygons.
AreaSet readLinePlaces(const Source& source, Log& log, const Progress& progress, Plane::Measuring measuring);

/// Whether the places were read so.
bool areLines(const AreaSet& places);

/// The lines of a row, in working coordinates.
std::vector<Line> workingLinesOf(const AreaSet& places, std::size_t row);

} // namespace clusterscope
