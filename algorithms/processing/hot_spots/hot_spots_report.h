#pragma once

#include "processing/shared/spots/spot_results.h"

namespace clusterscope {

struct SpotAnswer {
    std::vector<LocalStatistic> areas;
    double alpha = 0;
    SpotCorrection correction = SpotCorrection::FalseDiscoveryRate;

    bool isSignificant(const LocalStatistic& area) const { return area.isSignificant(alpha, correction); }
    /// The hot ones for 1, and the cold for -1, from the most extreme Gi*.
    std::vector<std::uint32_t> spots(int sign) const;
    SpotMap bins() const { return SpotMap::ofBins(areas, correction); }
    SpotMap quadrants() const {
        return SpotMap::ofQuadrants(areas, [this](const LocalStatistic& area) { return isSignificant(area); });
    }
};

QStringList hotSpotVerdict(const SpotStudy& study, const SpotAnswer& found);
void reportHotSpots(Report& report, const QStringList& verdict, const SpotStudy& study, const SpotAnswer& found);

} // namespace clusterscope
