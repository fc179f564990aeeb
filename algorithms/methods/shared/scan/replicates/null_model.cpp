#include "methods/shared/scan/replicates/null_model.h"

namespace clusterscope {

NullModel::NullModel(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases,
                     const Progress& progress)
    : mWhole(hypothesisOf(settings.model).model.rounded(counts)),
      mBaseline(scanBaseline(mWhole, settings, leastHighCases)), mSampler(settings.chance) {
    const auto [model, adjustment] = hypothesisOf(settings.model);
    if (settings.simulation.count > 0 && !mSampler)
        mSampler = adjustment.sampler(mWhole, mBaseline.expected, model, settings.simulation, progress);
}

} // namespace clusterscope
