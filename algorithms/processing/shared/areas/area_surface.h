#pragma once

#include "io/areas/counts.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// The values of FIELD over the areas of INPUT, and with a time field over its periods. A cell is an area in a period,
/// numbered as overPeriods() does.
struct AreaSurface {
    AreaSet places;
    /// The row that stands for each area.
    std::vector<std::uint32_t> firstRows;
    /// Empty without a time field.
    std::vector<Period> periods;
    /// For each row; noIndex if it has no area or no period.
    std::vector<std::uint32_t> cellOfRow;
    /// For each cell; NaN if it has no row or no value.
    std::vector<double> values;
};

/// Each distinct time is a period. Refuses two rows for one cell.
AreaSurface readAreaSurface(Run& run, const QString& timeField);

/// "Kita", or with periods "Kita (2024)".
QStringList cellNames(const Run& run, const AreaSurface& surface);

/// A field of INPUT. Rows without a value are counted in a warning, and a field without any is refused.
std::vector<double> readSurfaceField(const Run& run, const QString& field);

} // namespace clusterscope
