#pragma once

#include "io/areas/counts.h"
#include "processing/shared/areas/neighbour_parameters.h"

namespace clusterscope {

/// The values of a field over the areas of the main layer, and with a time field over its periods. A cell is an area in
/// a period, numbered as overPeriods() does.
struct AreaSurface {
    AreaSet places;
    /// The row that stands for each area.
    std::vector<std::uint32_t> firstRows;
    /// There are none without a time field.
    std::vector<Period> periods;
    /// The cell of each row, or noIndex if it has no area or no period.
    std::vector<std::uint32_t> cellOfRow;
    /// The value of each cell, or NaN if it has no row or no value.
    std::vector<double> values;
};

/// Each distinct time is a period. Two rows for one cell are refused.
AreaSurface readAreaSurface(Run& run, const NeighbourInputs& inputs, const QString& field, const QString& timeField);

/// Gives names such as "Kita", or with periods "Kita (2024)".
QStringList cellNames(const Run& run, const AreaNameInputs& inputs, const AreaSurface& surface);

/// Reads a field of the main layer. Rows without a value are counted in a warning, and a field without any is refused.
std::vector<double> readSurfaceField(const Run& run, const QString& field);

} // namespace clusterscope
