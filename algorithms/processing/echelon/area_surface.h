#pragma once

#include "io/areas/counts.h"
#include "methods/echelon/echelon.h"
#include "processing/shared/algorithm/run.h"
#include "ui/charts/dendrogram.h"

namespace clusterscope {

/// The values of FIELD over the areas of INPUT, and with TIME_FIELD over its periods. A cell is an area in a period,
/// numbered as overPeriods() does.
struct AreaSurface {
    AreaSet places;
    /// The row that stands for each area.
    std::vector<std::uint32_t> firstRows;
    /// Empty without TIME_FIELD.
    std::vector<Period> periods;
    /// For each row; noEchelon if it has no area or no period.
    std::vector<std::uint32_t> cellOfRow;
    /// For each cell; NaN if it has no row or no value.
    std::vector<double> values;
};

/// Refuses two rows for one cell.
AreaSurface readAreaSurface(Run& run);

/// The DENDROGRAM file and the REPORT, where they are asked for.
void presentAreaEchelons(Run& run, const AreaSurface& surface, const MergedEchelons& result,
                         const DendrogramOptions& options);

} // namespace clusterscope
