#include "methods/circular_scan/circular_scan.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/windows/cylinder_scan.h"

namespace clusterscope {
namespace {

std::vector<PenalisedShape> shapesFor(const CircleOptions& options) {
    if (!(options.penaltyPower >= 0 && options.penaltyPower <= 10))
        refuse("The penalty on long ellipses must be from 0 (none) to 10; 0.5 is usual.");
    std::vector<PenalisedShape> shapes(1);
    if (!options.ellipses)
        return shapes;
    for (const auto& [elongation, directions] : {std::pair{1.5, 4}, {2.0, 6}, {3.0, 9}, {4.0, 12}, {5.0, 15}}) {
        const double penalty = std::pow(4 * elongation / std::pow(elongation + 1, 2), options.penaltyPower);
        for (int direction = 0; direction < directions; ++direction)
            shapes.push_back({{elongation, std::fmod(90 + 180.0 * direction / directions, 180)}, penalty});
    }
    return shapes;
}

} // namespace

ScanResult circularScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                        const CircleOptions& circles, const Progress& progress) {
    if (counts.periods != 1)
        refuse("The circular scan takes one period. Use the space-time scan for counts over time.");
    return scanCylinders(counts, places, settings, {.shapes = shapesFor(circles)}, Secondaries::BestOfEachCentre,
                         progress);
}

} // namespace clusterscope
