#pragma once

#include "methods/farrington/farrington.h"
#include "processing/shared/scan/scan_study.h"

namespace clusterscope {

/// The latest count of one disease in one area, against the same season of earlier years.
struct SeasonalCount : SeasonalThreshold {
    bool isOfWholeMap() const { return mapRow == noIndex; }

    /// It is empty without groups.
    QString group;
    /// The row of the map that stands for the area.
    std::uint32_t mapRow = noIndex;
    QString area;
    /// The count in each period, with NaN where it is unknown. Only the whole map keeps it.
    std::vector<double> course;
};

struct SeasonalAlerts {
    /// The alerts come first: those of the whole map, and then from the one furthest above its threshold.
    std::span<const SeasonalCount> alerts() const;
    /// Judges an earlier period of the whole map as that period's own run would have.
    SeasonalThreshold judgedAt(const SeasonalCount& ofWholeMap, std::size_t period) const;

    std::vector<SeasonalCount> counts;
    std::vector<Period> periods;
    FarringtonSettings settings;
    std::size_t years = 0;
};

/// Reads the cases again, further back than the scan and by week where that has days, and judges the last period.
/// Places that may be homes count only towards the whole map. There is no result without two earlier years, or for
/// periods of over a month.
std::optional<SeasonalAlerts> judgeAgainstSeasons(Run& run, const ScanInputs& inputs, const ScanStudy& study,
                                                  bool isGrouped, double alpha);

/// Writes a feature for each count. Without `alerts` it has none.
void writeAlertLayer(Run& run, const Output& output, const ScanStudy& study,
                     const std::optional<SeasonalAlerts>& alerts);

} // namespace clusterscope
