#pragma once

#include "io/formats/counts/count_table.h"

namespace clusterscope {

/// Ties each row of a table to its area.
///
/// `idColumns` names the column of IDs, or those of a key between commas. If it is empty they are the columns named as
/// the areas' fields are, or else those whose values are the areas'; where several columns are so and disagree, it asks
/// for `parameter`. A code beside a name, as in "711 Vila A", is an ID too, and so is one without the layer's check
/// digit. A table with a column for each area gets a row for each instead.
///
/// Refuses an ID that fits several areas, and a table that fits none.
CountTable joinToAreas(TextTable table, const QString& idColumns, const AreaIds& areas, const Notify& notify,
                       const QString& parameter = QStringLiteral("TABLE_ID_FIELD"));

} // namespace clusterscope
