#include "ui/charts/plot.h"

#include "ui/charts/plot_series.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace clusterscope {
namespace {

using SeriesKind = Plot::Series::Kind;

void fitAxis(ChartAxis& axis, const Plot::Values& values, double margin = 0) {
    for (const double value : values) {
        if (!std::isfinite(value) || (axis.logarithmic && value - margin <= 0))
            continue;
        axis.range.include(value - margin);
        axis.range.include(value + margin);
        axis.wholeNumbers = axis.wholeNumbers && value == std::round(value);
    }
}

/// The axis with the range it was given, or with an empty range if it is to fit its data.
ChartAxis startedAxis(ChartAxis axis) {
    if (axis.logarithmic && axis.range.low <= 0)
        axis.range = {};
    if (axis.range.isEmpty() && !axis.categories.isEmpty())
        axis.range = {-0.5, static_cast<double>(axis.categories.size()) - 0.5};
    axis.wholeNumbers = axis.range.isEmpty();
    if (!axis.range.isEmpty())
        axis.pad(0, 0);
    return axis;
}

double smallestGap(Plot::Values values) {
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    std::ranges::sort(values);
    ValueRange gaps;
    for (std::size_t i = 1; i < values.size(); ++i) {
        if (values[i] > values[i - 1])
            gaps.include(values[i] - values[i - 1]);
    }
    return gaps.isEmpty() ? 1 : gaps.low;
}

/// Every label once, or nothing if one label stands for different things.
std::vector<LegendEntry> sharedLegend(const std::vector<Plot>& plots) {
    std::vector<LegendEntry> shared;
    for (const Plot& plot : plots) {
        for (const LegendEntry& entry : plot.legend()) {
            const auto looksAlike = [&](const LegendEntry& other) {
                return other.colour == entry.colour && other.swatch == entry.swatch;
            };
            const auto named = std::ranges::find(shared, entry.label, &LegendEntry::label);
            if (named != std::ranges::find_if(shared, looksAlike))
                return {};
            if (named == shared.end())
                shared.push_back(entry);
        }
    }
    return shared;
}

} // namespace

Plot::Plot(QString xTitle, QString yTitle) : mX{.title = std::move(xTitle)}, mY{.title = std::move(yTitle)} {}

Plot& Plot::title(QString text) {
    mTitle = std::move(text);
    return *this;
}

Plot& Plot::add(Series series, const QColor& usualColour) {
    const bool isRule = series.kind == SeriesKind::Horizontal || series.kind == SeriesKind::Vertical;
    const bool hasEnds = series.kind == SeriesKind::Band || series.kind == SeriesKind::Intervals;
    if ((!isRule && series.x.size() != series.y.size()) || (hasEnds && series.x.size() != series.yEnd.size()))
        throw std::logic_error("The coordinates of a plotted series differ in length.");
    if (!series.look.colour.isValid())
        series.look.colour = usualColour.isValid() ? usualColour : palette::series(mColoursUsed++);
    mSeries.push_back(std::move(series));
    return *this;
}

Plot& Plot::line(Values x, Values y, SeriesLook look) {
    return add({SeriesKind::Line, std::move(x), std::move(y), {}, std::move(look)});
}

Plot& Plot::points(Values x, Values y, SeriesLook look) {
    return add({SeriesKind::Points, std::move(x), std::move(y), {}, std::move(look)});
}

Plot& Plot::band(Values x, Values low, Values high, SeriesLook look) {
    if (!look.colour.isValid() || look.colour.alpha() == 255)
        look.colour = palette::faded(look.colour.isValid() ? look.colour : palette::grey, 0.22);
    return add({SeriesKind::Band, std::move(x), std::move(low), std::move(high), std::move(look)});
}

Plot& Plot::intervals(Values x, Values low, Values high, SeriesLook look) {
    return add({SeriesKind::Intervals, std::move(x), std::move(low), std::move(high), std::move(look)}, palette::grey);
}

Plot& Plot::bars(Values x, Values heights, SeriesLook look) {
    if (look.size <= 0)
        look.size = 0.8 * smallestGap(x);
    return add({SeriesKind::Bars, std::move(x), std::move(heights), {}, std::move(look)});
}

Plot& Plot::histogram(const Values& values, SeriesLook look) {
    ChartAxis axis{.wholeNumbers = true};
    fitAxis(axis, values);
    if (axis.range.isEmpty())
        return *this;
    const double wanted = std::clamp(std::sqrt(static_cast<double>(values.size())), 5.0, 40.0);
    const bool constant = axis.range.width() <= 1e-11 * std::abs(axis.range.high);
    const double width = std::max(constant ? 1 : roundStep(axis.range.width() / wanted), axis.wholeNumbers ? 1.0 : 0.0);
    const double start = width * std::floor(axis.range.low / width) - (axis.wholeNumbers ? 0.5 : 0);
    const auto binOf = [&](double value) { return static_cast<std::size_t>(std::max(0.0, (value - start) / width)); };

    Values counts(binOf(axis.range.high) + 1);
    for (const double value : values) {
        if (std::isfinite(value))
            ++counts[binOf(value)];
    }
    Values centres(counts.size());
    for (std::size_t i = 0; i < centres.size(); ++i)
        centres[i] = start + (static_cast<double>(i) + 0.5) * width;
    look.size = 0.92 * width;
    return bars(std::move(centres), std::move(counts), std::move(look));
}

Plot& Plot::horizontal(double y, SeriesLook look) {
    return add({SeriesKind::Horizontal, {}, {y}, {}, std::move(look)}, palette::grey);
}

Plot& Plot::vertical(double x, SeriesLook look) {
    return add({SeriesKind::Vertical, {x}, {}, {}, std::move(look)}, palette::red);
}

Plot& Plot::marker(double x, double y, SeriesLook look) {
    return add({SeriesKind::Marker, {x}, {y}, {}, std::move(look)}, palette::red);
}

Plot& Plot::logX() {
    mX.logarithmic = true;
    return *this;
}

Plot& Plot::yRange(double low, double high) {
    mY.range = std::isfinite(high - low) ? ValueRange{low, high} : ValueRange{};
    return *this;
}

Plot& Plot::xCategories(QStringList names) {
    mX.categories = std::move(names);
    return *this;
}

ChartAxis Plot::fittedX() const {
    ChartAxis axis = startedAxis(mX);
    if (!axis.range.isEmpty())
        return axis;
    for (const Series& series : mSeries)
        fitAxis(axis, series.x, series.kind == SeriesKind::Bars ? series.look.size / 2 : 0);
    axis.pad(0.025, 0.025);
    return axis;
}

ChartAxis Plot::fittedY() const {
    ChartAxis axis = startedAxis(mY);
    if (!axis.range.isEmpty())
        return axis;
    const bool hasBars = std::ranges::count(mSeries, SeriesKind::Bars, &Series::kind) > 0;
    if (hasBars)
        fitAxis(axis, {0});
    for (const Series& series : mSeries) {
        fitAxis(axis, series.y);
        fitAxis(axis, series.yEnd);
    }
    axis.pad(hasBars && axis.range.low == 0 ? 0 : 0.05, 0.07);
    return axis;
}

std::vector<LegendEntry> Plot::legend() const {
    std::vector<LegendEntry> entries;
    for (const Series& series : mSeries) {
        const SeriesLook& look = series.look;
        if (look.label.isEmpty())
            continue;
        if (series.kind == SeriesKind::Line || series.kind == SeriesKind::Intervals)
            entries.push_back({look.label, look.colour, look.dashed ? Swatch::Dashes : Swatch::Line});
        else if (series.kind == SeriesKind::Points)
            entries.push_back({look.label, look.colour, Swatch::Dot});
        else if (series.kind == SeriesKind::Band || series.kind == SeriesKind::Bars)
            entries.push_back({look.label, look.colour, Swatch::Fill});
    }
    constexpr std::size_t mostEntries = 20;
    entries.resize(std::min(entries.size(), mostEntries));
    return entries;
}

Plot::View Plot::draw(QPainter& painter, const QRectF& area, bool withLegend) const {
    QRectF rest = area.adjusted(6, 8, -18, -horizontalAxisHeight);
    if (!mTitle.isEmpty()) {
        drawLabel(painter, rest.topLeft() + QPointF(0, 7), mTitle, {.size = 13, .bold = true, .room = rest.width()});
        rest.setTop(rest.top() + 24);
    }
    if (const auto entries = legend(); withLegend && !entries.empty()) {
        drawLegend(painter, entries, rest.topLeft(), rest.width());
        rest.setTop(rest.top() + legendHeight(entries, rest.width()) + 8);
    }
    rest.setHeight(std::max(rest.height(), 20.0));
    const ChartAxis x = fittedX();
    const ChartAxis y = fittedY();
    const QRectF frame = drawVerticalAxis(painter, y, rest, chartFontSize);
    drawHorizontalAxis(painter, x, frame);
    drawPlotSeries(painter, mSeries, frame, x, y);
    return {frame, x, y};
}

Chart Plot::chart(QSize size) const {
    return {size, [plot = *this, size](QPainter& painter) { plot.draw(painter, QRectF({0, 0}, size)); }};
}

Chart panels(std::vector<Plot> plots, int columns) {
    constexpr int width = 900;
    const int count = std::max(1, static_cast<int>(plots.size()));
    if (columns <= 0)
        columns = count == 4 ? 2 : std::min(count, 3);
    const int rows = (count + columns - 1) / columns;
    const QSizeF cell(static_cast<double>(width) / columns, columns > 3 ? 240 : columns == 3 ? 290 : 330);
    const auto legend = sharedLegend(plots);
    const double top = legend.empty() ? 0 : legendHeight(legend, width - 12) + 8;

    const auto draw = [=, plots = std::move(plots)](QPainter& painter) {
        drawLegend(painter, legend, {6, 4}, width - 12);
        for (int i = 0; i < static_cast<int>(plots.size()); ++i) {
            const int row = i / columns;
            const QPointF corner(cell.width() * (i % columns), top + cell.height() * row);
            plots[i].draw(painter, {corner, cell}, legend.empty());
        }
    };
    return {{width, qRound(top + rows * cell.height())}, draw};
}

Chart sideBySide(std::vector<Chart> charts) {
    const auto columns = static_cast<int>(charts.size());
    return inRows(std::move(charts), columns);
}

Chart inRows(std::vector<Chart> charts, int columns) {
    QSize size(0, 0);
    std::vector<QPoint> corners;
    for (QPoint next; const Chart& chart : charts) {
        next = corners.size() % columns == 0 ? QPoint(0, size.height()) : next;
        corners.push_back(next);
        next.rx() += chart.size.width();
        size = size.expandedTo({next.x(), next.y() + chart.size.height()});
    }
    const auto draw = [charts = std::move(charts), corners](QPainter& painter) {
        for (std::size_t index = 0; index < charts.size(); ++index) {
            painter.save();
            painter.translate(corners[index]);
            charts[index].draw(painter);
            painter.restore();
        }
    };
    return {size, draw};
}

} // namespace clusterscope
