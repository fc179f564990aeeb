#pragma once

#include "io/formats/tables/text_table.h"

namespace clusterscope {

/// The columns of minutes, and of seconds, that follow a column of whole degrees; none if it has none.
std::vector<const TextColumn*> minutesAndSecondsOf(const TextTable& table, const TextColumn& degrees);

/// The numbers in two columns of coordinates, NaN where missing. Degrees may have their minutes and hemisphere in the
/// cell or in the next columns, or their hemisphere in the column's name: "Latitude (S)", "lon_west".
std::pair<std::vector<double>, std::vector<double>>
axisValues(const TextTable& table, const TextColumn& x, const TextColumn& y, bool isDegrees, const Notify& notify);

} // namespace clusterscope
