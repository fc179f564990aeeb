#pragma once

#include "processing/situation_report/situation.h"
#include "ui/charts/chart.h"

namespace clusterscope {

/// Cases and deaths by week, with a week that is not complete in another colour.
Chart weeklyCurve(const Situation& situation, QSize size);

/// Attack rates, or without a population cases, with the signals if `watched` is not null. There is none where the
/// places are only names.
std::optional<Chart> situationMap(const Situation& situation, const Signals* watched, const PlacePrivacy& privacy,
                                  int width);
QString situationMapTitle(const Situation& situation);

/// There is none without a known age or sex.
std::optional<Chart> ageAndSexChart(const CaseTraits& traits, QSize size);
QString ageAndSexTitle(const CaseTraits& traits);

} // namespace clusterscope
