#pragma once

#include "io/layers/points/point_reader.h"
#include "io/layers/sources/raster.h"
#include "methods/shared/population/population.h"

namespace clusterscope {

/// Where a population is to be read into.
struct PopulationSite {
    const Plane& plane;
    const Region& area;
    /// Whether the user gave the area, so that the population should cover it all.
    bool isGiven;
    /// The cases, if the analysis only counts them in zones. The cells of a large raster are then joined into blocks.
    std::span<const Point> casesCountedInZones;
};

/// People per cell, or a density if the band's unit says so, in any CRS and at any resolution: each cell keeps its
/// count and its own shape on the ground.
Population readPopulation(const RasterSource& raster, int band, const PopulationSite& site, Log& log,
                          const Progress& progress);
/// People per polygon. Refuses polygons that overlap.
Population readPopulation(const Source& polygons, const QString& field, const PopulationSite& site, Log& log,
                          const Progress& progress);

/// The people at each of a layer's points. The parts of a multipoint share them.
std::vector<double> peopleAt(const PointSet& places, const QString& field, Log& log);

/// The one field whose name says that it holds a population; empty if there is not exactly one.
QString populationFieldOf(const Source& source);

} // namespace clusterscope
