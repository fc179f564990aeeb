#pragma once

#include "processing/shared/signals/signals.h"
#include "processing/surveillance/seasonal_alerts.h"

namespace clusterscope {

/// All that a run of surveillance found.
struct Surveyed {
    std::span<const SeasonalCount> alerts() const {
        return seasons ? seasons->alerts() : std::span<const SeasonalCount>();
    }

    const Signals& watched;
    const std::optional<SeasonalAlerts>& seasons;
};

/// Says what is going on now.
QStringList surveillanceVerdict(const Surveyed& found);

void reportSurveillance(Report& report, const Surveyed& found);

} // namespace clusterscope
