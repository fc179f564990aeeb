#include "ui/styles/period_styles.h"

namespace clusterscope {
namespace {

std::vector<PlayedPeriod> playedPeriods(std::span<const Period> periods) {
    std::vector<PlayedPeriod> played;
    for (int year = 1001; const Period& period : periods) {
        const auto [first, last] =
            period.days.first.isValid() ? period.days : std::pair(QDate(year, 1, 1), QDate(year, 12, 31));
        played.push_back({first, last, period.start, period.end});
        ++year;
    }
    return played;
}

} // namespace

VectorStyle periodStyle(VectorStyle style, const QString& field, std::span<const Period> periods, bool caption) {
    if (periods.size() < 2)
        return style;
    std::vector<PlayedPeriod> played = playedPeriods(periods);
    for (std::size_t i = 0; i < periods.size(); ++i)
        played[i].startValue = played[i].endValue = periods[i].label();
    style.times = FeatureTimes{field, field, std::move(played), caption};
    return style;
}

VectorStyle lastingStyle(VectorStyle style, std::span<const Period> periods) {
    style.times = FeatureTimes{"start", "end", playedPeriods(periods)};
    return style;
}

VectorStyle lastingStyle(VectorStyle style) {
    return lastingStyle(std::move(style), {});
}

RasterStyle bandStyle(RasterStyle style, std::span<const Period> periods, std::size_t first) {
    if (periods.size() < 2)
        return style;
    style.band = first;
    style.periods = playedPeriods(periods);
    return style;
}

} // namespace clusterscope
