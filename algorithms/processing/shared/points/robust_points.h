#pragma once

#include "methods/shared/population/geocoding.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"

/// The second test of the point methods, in which a household, rounded coordinates or a part of the map without
/// reports is no cluster.
namespace clusterscope {

/// ROBUST, and for a published test also P_ROBUST.
void declareRobustPoints(ParameterSchema& schema, bool isPublished = true);

/// geocodingOf(), with what it found in the log. Without a population, `needsPeople` asks for an even spread on the
/// nodes of any lattice.
Geocoding readGeocoding(const Run& run, const PointSet& points, const Population* population, bool needsPeople);

/// For a verdict: the addresses with several cases, if each counts once; otherwise empty.
QString addressesText(const PointSet& points, const Geocoding& geocoding);

/// For a verdict that the robust test has turned round: what the classical one said. Otherwise empty.
QString classicalTestText(double classicalP, double robustP, double alpha);

} // namespace clusterscope
