#include "methods/shared/scan/replicates/null_model.h"

namespace clusterscope {
namespace {

AreaCounts roundedCounts(const AreaCounts& counts, const CountModel& model) {
    if (counts.parts.empty())
        return model.rounded(counts);
    std::vector<AreaCounts> parts;
    parts.reserve(counts.parts.size());
    for (const AreaCounts& part : counts.parts)
        parts.push_back(roundedCounts(part, model));
    return joinedCounts(std::move(parts));
}

} // namespace

NullModel::NullModel(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases,
                     const Progress& progress)
    : mWhole(roundedCounts(counts, ScanHypothesis(settings).model)),
      mBaseline(scanBaseline(mWhole, settings, leastHighCases)), mSampler(settings.nullSampler) {
    if (settings.simulation.count == 0 || mSampler)
        return;
    if (mBaseline.evidence)
        mDrawTerms = mBaseline.evidence->nullDraw(settings.simulation, progress);
    else
        mSampler =
            ScanHypothesis(settings).adjustment->sampler(mWhole, mBaseline.expected, settings.simulation, progress);
}

} // namespace clusterscope
