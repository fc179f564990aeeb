#pragma once

#include "methods/network_kde/network_kde.h"
#include "processing/shared/points/network_parameters.h"
#include "ui/charts/palette.h"

namespace clusterscope {

struct NetworkDensityAnswer {
    double bandwidth = 0;
    std::vector<Lixel> lixels;
    std::vector<double> densities;
    QString units;
    ColourClasses classes;
    /// The share of the points' weight that stays on the network.
    double kept = 0;

    std::size_t peak() const { return std::ranges::max_element(densities) - densities.begin(); }
    Point peakPlace(const LineNetwork& network) const {
        const Line shape = shapeOf(lixels[peak()], network);
        return (shape.front() + shape.back()) * 0.5;
    }
};

void reportNetworkDensity(Report& report, const NetworkStudy& study, const NetworkDensityAnswer& found);

} // namespace clusterscope
