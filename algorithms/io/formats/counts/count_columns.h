#pragma once

#include "io/formats/counts/count_request.h"

namespace clusterscope {

/// Finds the columns of the counts that are open, and of a population beside the cases. Several columns are added up
/// only where something shows them to be parts of one count: their names, a total, or the same parts in the other
/// count. Otherwise it refuses, and says which parameter settles it.
void chooseCountColumns(CountRequest& request);

} // namespace clusterscope
