#pragma once

#include "methods/shared/scan/replicates/lanes.h"
#include "methods/shared/scan/replicates/null_model.h"
#include "methods/shared/scan/windows/windows.h"

#include <functional>

namespace clusterscope {

/// As many replicates as fit in memory at once, for scans whose windows do not depend on the counts.
class ReplicateRound {
public:
    virtual ~ReplicateRound() = default;
    /// Raises each replicate's maximum to the best of these windows in any run of periods. Any thread may call it.
    virtual void judge(const WindowList& windows, const Progress& progress) = 0;
};

/// Shows a round all the windows of a scan. `isFirst` lets it do what must be done once, such as scanning the data.
using WindowSource = std::function<void(ReplicateRound& round, bool isFirst, const Progress& progress)>;

/// What a window costs in one replicate, where plain counts cost 1.
inline double replicateCost(const ScanBaseline& baseline) {
    return baseline.evidence ? 3 * static_cast<double>(baseline.evidence->width()) : 1;
}

/// Refuses more cells than a batch of replicates can hold with this many bytes for each. The least is the default.
void checkCellsOfReplicates(std::size_t cells, std::size_t bytesPerCell = sizeof(Lanes<std::int16_t>));

/// The largest statistic of each replicate. Windows are made anew for each round and never all kept. There is one
/// round even without replicates. Drawing the replicates takes about `shareOfDraws` of the time.
std::vector<double> maximaOverWindows(const NullModel& null, const Simulation& simulation, const Durations& durations,
                                      const WindowSource& source, const Progress& progress, double shareOfDraws = 0.1);

} // namespace clusterscope
