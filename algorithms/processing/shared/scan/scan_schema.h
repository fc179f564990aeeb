#pragma once

#include "processing/shared/algorithm/parameter_schema.h"

/// The parameters that the scans share. Each declares what it needs of them, and readScanStudy() reads what it finds.
namespace clusterscope {

struct ScanDialog {
    /// Dates in equal periods.
    bool binnedTime = false;
    /// Whether periods are kept apart, so that there is a permutation model, and adjustments for time.
    bool overTime = false;
    /// Only the models for counts, with the defaults of a daily run.
    bool forSurveillance = false;
    /// MAX_AREAS; without a default there is no limit unless one is given.
    QVariant maxAreas;
    QString maxAreasHelp;
    QString maxRadiusHelp;
};

/// INPUT, the counts, MODEL and what it needs, DIRECTION, the limits on a cluster, adjustments and P_VALUES.
void declareScanInputs(ParameterSchema& schema, const ScanDialog& options);
/// X_FIELD and Y_FIELD.
void declareOwnCoordinates(ParameterSchema& schema);
/// How circles grow and which are listed: CENTRES, NETWORK, TIES, OVERLAP and the limits on those listed.
void declareCircleOptions(ParameterSchema& schema);
/// ITERATIONS.
void declareIterations(ParameterSchema& schema);

} // namespace clusterscope
