#include "ui/charts/table_chart.h"

#include "ui/charts/drawing.h"

#include <QPainter>

namespace clusterscope {

Chart chartOf(ColouredTable table) {
    constexpr QPointF corner(130, 46);
    const int columns = static_cast<int>(table.columns.size());
    const QSizeF cell(std::clamp(620.0 / columns, 96.0, 150.0), 46);
    const QSize size(qRound(corner.x() + cell.width() * columns) + 4,
                     qRound(corner.y() + cell.height() * static_cast<double>(table.rows.size())) + 4);
    return {size, [=, table = std::move(table)](QPainter& painter) {
                const TextLook centred{.align = Qt::AlignHCenter, .room = cell.width() - 4};
                drawLabel(painter, {corner.x() + cell.width() * columns / 2, 10}, table.title,
                          {.colour = palette::grey, .align = Qt::AlignHCenter});
                for (int index = 0; const ColouredTable::Cell& one : table.cells) {
                    const int row = index / columns;
                    const int column = index++ % columns;
                    const QRectF box(corner + QPointF(cell.width() * column, cell.height() * row), cell);
                    if (row == 0)
                        drawLabel(painter, {box.center().x(), corner.y() - 13}, table.columns[column], centred);
                    if (column == 0)
                        drawLabel(painter, {corner.x() - 8, box.center().y()}, table.rows[row],
                                  {.align = Qt::AlignRight, .room = corner.x() - 8});
                    painter.setPen(one.isFramed ? QPen(palette::ink, 1.5) : QPen(Qt::NoPen));
                    painter.setBrush(one.colour);
                    painter.drawRect(box.adjusted(2, 2, -2, -2));
                    drawLabel(painter, box.center() - QPointF(0, 8), one.value,
                              {.size = 14, .bold = one.isFramed, .align = Qt::AlignHCenter});
                    drawLabel(painter, box.center() + QPointF(0, 9), one.detail,
                              {.size = 11, .align = Qt::AlignHCenter, .room = centred.room});
                }
            }};
}

} // namespace clusterscope
