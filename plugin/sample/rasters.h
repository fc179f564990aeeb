#pragma once

#include "town.h"

namespace clusterscope::sample {

/// surface.tif: the cases smoothed over 250 m, on cells of 100 m.
void writeSurface(const Town& town);

/// population.tif: the people that the cases were drawn from, in cells of 50 m.
void writePopulation(const Town& town);

} // namespace clusterscope::sample
