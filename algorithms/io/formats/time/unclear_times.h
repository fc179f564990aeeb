#pragma once

#include "io/formats/values/numbers.h"
#include "io/wording/finding.h"

#include <cstdint>

namespace clusterscope {

/// What to do with a cell that is not a time like most in its column: among dates "2024", "2024-03", a range or
/// "unknown"; among weeks, one that no calendar has.
enum class UnclearTimesRule { Ask, LeaveOut };

/// Empties such cells and returns their rows, or asks. `name` is the column's.
std::vector<std::uint32_t> blankUnclearTimes(std::vector<QString>& cells, const QString& name, const CellPlace& where,
                                             UnclearTimesRule rule, const Notify& notify);

} // namespace clusterscope
