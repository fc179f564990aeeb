#pragma once

#include "methods/hot_spots/hot_spots.h"
#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "processing/shared/points/point_inputs.h"

namespace clusterscope {

/// The parameters of Moran's I and the hot spots, which take a value, or cases, or else count points in a grid.
struct SpotInputs {
    /// Declares the main layer, the value, the counts, the grid for points, and the neighbours.
    void declare(ParameterSchema& schema, bool keepsPeriods);
    /// Declares the simulations of a test of the whole map.
    void declareGlobalTest(ParameterSchema& schema);
    /// Declares the simulations of a test of each area, and how the many tests are allowed for.
    void declareLocalTests(ParameterSchema& schema);
    /// Declares the report, and whether it may show places.
    void declareReport(ParameterSchema& schema);

    bool overTime = false;
    Input<QString> field;
    CountInputs counts;
    PointInputs points;
    Input<std::optional<double>> cellSize;
    NeighbourInputs neighbours{counts.names, counts.tables};
    SimulationInputs simulation;
    Input<SpotCorrection> correction;
};

} // namespace clusterscope
