#include "methods/shared/scan/scan_work.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/scan/windows/distances.h"

namespace clusterscope {
namespace {

/// A window of the data, sorting a place or drawing a count costs about as much as a window in this many replicates.
constexpr double costOutsideLanes = 200;

/// `areas` is the largest cluster that would do, or under 1 if none would.
std::string remedyForWork(double areas, bool isTimed) {
    if (areas >= 1)
        return isTimed ? message("Limit clusters to %1 areas, shorten the longest duration, or run fewer simulations.",
                                 std::llround(areas))
                       : message("Limit clusters to %1 areas, or run fewer simulations.", std::llround(areas));
    return isTimed ? message("Use fewer places or a longer time step, shorten the longest duration, or run fewer "
                             "simulations.")
                   : message("Use fewer places or a longer time step, or run fewer simulations.");
}

} // namespace

double ScanWork::ofDraws() const {
    return static_cast<double>(areas * periods) * replicates * costOutsideLanes;
}

double ScanWork::ofData() const {
    return chains * (steps * runs + extraSorted) * costOutsideLanes;
}

double ScanWork::ofReplicates() const {
    return chains * steps * runs * replicates * costInReplicate;
}

void ScanWork::refuseIfEndless() const {
    const double work = ofDraws() + ofData() + ofReplicates();
    if (work <= limits::windowEvaluations)
        return;
    const double perStep = chains * runs * (replicates * costInReplicate + costOutsideLanes);
    const std::size_t indexed = areas / PlaceDistances::indexedShare;
    const double mostAreas = std::min(std::floor((limits::windowEvaluations - ofDraws()) / perStep),
                                      extraSorted > 0 ? static_cast<double>(indexed) : steps);
    refuse(message("This scan would take hours or days: its windows times its simulations come to %1 times the "
                   "limit of %2. %3",
                   std::ceil(work / limits::windowEvaluations), limits::windowEvaluations,
                   remedyForWork(mostAreas, periods > 1)));
}

} // namespace clusterscope
