#pragma once

#include "processing/surveillance/surveillance_report.h"

namespace clusterscope {

/// The signals as outlines, over the areas that have an alert.
Chart surveillanceMap(const Surveyed& found, int width);

/// The latest cases by area and disease, with the alerts filled and the signals framed. Areas and diseases with a
/// finding come first, and with `onlyFindings` alone.
Chart areaByDisease(const Surveyed& found, bool onlyFindings);

/// The last year of the whole map's cases, with what was expected and the threshold in each period.
Chart seasonalCurve(const SeasonalAlerts& seasons, const SeasonalCount& ofWholeMap);

} // namespace clusterscope
