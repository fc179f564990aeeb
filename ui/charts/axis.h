#pragma once

#include <QRectF>
#include <QString>
#include <QStringList>

#include <limits>
#include <vector>

class QPainter;

namespace clusterscope {

/// A range of values. It starts empty.
struct ValueRange {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    bool isEmpty() const { return !(low <= high); }
    double width() const { return high - low; }
    /// Ignores NaN and infinities.
    void include(double value);
};

struct AxisTick {
    double value = 0;
    QString label;
};

/// One axis of a chart: what it measures and which values it shows.
struct ChartAxis {
    QString title;
    ValueRange range;
    bool logarithmic = false;
    bool wholeNumbers = false;
    /// Labels each value with its negative.
    bool negated = false;
    /// Labels each value with ten to the power of its negative.
    bool negatedPowers = false;
    /// Names for the values 0, 1, 2, ...
    QStringList categories;

    /// 0 at the low end and 1 at the high end; NaN for a value that the axis cannot show.
    double shareOf(double value) const;
    /// About `wanted` round values within the range.
    std::vector<AxisTick> ticks(int wanted) const;
    /// Widens the range by a share of itself at each end, after giving an empty or constant one some width.
    void pad(double below, double above);
};

/// The round number (1, 2 or 5 times a power of ten) nearest to `size`.
double roundStep(double size);

/// Draws the labels and level grid lines of a vertical axis at the left of `area`, and returns what is left of it.
QRectF drawVerticalAxis(QPainter& painter, const ChartAxis& axis, const QRectF& area, double fontSize);
/// Draws a horizontal axis under `frame`, in a strip of height horizontalAxisHeight.
void drawHorizontalAxis(QPainter& painter, const ChartAxis& axis, const QRectF& frame);
inline constexpr double horizontalAxisHeight = 44;

} // namespace clusterscope
