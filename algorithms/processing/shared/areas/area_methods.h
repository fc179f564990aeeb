#pragma once

#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/areas/neighbour_parameters.h"

/// Sentences on counts and neighbours, for the methods paragraph of a report.
namespace clusterscope {

/// Says how many cases, areas and periods there were.
QString countsMethod(const CountData& data);

/// Says where the expected cases came from, and what they allow for. It is empty without any.
QString expectedCasesMethod(const Run& run, const CountInputs& inputs, const CountData& data);

/// Says which areas were neighbours.
QString neighboursMethod(const Run& run, const NeighbourInputs& inputs, const AreaSet& places);

} // namespace clusterscope
