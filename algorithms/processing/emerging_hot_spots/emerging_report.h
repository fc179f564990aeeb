#pragma once

#include "processing/shared/spots/spot_results.h"

namespace clusterscope {

struct EmergingAnswer {
    const SpotStudy& study;
    EmergingSettings settings;
    EmergingSpots found;

    /// It is 1 for a hot spot, -1 for a cold one, and otherwise 0.
    int spotAt(std::size_t cell) const {
        return found.cells[cell].spot(settings.simulation.alpha, settings.correction);
    }
    /// H, C or a dot for each period, and h or c for a spot that the correction removed. Null for an area that was
    /// never tested.
    QString history(std::size_t area) const;
    /// Those in a hot category for 1, or a cold one for -1, from the most extreme Gi* in the last period.
    std::vector<std::uint32_t> areasOf(int sign) const;
    /// The map has only the categories that occur.
    SpotMap categories() const;
};

/// Doubts the categories where the correction may have hidden a lasting spot.
void doubtCategories(Log& log, const EmergingAnswer& answer);
QStringList emergingVerdict(const EmergingAnswer& answer);
void reportEmergingSpots(Report& report, const QStringList& verdict, const EmergingAnswer& answer);

} // namespace clusterscope
