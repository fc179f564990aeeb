#include "methods/analyse_cases/analyse_cases.h"

#include <cmath>

namespace clusterscope {

double surfaceBandwidth(const CaseAnalysis& found, double scale, std::size_t cases, const Population* population,
                        const Region& area, Point latticeStep) {
    const double ofScott = std::sqrt(area.area() / 12) * std::pow(static_cast<double>(cases), -1.0 / 6);
    double bandwidth = std::fmin(ofScott, scale / 3);
    if (!found.clusters.empty())
        bandwidth = std::min(bandwidth, std::sqrt(areaOf(found.clusters.front().outline)) / 2);
    return std::max({bandwidth, ofScott / 3, latticeStep.x / 2, latticeStep.y / 2,
                     population != nullptr ? population->pieceWidth() / 2 : 0,
                     std::max(area.bounds().width(), area.bounds().height()) / 150});
}

} // namespace clusterscope
