#include "methods/shared/scan/adjustments/adjustment.h"

namespace clusterscope {
namespace {

class ForTotal final : public ScanAdjustment {
    std::vector<double> weights(const AreaCounts& counts, const CountModel& model) const override {
        const std::span<const double> atRisk = model.atRisk(counts);
        return {atRisk.begin(), atRisk.end()};
    }

    std::span<const double> people(const AreaCounts& counts) const override { return counts.population; }

    std::unique_ptr<CaseSampler> sampler(const AreaCounts& whole, std::span<const double> expected,
                                         const CountModel& model, const Simulation& /*simulation*/,
                                         const Progress& progress) const override {
        return model.sampler(whole, expected, progress);
    }
};

} // namespace

const ScanAdjustment& forTotal() {
    static const ForTotal adjustment;
    return adjustment;
}

} // namespace clusterscope
