#pragma once

#include "methods/shared/counts/area_counts.h"

namespace clusterscope {

/// The cells to blank so that no count from 1 to under `least` can be read, or worked out from the total of a period or
/// of all periods. Zeros are shown unless blanking them is the only way to hide which area has the cases.
///
/// Beside the small counts, the next smallest are blanked until those of each period are at least two, add up to
/// `least`, and are neither all 1 nor all the largest small count. A period that has too few cases for that is blanked
/// whole.
std::vector<bool> cellsToSuppress(const AreaCounts& counts, double least);

} // namespace clusterscope
