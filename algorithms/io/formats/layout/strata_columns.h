#pragma once

#include "io/formats/layout/count_layout.h"

namespace clusterscope {

/// Puts the ages of the cases into the population's bands. With `findsThem`, and if none are named, age and sex become
/// strata where the population has every value that the cases have.
void settleStrata(CountLayout& layout, bool findsThem);

} // namespace clusterscope
