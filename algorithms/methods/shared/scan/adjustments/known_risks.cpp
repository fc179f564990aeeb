#include "methods/shared/scan/adjustments/known_risks.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// A risk that changes in steps.
struct RiskSteps {
    std::vector<double> times;
    /// From each time to the next.
    std::vector<double> risks;

    RiskSteps(std::span<const KnownRisk> known, std::span<const double> bounds) : times(bounds.begin(), bounds.end()) {
        for (const KnownRisk& one : known)
            for (const double time : {one.from, one.to})
                times.push_back(std::clamp(time, bounds.front(), bounds.back()));
        std::ranges::sort(times);
        times.erase(std::unique(times.begin(), times.end()), times.end());
        risks.assign(times.size() - 1, 1);
        for (const KnownRisk& one : known)
            for (auto step = static_cast<std::size_t>(std::ranges::lower_bound(times, one.from) - times.begin());
                 step < risks.size() && times[step] < one.to; ++step)
                risks[step] *= one.risk;
    }
};

} // namespace

void applyKnownRisks(AreaCounts& counts, std::span<const KnownRisk> risks, std::span<const double> bounds,
                     const std::function<double(std::size_t, double, double)>& exposure) {
    std::vector<KnownRisk> everywhere;
    std::vector<std::vector<KnownRisk>> ofArea(counts.areas);
    for (const KnownRisk& known : risks)
        (known.area ? ofArea[*known.area] : everywhere).push_back(known);
    for (std::size_t area = 0; area < counts.areas; ++area) {
        std::vector<KnownRisk> known = std::move(ofArea[area]);
        known.insert(known.end(), everywhere.begin(), everywhere.end());
        const RiskSteps steps(known, bounds);
        for (std::size_t period = 0, step = 0; period < counts.periods; ++period) {
            double plain = 0;
            double weighted = 0;
            for (; step < steps.risks.size() && steps.times[step] < bounds[period + 1]; ++step) {
                const double from = steps.times[step];
                const double to = steps.times[step + 1];
                const double exposed = exposure ? exposure(area, from, to) : to - from;
                plain += exposed;
                weighted += exposed * steps.risks[step];
            }
            counts.expected[counts.cell(area, period)] *= plain > 0 ? weighted / plain : 0;
        }
    }
}

} // namespace clusterscope
