#pragma once

#include "methods/shared/counts/area_counts.h"

/// Counts whose areas are addresses, where a family or a row entered twice must not pass for a cluster.
namespace clusterscope {

/// Whether two in three of the places with a case have just one.
bool lookLikeAddresses(const AreaCounts& counts);

/// Cases alone, with one for each episode at an address. An episode lasts a sixth of the study.
AreaCounts withEachAddressOnce(AreaCounts counts);

} // namespace clusterscope
