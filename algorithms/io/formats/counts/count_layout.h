#pragma once

#include "io/formats/counts/count_request.h"

namespace clusterscope {

/// Completes a request from its tables: which columns hold the cases, the population, the strata and the time, where
/// the user did not say. Each choice is borne out by the data and told to `notify`; otherwise it refuses, and asks.
/// Afterwards the tables have no totals, running totals or columns of dates.
void recogniseLayout(CountRequest& request);

} // namespace clusterscope
