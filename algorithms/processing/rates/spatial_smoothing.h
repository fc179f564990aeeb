#pragma once

#include "io/areas/counts.h"
#include "methods/rates/rates.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "ui/report/report.h"

namespace clusterscope {

/// The BYM2 model of a disease map, fitted to each period by itself.
struct SpatialSmoothing {
    /// Sets the spatial model's risks in `rates`. A period without cases gets none.
    SpatialSmoothing(Run& run, const NeighbourInputs& neighbours, const AreaSet& places, const CountData& data,
                     double alpha, DiseaseRates& rates, const Progress& progress);

    /// That of the last period which has cases.
    SpatialModel model;
    /// A row for each period.
    Table hyperparameters;
    /// The covariates' effects under the model. It is empty without any, and where there are several periods.
    Table effects;
    /// For the methods paragraph.
    QString neighboursText;
};

/// A sentence on how much the risks differ, and how much of that neighbours share.
QString spatialVariationText(const SpatialModel& model);
QString spatialModelMethod(Report& report, const SpatialSmoothing& smoothing, double alpha);
void reportSpatialModel(Report& report, const SpatialSmoothing& smoothing);

} // namespace clusterscope
