#pragma once

#include "methods/ripley/ripley.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {

/// The classical curve, and what the robust test says.
struct RipleyAnswer : RipleyCurve {
    /// The curve that decides, with the robust p-value in its envelope. It is empty without a robust test.
    std::optional<RipleyCurve> robust;

    const RipleyCurve& deciding() const { return robust ? *robust : *this; }
};

void reportRipley(Report& report, const CaseStudy& study, const GroupedResults<RipleyAnswer>& found,
                  const RipleySettings& settings);

} // namespace clusterscope
