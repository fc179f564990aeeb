#include "ui/charts/drawing.h"

#include <QFontMetricsF>
#include <QImage>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <vector>

namespace clusterscope {
namespace {

constexpr double legendRowHeight = 20;
constexpr double swatchWidth = 24;

QFont fontOf(const TextLook& look) {
    QFont font("sans-serif");
    font.setStyleHint(QFont::SansSerif);
    font.setPixelSize(std::max(1, qRound(look.size)));
    font.setBold(look.bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

/// The text as it is shown: on one line, without characters that XML forbids, and cut to its room.
QString shownText(QString text, const TextLook& look) {
    for (QChar& character : text) {
        if (character.unicode() < ' ' || character.isNonCharacter())
            character = ' ';
    }
    return QFontMetricsF(fontOf(look)).elidedText(text, Qt::ElideRight, look.room);
}

/// The text's rectangle about its anchor, before it is turned upright.
QRectF levelBounds(const QString& shown, const TextLook& look) {
    const double width = textWidth(shown, look);
    const double left = look.align == Qt::AlignLeft ? 0 : look.align == Qt::AlignRight ? -width : -width / 2;
    return {left, -0.6 * look.size, width, 1.2 * look.size};
}

QTransform placing(QPointF anchor, const TextLook& look) {
    return QTransform::fromTranslate(anchor.x(), anchor.y()).rotate(look.upright ? -90 : 0);
}

/// The top left corner of each entry.
std::vector<QPointF> legendPlaces(std::span<const LegendEntry> entries, double width) {
    std::vector<QPointF> places;
    QPointF next;
    for (const LegendEntry& entry : entries) {
        const double needed = swatchWidth + textWidth(entry.label);
        if (next.x() > 0 && next.x() + needed > width)
            next = {0, next.y() + legendRowHeight};
        places.push_back(next);
        next.rx() += needed + 16;
    }
    return places;
}

void drawSwatch(QPainter& painter, const LegendEntry& entry, QPointF centre) {
    painter.setBrush(entry.colour);
    if (entry.swatch == Swatch::Fill) {
        painter.setPen(QPen(palette::faded(palette::ink, 0.2), 0.6));
        painter.drawRoundedRect(QRectF(centre - QPointF(8, 6), QSizeF(16, 12)), 2, 2);
    } else if (entry.swatch == Swatch::Dot) {
        painter.setPen(Qt::NoPen);
        painter.drawEllipse(centre, 4, 4);
    } else {
        painter.setPen(QPen(entry.colour, 2, entry.swatch == Swatch::Line ? Qt::SolidLine : Qt::DashLine, Qt::FlatCap));
        painter.drawLine(centre - QPointF(10, 0), centre + QPointF(10, 0));
    }
}

std::vector<QPointF> thinnedDots(std::span<const QPointF> places, const QRectF& frame, double spot) {
    const auto columns = static_cast<std::size_t>(frame.width() / spot) + 1;
    std::vector<bool> taken(columns * (static_cast<std::size_t>(frame.height() / spot) + 1));
    std::vector<QPointF> kept;
    for (const QPointF& place : places) {
        const QPointF offset = place - frame.topLeft();
        if (!(offset.x() >= 0 && offset.x() <= frame.width() && offset.y() >= 0 && offset.y() <= frame.height()))
            continue;
        const auto index =
            static_cast<std::size_t>(offset.y() / spot) * columns + static_cast<std::size_t>(offset.x() / spot);
        if (!taken[index])
            kept.push_back(place);
        taken[index] = true;
    }
    return kept;
}

/// The dots as a picture of `frame`, stamped from one drawn dot.
QImage stampedDots(std::span<const QPointF> places, const QRectF& frame, const QColor& colour, double radius,
                   double scale) {
    const int side = 2 * static_cast<int>(std::ceil(scale * radius)) + 1;
    QImage dot(side, side, QImage::Format_ARGB32_Premultiplied);
    dot.fill(Qt::transparent);
    QPainter painter(&dot);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(QPointF(side, side) / 2, scale * radius, scale * radius);
    painter.end();

    QImage picture((frame.size() * scale).toSize(), QImage::Format_ARGB32_Premultiplied);
    picture.fill(Qt::transparent);
    painter.begin(&picture);
    for (const QPointF& place : places)
        painter.drawImage(((place - frame.topLeft()) * scale - QPointF(side, side) / 2).toPoint(), dot);
    painter.end();
    return picture;
}

} // namespace

double textWidth(const QString& text, const TextLook& look) {
    return QFontMetricsF(fontOf(look)).horizontalAdvance(text);
}

QRectF labelBounds(QPointF anchor, const QString& text, const TextLook& look) {
    return placing(anchor, look).mapRect(levelBounds(shownText(text, look), look));
}

void drawLabel(QPainter& painter, QPointF anchor, const QString& text, const TextLook& look) {
    if (text.isEmpty())
        return;
    const QString shown = shownText(text, look);
    const QRectF bounds = levelBounds(shown, look);
    painter.save();
    painter.setTransform(placing(anchor, look), true);
    if (look.plate) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(palette::faded(Qt::white, 0.82));
        painter.drawRoundedRect(bounds.adjusted(-3, -1, 3, 1), 3, 3);
    }
    painter.setFont(fontOf(look));
    painter.setPen(look.colour);
    painter.drawText(QPointF(bounds.left(), 0.36 * look.size), shown);
    painter.restore();
}

double legendHeight(std::span<const LegendEntry> entries, double width) {
    return entries.empty() ? 0 : legendPlaces(entries, width).back().y() + legendRowHeight;
}

void drawLegend(QPainter& painter, std::span<const LegendEntry> entries, QPointF topLeft, double width) {
    const auto places = legendPlaces(entries, width);
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const QPointF left = topLeft + places[i] + QPointF(0, legendRowHeight / 2);
        drawSwatch(painter, entries[i], left + QPointF(10, 0));
        drawLabel(painter, left + QPointF(swatchWidth, 0), entries[i].label, {.room = width - swatchWidth});
    }
}

std::optional<QLineF> clippedLine(const QLineF& line, const QRectF& frame) {
    double enter = 0;
    double leave = 1;
    const auto crosses = [&](double start, double change, double low, double high) {
        if (change == 0)
            return start >= low && start <= high;
        enter = std::max(enter, ((change > 0 ? low : high) - start) / change);
        leave = std::min(leave, ((change > 0 ? high : low) - start) / change);
        return std::isfinite(change) && enter <= leave;
    };
    if (!crosses(line.x1(), line.dx(), frame.left(), frame.right()) ||
        !crosses(line.y1(), line.dy(), frame.top(), frame.bottom()))
        return std::nullopt;
    return QLineF(line.pointAt(enter), line.pointAt(leave));
}

void drawDots(QPainter& painter, std::span<const QPointF> places, const QRectF& frame, const QColor& colour,
              double radius) {
    constexpr std::size_t mostAsShapes = 3000;
    const QRectF reach = frame.adjusted(-radius, -radius, radius, radius);
    const auto kept = thinnedDots(places, reach, std::max(radius / 2, 0.5));
    if (kept.size() > mostAsShapes) {
        painter.drawImage(reach, stampedDots(kept, reach, colour, radius, std::max(2.0, painter.transform().m11())));
        return;
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    for (const QPointF& place : kept)
        painter.drawEllipse(place, radius, radius);
}

} // namespace clusterscope
