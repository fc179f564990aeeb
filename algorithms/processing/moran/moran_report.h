#pragma once

#include "methods/moran/moran.h"
#include "processing/shared/spots/spot_results.h"

namespace clusterscope {

struct MoranAnswer {
    double alpha = 0;
    MoranTest test;
    /// Only their places in the scatter plot count.
    std::vector<LocalStatistic> areas;
    std::vector<MoranStep> course;

    /// The step with the highest z-score, if there is one.
    const MoranStep* peak() const;
};

QStringList moranVerdict(const SpotStudy& study, const MoranAnswer& found);
void reportMoran(Report& report, const SpotStudy& study, const MoranAnswer& found);

} // namespace clusterscope
