#pragma once

#include "ui/charts/palette.h"

#include <QLineF>
#include <QRectF>
#include <QString>

#include <optional>
#include <span>

class QPainter;

/// The strokes that all charts share, so that they look alike.
namespace clusterscope {

inline constexpr double chartFontSize = 12;

struct TextLook {
    double size = chartFontSize;
    QColor colour = palette::ink;
    bool bold = false;
    /// Which end of the text is at the anchor. It is always centred across the line.
    Qt::AlignmentFlag align = Qt::AlignLeft;
    /// Reads from bottom to top.
    bool upright = false;
    /// On a pale plate, to stay legible over data.
    bool plate = false;
    /// Longer text is cut with an ellipsis.
    double room = 1e6;
};

double textWidth(const QString& text, const TextLook& look = {});
/// The rectangle that drawLabel covers.
QRectF labelBounds(QPointF anchor, const QString& text, const TextLook& look = {});
void drawLabel(QPainter& painter, QPointF anchor, const QString& text, const TextLook& look = {});

enum class Swatch { Fill, Line, Dashes, Dot };

struct LegendEntry {
    QString label;
    QColor colour;
    Swatch swatch = Swatch::Fill;
};

/// The height of a legend whose entries flow in rows of this width; 0 without entries.
double legendHeight(std::span<const LegendEntry> entries, double width);
void drawLegend(QPainter& painter, std::span<const LegendEntry> entries, QPointF topLeft, double width);

/// The part of a line inside a rectangle. Charts clip for themselves because Qt 5 writes no clip paths to SVG.
std::optional<QLineF> clippedLine(const QLineF& line, const QRectF& frame);

/// Draws a dot at each place, but only one on each spot of half a dot's radius, so that a million are quick.
void drawDots(QPainter& painter, std::span<const QPointF> places, const QRectF& frame, const QColor& colour,
              double radius);

} // namespace clusterscope
