#include "io/formats/time/time_spacing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clusterscope {

std::int64_t spacingOf(std::span<const double> times, std::size_t rows) {
    std::int64_t step = 0;
    for (const double time : times)
        step = std::gcd(step, static_cast<std::int64_t>(time - times.front()));
    // Any two times are one step apart; each further one could agree with it by chance.
    const bool isShared = times.size() > 2 && rows >= 2 * times.size();
    return step > 1 && (isShared || std::pow(step, times.size() - 2) >= 1000) ? step : 1;
}

DateSpacing DateSpacing::of(std::span<const QDate> dates, std::size_t rows) {
    std::vector<double> days;
    int months = 0;
    for (const QDate date : dates) {
        days.push_back(static_cast<double>(date.toJulianDay()));
        months = std::gcd(months, (date.year() - dates.front().year()) * 12 + date.month() - dates.front().month());
    }
    const bool areMonthly = std::ranges::all_of(dates, [&](QDate date) { return date.day() == dates.front().day(); }) ||
                            std::ranges::all_of(dates, [](QDate date) { return date.day() == date.daysInMonth(); });
    const bool areShared = rows >= 2 * dates.size();
    if (areMonthly && dates.size() > (areShared ? 1 : 2))
        return {.months = areShared || dates.size() > 4 ? months : 1};
    if (dates.size() == 2 && areShared && dates[0].daysTo(dates[1]) == 7)
        return {.days = 7};
    const std::int64_t step = spacingOf(days, rows);
    return {.days = step > 1 ? static_cast<int>(step) : 0};
}

} // namespace clusterscope
