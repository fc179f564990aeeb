#pragma once

#include "io/areas/counts.h"
#include "methods/shared/regression/covariates.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

struct CovariateAdjustment {
    /// The expected cases of each cell as they were before.
    std::vector<double> unadjusted;
    std::vector<Covariate> covariates;
    /// Of all the cases together, even where each part of the counts has a fit of its own.
    CovariateFit fit;

    /// The change that an effect's risk ratio is given for: 1 for a category, and otherwise a round step near its
    /// spread.
    double stepOf(const CovariateEffect& effect) const;
    /// Gives "deprivation, 0.1 more" or "land use, farms against towns".
    QString nameOf(const CovariateEffect& effect) const;
};

/// Replaces the expected cases by the fit of a Poisson regression on those fields of the main layer, and leaves the
/// effects in the log for the report. Refuses counts that have no expected cases, or that are `comparedWithControls`.
void adjustForCovariates(Run& run, const Input<QStringList>& fields, bool comparedWithControls, CountData& data);

} // namespace clusterscope
