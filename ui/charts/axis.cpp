#include "ui/charts/axis.h"

#include "io/wording/number_text.h"
#include "ui/charts/drawing.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

double decadesOf(ValueRange range) {
    return std::log10(range.high) - std::log10(range.low);
}

std::vector<AxisTick> evenTicks(const ChartAxis& axis, int wanted) {
    const ValueRange range = axis.range;
    const double step = std::max(roundStep(range.width() / wanted), axis.wholeNumbers ? 1.0 : 0.0);
    const double first = std::ceil(range.low / step - 1e-9);
    std::vector<AxisTick> ticks;
    for (int i = 0; i <= 3 * wanted && (first + i) * step <= range.high + 1e-9 * step; ++i)
        ticks.push_back({(first + i) * step, numberText((first + i) * (axis.negated ? -step : step), 12)});
    return ticks;
}

std::vector<AxisTick> logarithmicTicks(ValueRange range, int wanted) {
    const double decades = decadesOf(range);
    const std::vector<double> multiples = 3 * decades <= wanted + 2 ? std::vector{1.0, 2.0, 5.0} : std::vector{1.0};
    const int stride = std::max(1, static_cast<int>(std::ceil(decades / (wanted + 1))));
    std::vector<AxisTick> ticks;
    for (int power = static_cast<int>(std::floor(std::log10(range.low))); power <= std::log10(range.high);
         power += stride) {
        for (const double multiple : multiples) {
            const double value = multiple * std::pow(10.0, power);
            if (value >= range.low && value <= range.high)
                ticks.push_back({value, numberText(value)});
        }
    }
    return ticks;
}

double widestLabel(const std::vector<AxisTick>& ticks, double fontSize) {
    double widest = 0;
    for (const AxisTick& tick : ticks)
        widest = std::max(widest, textWidth(tick.label, {.size = fontSize}));
    return widest;
}

} // namespace

void ValueRange::include(double value) {
    if (std::isfinite(value))
        *this = {std::min(low, value), std::max(high, value)};
}

double ChartAxis::shareOf(double value) const {
    if (!std::isfinite(value) || (logarithmic && value <= 0))
        return std::numeric_limits<double>::quiet_NaN();
    return logarithmic ? decadesOf({range.low, value}) / decadesOf(range) : (value - range.low) / range.width();
}

std::vector<AxisTick> ChartAxis::ticks(int wanted) const {
    wanted = std::max(wanted, 2);
    std::vector<AxisTick> found;
    for (int i = 0; i < categories.size(); ++i) {
        if (i >= range.low && i <= range.high)
            found.push_back({static_cast<double>(i), categories[i]});
    }
    if (!categories.isEmpty())
        return found;
    if (negatedPowers) {
        found = ChartAxis{.range = {std::pow(10, -range.high), std::pow(10, -range.low)}, .logarithmic = true}.ticks(
            wanted);
        for (AxisTick& tick : found)
            tick.value = -std::log10(tick.value);
        std::ranges::reverse(found);
        return found;
    }
    if (logarithmic)
        found = logarithmicTicks(range, wanted);
    return found.size() >= 2 ? found : evenTicks(*this, wanted);
}

void ChartAxis::pad(double below, double above) {
    if (range.isEmpty())
        range = logarithmic ? ValueRange{1, 10} : ValueRange{0, 1};
    if (range.width() <= 1e-11 * std::abs(range.high)) {
        const double margin = range.high == 0 ? 1 : std::abs(range.high) / 2;
        range = {range.low - (below > 0 ? margin : 0), range.high + margin};
    }
    if (logarithmic) {
        const double decades = decadesOf(range);
        range = {std::max(range.low / std::pow(10.0, below * decades), std::numeric_limits<double>::min()),
                 std::min(range.high * std::pow(10.0, above * decades), std::numeric_limits<double>::max())};
    } else {
        range = {range.low - below * range.width(), range.high + above * range.width()};
    }
}

double roundStep(double size) {
    const double power = std::pow(10.0, std::floor(std::log10(size)));
    const double leading = size / power;
    return power * (leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7 ? 5 : 10);
}

QRectF drawVerticalAxis(QPainter& painter, const ChartAxis& axis, const QRectF& area, double fontSize) {
    const auto ticks = axis.ticks(static_cast<int>(area.height() / (4 * fontSize)));
    const double titleWidth = axis.title.isEmpty() ? 0 : 2 * fontSize;
    const double labelWidth = std::min(widestLabel(ticks, fontSize), area.width() / 3);
    const QRectF frame = area.adjusted(titleWidth + labelWidth + 8, 0, 0, 0);
    double lastLabel = std::numeric_limits<double>::infinity();
    for (const AxisTick& tick : ticks) {
        const double y = frame.bottom() - axis.shareOf(tick.value) * frame.height();
        if (!(lastLabel - y > 1.2 * fontSize))
            continue;
        lastLabel = y;
        painter.setPen(QPen(palette::paper.darker(103), 1));
        painter.drawLine(QPointF(frame.left(), y), QPointF(frame.right(), y));
        drawLabel(painter, {frame.left() - 7, y}, tick.label,
                  {.size = fontSize, .colour = palette::grey, .align = Qt::AlignRight, .room = labelWidth + 1});
    }
    drawLabel(painter, {area.left() + 0.6 * fontSize, frame.center().y()}, axis.title,
              {.size = fontSize, .align = Qt::AlignHCenter, .upright = true, .room = frame.height() + 40});
    return frame;
}

void drawHorizontalAxis(QPainter& painter, const ChartAxis& axis, const QRectF& frame) {
    painter.setPen(QPen(palette::silver, 1));
    painter.drawLine(frame.bottomLeft(), frame.bottomRight());
    const auto ticks = axis.ticks(static_cast<int>(frame.width() / 70));
    const double labelWidth = std::min(widestLabel(ticks, chartFontSize), 120.0);
    double lastLabel = -std::numeric_limits<double>::infinity();
    for (const AxisTick& tick : ticks) {
        const double x = frame.left() + axis.shareOf(tick.value) * frame.width();
        const bool overhangs =
            !axis.categories.isEmpty() && x + std::min(labelWidth, textWidth(tick.label)) / 2 > frame.right() + 14;
        if (!(x - lastLabel > labelWidth + 6) || overhangs)
            continue;
        lastLabel = x;
        painter.setPen(QPen(palette::silver, 1));
        painter.drawLine(QPointF(x, frame.bottom()), QPointF(x, frame.bottom() + 4));
        drawLabel(painter, {x, frame.bottom() + 14}, tick.label,
                  {.colour = palette::grey, .align = Qt::AlignHCenter, .room = labelWidth + 1});
    }
    drawLabel(painter, {frame.center().x(), frame.bottom() + 34}, axis.title,
              {.align = Qt::AlignHCenter, .room = frame.width() + 30});
}

} // namespace clusterscope
