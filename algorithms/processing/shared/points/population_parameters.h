#pragma once

#include "io/layers/population_reader.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// POPULATION_RASTER with POPULATION_BAND, POPULATION_AREAS with POPULATION_FIELD, and CONTROL_POINTS.
/// With `isNeeded`, the labels say that one of them must be given.
void declarePopulation(ParameterSchema& schema, bool isNeeded = false);
/// CONTROL_POINTS alone, which it returns.
Declared declareControlPoints(ParameterSchema& schema);

/// Ways to tell the cases among the points of INPUT. Either is an advanced option unless it `isBasic`.
/// CASE_FIELD and CASE_VALUE.
void declareCaseField(ParameterSchema& schema, bool isBasic);
/// CASES and CONTROLS.
void declareHeadCounts(ParameterSchema& schema, bool isBasic);

/// Which of them stands for the people at risk.
enum class RiskSource { None, Raster, Polygons, Places, Controls };

/// Refuses more than one.
RiskSource riskSourceOf(const Run& run);

/// The ground that the raster or the polygons cover, for want of a study area.
GivenArea groundOfPopulation(const Run& run, RiskSource source);

/// Of the raster or the polygons.
Population readSpreadPopulation(const Run& run, RiskSource source, const Plane& plane, const Region& area);

/// POPULATION_FIELD, or the one field of POPULATION_AREAS whose name says so.
QString populationField(const Run& run);

} // namespace clusterscope
