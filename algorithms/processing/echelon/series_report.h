#pragma once

#include "io/areas/neighbour_matching.h"
#include "io/layers/geometry_reader.h"
#include "methods/echelon/echelon.h"
#include "ui/report/report.h"

namespace clusterscope {

/// The echelons of one field of a series.
struct EchelonSnapshot {
    QString field;
    std::vector<double> values;
    MergedEchelons merged;
};

/// The stage, the cycles and the indicators of each field.
Table seriesTable(std::span<const EchelonSnapshot> series);

/// Where each field stands among the shapes of its stage.
Chart stageChartOf(std::span<const EchelonSnapshot> series);

void reportEchelonSeries(Report& report, std::span<const EchelonSnapshot> series, const AreaSet& places,
                         const NamedAreas& named);

} // namespace clusterscope
