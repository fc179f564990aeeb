#include "ui/charts/count_grid.h"

#include "io/wording/number_text.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace clusterscope {

Chart chartOf(CountGrid grid) {
    const auto widest = [](const QStringList& names) {
        double width = 0;
        for (const QString& name : names)
            width = std::max(width, textWidth(name));
        return std::min(width, 130.0) + 12;
    };
    const QPointF corner(widest(grid.rows), widest(grid.columns));
    const QSizeF cell(44, 21);
    const int columns = static_cast<int>(grid.columns.size());
    const QSize size(qRound(corner.x() + cell.width() * columns) + 4,
                     qRound(corner.y() + cell.height() * static_cast<double>(grid.rows.size())) + 4);
    return {size, [=, grid = std::move(grid)](QPainter& painter) {
                for (int index = 0; const CountGrid::Cell& one : grid.cells) {
                    const int row = index / columns;
                    const int column = index++ % columns;
                    const QRectF box(corner + QPointF(cell.width() * column, cell.height() * row), cell);
                    if (row == 0)
                        drawLabel(painter, {box.center().x(), corner.y() - 5}, grid.columns[column],
                                  {.upright = true, .room = corner.y() - 8});
                    if (column == 0)
                        drawLabel(painter, {corner.x() - 6, box.center().y()}, grid.rows[row],
                                  {.align = Qt::AlignRight, .room = corner.x() - 8});
                    const bool standsOut = one.fill.isValid() || one.frame.isValid();
                    painter.setPen(one.frame.isValid() ? QPen(one.frame, 2) : QPen(Qt::NoPen));
                    painter.setBrush(one.fill.isValid() ? one.fill : palette::faded(palette::paper, 0.6));
                    painter.drawRect(box.adjusted(1.5, 1.5, -1.5, -1.5));
                    if (!std::isnan(one.count))
                        drawLabel(painter, box.center(), (one.isBound ? "<" : "") + numberText(one.count),
                                  {.size = 11,
                                   .colour = standsOut ? palette::ink : palette::grey,
                                   .bold = standsOut,
                                   .align = Qt::AlignHCenter});
                }
            }};
}

} // namespace clusterscope
