#pragma once

#include "io/table/table.h"
#include "ui/charts/chart.h"
#include "ui/charts/drawing.h"

#include <QStringList>

namespace clusterscope {

/// One printed page of A4, laid out by its caller in pixels. Each part keeps to its box, so the page never runs over:
/// a chart shrinks, and a text or a table is cut.
class Sheet {
public:
    static constexpr QSize size{794, 1123};

    struct Tile {
        QString name;
        QString value;
        QString note;
    };

    /// Flows the text in at most that many lines from `topLeft`, and returns the height that they take.
    double text(QPointF topLeft, double width, const QString& text, const TextLook& look = {}, int mostLines = 1);
    /// A title over a rule. It returns its height.
    double heading(QPointF topLeft, double width, const QString& title);
    /// Headline figures, side by side.
    void tiles(const QRectF& box, const std::vector<Tile>& tiles);
    void chart(const QRectF& box, Chart chart);
    /// As many rows as fit, and how many more there are. It returns the height that they take.
    double table(const QRectF& box, const Table& table);
    void fill(const QRectF& box, const QColor& colour);

    Chart page() const;

private:
    void label(QPointF anchor, const QString& text, const TextLook& look);

    std::vector<std::function<void(QPainter&)>> mParts;
};

} // namespace clusterscope
