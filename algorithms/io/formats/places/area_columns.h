#pragma once

#include "io/formats/places/place_index.h"

namespace clusterscope {

/// The name of the column of places that stackAreasOfColumns() adds.
QString areaOfColumnName();

/// Gives a table that has a column for each area a row for each instead, if more than `least` areas have columns. The
/// other columns of counts are places too, as they may be misspelt areas. Names such as "Cases_Mali" and "Deaths_Mali"
/// give a column for each measure. Returns the new columns of counts, or nothing if the table is not so.
std::optional<QStringList> stackAreasOfColumns(TextTable& table, const PlaceIndex& index, std::size_t least,
                                               const Notify& notify);

} // namespace clusterscope
