#include "ui/charts/map_picture.h"

#include "io/wording/translation.h"
#include "ui/charts/axis.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace clusterscope {
namespace {

/// The pixels of a map's image in one pixel of its chart.
thread_local double mapResolution = 2;
constexpr double mapMargin = 10;
constexpr double mapTitleHeight = 26;
constexpr double mapFooterHeight = 30;

double usualDotRadius(std::size_t count) {
    return count <= 20 ? 4 : count <= 500 ? 2.6 : count <= 5000 ? 1.8 : 1.1;
}

/// At most `most` pixels a side. Each takes the largest of its cells, so that no narrow peak is lost.
QImage gridImage(std::span<const float> values, std::size_t columns, ValueRange range, std::size_t most) {
    const std::size_t rows = values.size() / columns;
    const std::size_t width = std::min(columns, most);
    const std::size_t height = std::min(rows, most);
    std::vector<float> largest(width * height, -std::numeric_limits<float>::infinity());
    std::vector<std::size_t> pixelOf(columns);
    for (std::size_t column = 0; column < columns; ++column)
        pixelOf[column] = column * width / columns;
    for (std::size_t row = 0; row < rows; ++row) {
        float* line = &largest[row * height / rows * width];
        for (std::size_t column = 0; column < columns; ++column)
            line[pixelOf[column]] = std::max(line[pixelOf[column]], values[row * columns + column]);
    }

    std::array<QRgb, 256> colours{};
    for (std::size_t i = 0; i < colours.size(); ++i) {
        const double share = static_cast<double>(i) / 255;
        colours[i] = palette::faded(colourAt(Ramp::Heat, share), range.low == 0 ? 20 * share : 1).rgba();
    }
    QImage image(static_cast<int>(width), static_cast<int>(height), QImage::Format_ARGB32);
    for (std::size_t i = 0; i < largest.size(); ++i) {
        const double share = range.width() > 0 ? (largest[i] - range.low) / range.width() : 0;
        image.setPixel(static_cast<int>(i % width), static_cast<int>(i / width),
                       std::isfinite(largest[i]) ? colours[qRound(255 * std::min(share, 1.0))] : 0);
    }
    return image;
}

} // namespace

Box boundsOfAreas(std::span<const MultiPolygon> areas) {
    Box bounds;
    for (const MultiPolygon& area : areas) {
        if (const Box box = boundsOf(area); !box.isEmpty()) {
            bounds.include({box.xMin, box.yMin});
            bounds.include({box.xMax, box.yMax});
        }
    }
    return bounds;
}

PrintQuality::PrintQuality() : mFormerResolution(std::exchange(mapResolution, printScale)) {}

PrintQuality::~PrintQuality() {
    mapResolution = mFormerResolution;
}

MapPicture::MapPicture(const Box& extent, int width) : mResolution(mapResolution) {
    Box shown = std::isfinite(extent.area()) ? extent : Box{0, 0, 1, 1};
    if (shown.width() == 0 && shown.height() == 0)
        shown = shown.grown(1);
    const double room = width - 2 * mapMargin;
    const double tallest = std::min(room, 520.0);
    mCentre = shown.centre();
    mPixelsPerUnit = 1 / std::max(shown.width() / room, shown.height() / tallest);
    mSize = {width, qRound(std::max(shown.height() * mPixelsPerUnit, 60.0) + 2 * mapMargin)};
    mImage = QImage(mSize * mResolution, QImage::Format_RGB32);
    mImage.fill(Qt::white);
}

QRectF MapPicture::frame() const {
    return {{0, 0}, QSizeF(mSize)};
}

QPointF MapPicture::placeOf(Point point) const {
    return frame().center() + QPointF(point.x - mCentre.x, mCentre.y - point.y) * mPixelsPerUnit;
}

QPolygonF MapPicture::placesOf(std::span<const Point> line) const {
    QPolygonF places;
    for (const Point& point : line) {
        const QPointF place = placeOf(point);
        if (places.isEmpty() || &point == &line.back() || (place - places.last()).manhattanLength() > 0.4)
            places << place;
    }
    return places;
}

void MapPicture::paint(const std::function<void(QPainter&)>& work) {
    QPainter painter(&mImage);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(mResolution, mResolution);
    work(painter);
}

MapPicture& MapPicture::title(QString text) {
    mTitle = std::move(text);
    return *this;
}

MapPicture& MapPicture::paintAreas(std::span<const MultiPolygon> areas, const ColourOf& colourOf) {
    // Among many areas, borders would hide the colours, and smoothed edges would make the image several times larger.
    const bool bordered = areas.size() <= 5000;
    const bool smoothed = areas.size() <= 500;
    paint([&](QPainter& painter) {
        painter.setRenderHint(QPainter::Antialiasing, smoothed);
        for (std::size_t i = 0; i < areas.size(); ++i) {
            const QColor colour = colourOf(i);
            if (!colour.isValid())
                continue;
            QPainterPath path;
            for (const Polygon& polygon : areas[i]) {
                for (const Ring& ring : polygon)
                    path.addPolygon(placesOf(ring));
            }
            painter.setPen(QPen(bordered ? colour.darker(smoothed ? 135 : 118) : colour, smoothed ? 0.7 : 0));
            painter.setBrush(colour);
            painter.drawPath(path);
        }
    });
    return *this;
}

MapPicture& MapPicture::areas(std::span<const MultiPolygon> areas, const MapLook& look) {
    return paintAreas(areas, [&](std::size_t) { return look.colour; }).legend({look.label, look.colour});
}

MapPicture& MapPicture::areas(std::span<const MultiPolygon> areas, std::span<const double> values,
                              const ColourClasses& classes) {
    for (std::size_t i = 0; i < classes.colours.size(); ++i)
        legend({classes.label(i), classes.colours[i]});
    if (std::ranges::any_of(values, [](double value) { return std::isnan(value); }))
        legend({tr("No data"), palette::silver});
    return paintAreas(areas, [&](std::size_t i) { return classes.colourOf(values[i]); });
}

MapPicture& MapPicture::outline(const MultiPolygon& area, const MapLook& look) {
    std::vector<Line> rings;
    for (const Polygon& polygon : area)
        rings.insert(rings.end(), polygon.begin(), polygon.end());
    return lines(rings, look);
}

MapPicture& MapPicture::lines(std::span<const Line> lines, const MapLook& look) {
    const double usualWidth = lines.size() > 1000 ? 0.5 : 1.3;
    paint([&](QPainter& painter) {
        // Rounding takes most of the time, and cannot be seen among very many lines.
        const bool isRound = lines.size() < 5000;
        painter.setPen(QPen(look.colour, look.size > 0 ? look.size : usualWidth,
                            look.dashed ? Qt::DashLine : Qt::SolidLine, isRound ? Qt::RoundCap : Qt::SquareCap,
                            isRound ? Qt::RoundJoin : Qt::BevelJoin));
        for (const Line& line : lines)
            painter.drawPolyline(placesOf(line));
    });
    return legend({look.label, look.colour, look.dashed ? Swatch::Dashes : Swatch::Line});
}

MapPicture& MapPicture::points(std::span<const Point> points, const MapLook& look) {
    const auto colourOf = [&](std::size_t) { return look.colour; };
    return paintPoints(points, colourOf, look.size).legend({look.label, look.colour, Swatch::Dot});
}

MapPicture& MapPicture::paintPoints(std::span<const Point> points, const ColourOf& colourOf, double radius) {
    if (radius >= 4)
        mNameDrop = radius + 9;
    std::map<std::pair<bool, QRgb>, std::vector<QPointF>> byColour;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (const QColor colour = colourOf(i); colour.isValid())
            byColour[{colour != palette::silver, colour.rgba()}].push_back(placeOf(points[i]));
    }
    paint([&](QPainter& painter) {
        for (const auto& [key, places] : byColour)
            drawDots(painter, places, frame(), QColor::fromRgba(key.second),
                     radius > 0 ? radius : usualDotRadius(points.size()));
    });
    return *this;
}

MapPicture& MapPicture::grid(std::span<const float> values, std::size_t columns, const Box& extent, QString label,
                             double top) {
    ValueRange range;
    for (const float value : values)
        range.include(value);
    if (range.isEmpty())
        return *this;
    if (top < range.high)
        // TRANSLATORS: This follows the highest number of a colour bar, and %1 is the unit.
        label = label.isEmpty() ? QStringLiteral("+") : tr("or more %1", label);
    if (std::isfinite(top) && top > range.low)
        range.high = top;
    paintImage(gridImage(values, columns, range, mSize.width()), extent);
    mColourBar = {std::move(label), range.low, range.high};
    return *this;
}

MapPicture& MapPicture::grid(std::span<const float> values, std::size_t columns, const Box& extent,
                             const ColourClasses& classes) {
    for (std::size_t i = 0; i < classes.colours.size(); ++i)
        legend({classes.label(i), classes.colours[i]});
    QImage image(static_cast<int>(columns), static_cast<int>(values.size() / columns), QImage::Format_ARGB32);
    for (std::size_t i = 0; i < values.size(); ++i)
        image.setPixel(static_cast<int>(i % columns), static_cast<int>(i / columns),
                       std::isnan(values[i]) ? 0 : classes.colourOf(values[i]).rgba());
    paintImage(image, extent);
    return *this;
}

void MapPicture::paintImage(const QImage& image, const Box& extent) {
    const QRectF target(placeOf({extent.xMin, extent.yMax}), placeOf({extent.xMax, extent.yMin}));
    paint([&](QPainter& painter) { painter.drawImage(target, image); });
}

MapPicture& MapPicture::keepOnly(const std::function<bool(Point)>& isKept) {
    paint([&](QPainter& painter) {
        for (int row = 0; row < mSize.height(); ++row) {
            for (int column = 0; column < mSize.width(); ++column) {
                const QPointF offset = (QPointF(column + 0.5, row + 0.5) - frame().center()) / mPixelsPerUnit;
                if (!isKept({mCentre.x + offset.x(), mCentre.y - offset.y()}))
                    painter.fillRect(column, row, 1, 1, Qt::white);
            }
        }
    });
    return *this;
}

MapPicture& MapPicture::label(Point place, QString text) {
    const TextLook look{.bold = true, .align = Qt::AlignHCenter};
    const QRectF bounds = labelBounds(placeOf(place), text, look).adjusted(-4, -2, 4, 2);
    const auto covered = [&](const auto& other) {
        return labelBounds(other.first, other.second, look).intersects(bounds);
    };
    if (frame().contains(placeOf(place)) && std::ranges::none_of(mLabels, covered))
        mLabels.emplace_back(placeOf(place), std::move(text));
    return *this;
}

MapPicture& MapPicture::name(Point place, QString text) {
    if (isFinite(place) && frame().contains(placeOf(place)) && !text.isEmpty())
        mNames.emplace_back(placeOf(place), std::move(text));
    return *this;
}

MapPicture& MapPicture::landmarks(std::span<const Point> places, std::span<const QString> names) {
    // Few of many could be shown, so an even sample of them is tried.
    constexpr std::size_t mostTried = 300;
    for (std::size_t i = 0; i < names.size(); i += names.size() / mostTried + 1)
        if (isFinite(places[i]) && frame().contains(placeOf(places[i])) && !names[i].isEmpty())
            mLandmarks.emplace_back(placeOf(places[i]), names[i]);
    return *this;
}

MapPicture& MapPicture::legend(LegendEntry entry) {
    constexpr std::size_t mostEntries = 24;
    if (!entry.label.isEmpty() && mLegend.size() < mostEntries &&
        std::ranges::count(mLegend, entry.label, &LegendEntry::label) == 0)
        mLegend.push_back(std::move(entry));
    return *this;
}

MapPicture& MapPicture::unit(QString name) {
    mUnit = std::move(name);
    return *this;
}

void MapPicture::drawNames(QPainter& painter) const {
    std::vector<QRectF> taken;
    for (const auto& [place, text] : mLabels)
        taken.push_back(labelBounds(place, text, {.bold = true, .align = Qt::AlignHCenter}).adjusted(-3, -1, 3, 1));
    QStringList shown;
    const auto drawIfClear = [&](QPointF place, const QString& text, const TextLook& look, QSizeF clearance) {
        QRectF bounds = labelBounds(place, text, look).adjusted(-3, -1, 3, 1);
        const QPointF inward(std::max(0.0, -bounds.left()) - std::max(0.0, bounds.right() - mSize.width()), 0);
        bounds.translate(inward);
        const QRectF needed =
            bounds.adjusted(-clearance.width(), -clearance.height(), clearance.width(), clearance.height());
        if (shown.contains(text) ||
            std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(needed); }))
            return;
        drawLabel(painter, place + inward, text, look);
        taken.push_back(bounds);
        shown << text;
    };
    // A name whose own place is taken, as by its cluster's number, goes just below or above that.
    for (const auto& [place, text] : mNames)
        for (const double drop : {0, 17, -17})
            drawIfClear(place + QPointF(0, drop + mNameDrop), text,
                        {.size = 11, .bold = true, .align = Qt::AlignHCenter, .plate = true, .room = 150}, {0, 0});
    // Among many areas, names that touched would hide the map.
    const QSizeF clearance = mLandmarks.size() <= 40 ? QSizeF(0, 0) : QSizeF(34, 38);
    for (const auto& [place, text] : mLandmarks)
        drawIfClear(
            place + QPointF(0, mNameDrop), text,
            {.size = 10, .colour = palette::grey.darker(140), .align = Qt::AlignHCenter, .plate = true, .room = 120},
            clearance);
}

void MapPicture::drawScaleBar(QPainter& painter, QPointF right) const {
    const double length = roundStep(mSize.width() / 9.0 / mPixelsPerUnit);
    const QPointF left = right - QPointF(length * mPixelsPerUnit, 0);
    const QPointF rise(0, -4);
    painter.setPen(QPen(palette::grey, 1.2));
    painter.drawPolyline(QPolygonF({left + rise, left, right, right + rise}));
    const bool kilometres = mUnit == "m" && length >= 1000;
    drawLabel(painter, left - QPointF(6, 2),
              kilometres ? tr("%1 km", numberText(length / 1000)) : numberText(length) + ' ' + mUnit,
              {.size = 11, .colour = palette::grey, .align = Qt::AlignRight});
}

void MapPicture::drawColourBar(QPainter& painter, QPointF left) const {
    if (!mColourBar)
        return;
    QImage bar(120, 1, QImage::Format_RGB32);
    for (int i = 0; i < bar.width(); ++i)
        bar.setPixelColor(i, 0, colourAt(Ramp::Heat, i / (bar.width() - 1.0)));
    const QString low = numberText(mColourBar->low, 3);
    const QRectF target(left.x() + textWidth(low) + 6, left.y() - 5, bar.width(), 10);
    drawLabel(painter, left, low);
    painter.drawImage(target, bar);
    drawLabel(painter, {target.right() + 6, left.y()}, numberText(mColourBar->high, 3) + ' ' + mColourBar->label,
              {.room = 0.7 * mSize.width() - target.right()});
}

void MapPicture::draw(QPainter& painter) const {
    painter.save();
    if (!mTitle.isEmpty()) {
        drawLabel(painter, {mapMargin, 14}, mTitle, {.size = 13, .bold = true, .room = mSize.width() - 2 * mapMargin});
        painter.translate(0, mapTitleHeight);
    }
    painter.drawImage(frame(), mImage);
    drawNames(painter);
    for (const auto& [place, text] : mLabels)
        drawLabel(painter, place, text, {.bold = true, .align = Qt::AlignHCenter, .plate = true});
    painter.translate(0, mSize.height());
    drawColourBar(painter, {mapMargin, 12});
    if (!mUnit.isEmpty())
        drawScaleBar(painter, {mSize.width() - mapMargin, 14});
    drawLegend(painter, mLegend, {mapMargin, mapFooterHeight - 4}, mSize.width() - 2 * mapMargin);
    painter.restore();
}

Chart MapPicture::chart() const {
    const double height = (mTitle.isEmpty() ? 0 : mapTitleHeight) + mSize.height() + mapFooterHeight +
                          legendHeight(mLegend, mSize.width() - 2 * mapMargin);
    return {{mSize.width(), qRound(height)}, [map = *this](QPainter& painter) { map.draw(painter); }};
}

} // namespace clusterscope
