#pragma once

#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// Whether a report may show where cases are. PlacePrivacy says what is hidden otherwise.
struct PrivacyInputs {
    void declare(ParameterSchema& schema);
    /// Declares the same parameters, and then the report.
    void declareWithReport(ParameterSchema& schema);

    /// Says in the data check that the report hides the places of cases.
    void noteHiddenPlaces(const Run& run) const;

    Input<bool> showPoints;
};

} // namespace clusterscope
