#include "methods/shared/scan/windows/windows.h"

namespace clusterscope {

Durations Durations::ofReplicates() const {
    Durations wider = *this;
    if (prospective && earlierAnalyses > 0) {
        wider.prospective = false;
        wider.ends = {periods - 1 - std::min(earlierAnalyses, periods - 1), periods - 1};
    }
    return wider;
}

Durations Durations::within(PeriodRun stretch) const {
    Durations narrower = limitedTo({stretch, stretch});
    narrower.includesWhole = false;
    return narrower;
}

Durations Durations::limitedTo(const RunLimits& limits) const {
    const auto shared = [](PeriodRun a, PeriodRun b) {
        return PeriodRun{std::max(a.first, b.first), std::min(a.last, b.last)};
    };
    Durations narrower = *this;
    narrower.starts = shared(starts, limits.starts);
    narrower.ends = shared(ends, limits.ends);
    return narrower;
}

std::pair<std::size_t, std::size_t> Durations::startsOf(std::size_t length) const {
    const std::size_t earliestEnd = std::max({prospective ? periods - 1 : 0, ends.first, length - 1});
    const std::size_t latestEnd = std::min(periods - 1, ends.last);
    if (latestEnd < earliestEnd)
        return {};
    const std::size_t first = std::max(earliestEnd + 1 - length, starts.first);
    return {first, std::max(first, std::min(latestEnd + 1 - length, starts.last) + 1)};
}

std::size_t Durations::firstPeriod() const {
    std::size_t earliest = includesWhole ? 0 : periods - 1;
    for (std::size_t length = shortest; length <= longest; ++length)
        if (const auto [first, end] = startsOf(length); first < end)
            earliest = std::min(earliest, first);
    return earliest;
}

double Durations::count() const {
    std::size_t runs = includesWhole ? 1 : 0;
    for (std::size_t length = shortest; length <= longest; ++length)
        runs += startsOf(length).second - startsOf(length).first;
    return static_cast<double>(runs);
}

} // namespace clusterscope
