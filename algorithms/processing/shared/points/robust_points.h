#pragma once

#include "methods/shared/population/geocoding.h"
#include "processing/shared/points/population_parameters.h"

/// The second test of the point methods, in which a household, rounded coordinates or a part of the map without
/// reports is no cluster.
namespace clusterscope {

/// Declares whether to make the robust test. Beside a test that `isPublished`, its p-value is an output of its own.
void declareRobustPoints(ParameterSchema& schema, SimulationInputs& simulation, bool isPublished = true);

/// Calls geocodingOf(), and puts what that found in the log. Without a population, the people are spread evenly on
/// the nodes of any lattice.
Geocoding readGeocoding(const Run& run, const PointInputs& pointInputs, const PopulationInputs& people,
                        const PointSet& points, const Population* population);
/// Finds how the cases alone were recorded, for a test that shuffles the times among the cases, and so needs no people.
Geocoding readGeocodingOfCases(const PointSet& points);

/// What a verdict says of the addresses with several cases. It is empty unless each counts once.
QString addressesText(const PointSet& points, const Geocoding& geocoding);

/// What a verdict says of the classical test. It is empty unless the robust test has turned the verdict round.
QString classicalTestText(double classicalP, double robustP, double alpha);

} // namespace clusterscope
