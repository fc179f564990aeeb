#pragma once

#include <QDate>

#include <cstdint>
#include <span>
#include <vector>

namespace clusterscope {

/// The step by which dates follow one another, as those of weekly or monthly totals do. Each date stands for that much
/// time.
struct DateSpacing {
    /// At most one of these is above zero.
    int days = 0;
    int months = 0;

    /// Of distinct dates in order, written in that many rows. No step is found where a few dates could agree by chance.
    static DateSpacing of(std::span<const QDate> dates, std::size_t rows);
    double lengthInDays() const { return months > 0 ? months * 365.25 / 12 : days; }
    /// That many steps after a date.
    QDate after(QDate date, std::int64_t steps) const {
        return months > 0 ? date.addMonths(static_cast<int>(steps * months)) : date.addDays(steps * days);
    }
};

/// The same for whole numbers; 1 where nothing larger shows.
std::int64_t spacingOf(std::span<const double> times, std::size_t rows);

} // namespace clusterscope
