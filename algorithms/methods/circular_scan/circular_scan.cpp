#include "methods/circular_scan/circular_scan.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/cylinder_scan.h"

namespace clusterscope {

ScanResult circularScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                        const CircleOptions& circles, const Progress& progress) {
    if (counts.periods != 1)
        refuse(message("The circular scan takes one period. Use the space-time scan for counts over time."));
    constexpr std::array<std::pair<double, int>, 5> usual{{{1.5, 4}, {2, 6}, {3, 9}, {4, 12}, {5, 15}}};
    const auto shapes =
        circleAndEllipses(std::span(usual).first(circles.ellipses ? usual.size() : 0), circles.penaltyPower);
    return scanCylinders(counts, places, settings, {.shapes = shapes}, Secondaries::BestOfEachCentre, progress);
}

} // namespace clusterscope
