#include "ui/report/sheet.h"

#include "io/wording/number_text.h"
#include "io/wording/translation.h"

#include <QPainter>

#include <algorithm>
#include <numeric>

namespace clusterscope {
namespace {

constexpr double sheetTableFont = 11;
constexpr double sheetRowHeight = 18;
constexpr double sheetColumnGap = 9;

/// The last line takes all that is left, and is cut when it is drawn.
QStringList wrappedLines(const QString& text, double width, const TextLook& look, int mostLines) {
    QStringList lines;
    for (const QString& word : text.split(' ', Qt::SkipEmptyParts)) {
        if (!lines.isEmpty() && (lines.size() == mostLines || textWidth(lines.last() + ' ' + word, look) <= width))
            lines.last() += ' ' + word;
        else
            lines << word;
    }
    return lines;
}

bool isNumericColumn(const Column& column) {
    return std::holds_alternative<std::vector<double>>(column.values) ||
           std::holds_alternative<std::vector<std::int64_t>>(column.values);
}

QString sheetCell(const Column& column, std::size_t row) {
    const QVariant value = column.at(row);
    return !value.isValid() ? QString("–") : isNumericColumn(column) ? numberText(value.toDouble()) : value.toString();
}

/// Each column is as wide as its cells, or as its title in two lines. The widest give way until all fit.
std::vector<double> sheetColumnWidths(const Table& table, std::size_t rows, double room) {
    std::vector<double> widths;
    for (const Column& column : table.columns()) {
        const TextLook title{.size = sheetTableFont - 1, .bold = true};
        double width = 0;
        for (const QString& line : wrappedLines(column.name, 0.62 * textWidth(column.name, title), title, 2))
            width = std::max(width, textWidth(line, title));
        for (std::size_t row = 0; row < rows; ++row)
            width = std::max(width, textWidth(sheetCell(column, row), {.size = sheetTableFont}));
        widths.push_back(width + sheetColumnGap + 1);
    }
    const auto total = [&] { return std::accumulate(widths.begin(), widths.end(), 0.0); };
    while (total() > room + sheetColumnGap)
        *std::ranges::max_element(widths) -= 1;
    const double spare = (room + sheetColumnGap - total()) / static_cast<double>(widths.size());
    for (double& width : widths)
        width += spare;
    return widths;
}

} // namespace

void Sheet::label(QPointF anchor, const QString& text, const TextLook& look) {
    mParts.emplace_back([=](QPainter& painter) { drawLabel(painter, anchor, text, look); });
}

void Sheet::fill(const QRectF& box, const QColor& colour) {
    mParts.emplace_back([=](QPainter& painter) { painter.fillRect(box, colour); });
}

double Sheet::text(QPointF topLeft, double width, const QString& text, const TextLook& look, int mostLines) {
    TextLook cut = look;
    cut.room = width;
    const double step = 1.35 * look.size;
    double height = 0;
    for (const QString& line : wrappedLines(text, width, look, mostLines)) {
        label(topLeft + QPointF(look.align == Qt::AlignRight ? width : 0, height + step / 2), line, cut);
        height += step;
    }
    return height;
}

double Sheet::heading(QPointF topLeft, double width, const QString& title) {
    const double height = text(topLeft, width, title, {.colour = palette::blue, .bold = true});
    fill({topLeft + QPointF(0, height + 1), QSizeF(width, 1)}, palette::silver);
    return height + 6;
}

void Sheet::tiles(const QRectF& box, const std::vector<Tile>& tiles) {
    constexpr double gap = 6;
    const double width = (box.width() + gap) / static_cast<double>(tiles.size()) - gap;
    QPointF corner = box.topLeft();
    for (const Tile& tile : tiles) {
        fill({corner, QSizeF(width, box.height())}, palette::paper);
        const TextLook small{.size = 10, .colour = palette::grey.darker(130)};
        text(corner + QPointF(8, 5), width - 12, tile.name, small);
        text(corner + QPointF(8, 17), width - 12, tile.value, {.size = 21, .bold = true});
        text(corner + QPointF(8, 45), width - 12, tile.note, small, 2);
        corner.rx() += width + gap;
    }
}

void Sheet::chart(const QRectF& box, Chart chart) {
    const double scale = std::min({1.0, box.width() / chart.size.width(), box.height() / chart.size.height()});
    const QPointF corner(box.center().x() - scale * chart.size.width() / 2, box.top());
    mParts.emplace_back([=, chart = std::move(chart)](QPainter& painter) {
        painter.save();
        painter.translate(corner);
        painter.scale(scale, scale);
        chart.draw(painter);
        painter.restore();
    });
}

double Sheet::table(const QRectF& box, const Table& table) {
    constexpr double titleHeight = 29;
    const auto lines = static_cast<std::size_t>(std::max((box.height() - titleHeight) / sheetRowHeight, 1.0));
    const std::size_t rows = table.rowCount() <= lines ? table.rowCount() : lines - 1;
    const std::vector<double> widths = sheetColumnWidths(table, rows, box.width());
    const auto topOf = [&](std::size_t row) {
        return box.top() + titleHeight + sheetRowHeight * static_cast<double>(row);
    };
    for (std::size_t row = 0; row < rows; row += 2)
        fill({box.left(), topOf(row), box.width(), sheetRowHeight}, palette::faded(palette::paper, 0.7));
    double left = box.left();
    for (std::size_t index = 0; index < widths.size(); ++index) {
        const Column& column = table.columns()[index];
        const double width = widths[index] - sheetColumnGap;
        const Qt::AlignmentFlag align = isNumericColumn(column) ? Qt::AlignRight : Qt::AlignLeft;
        const TextLook title{.size = sheetTableFont - 1, .bold = true, .align = align};
        text({left, box.top() + (textWidth(column.name, title) <= width ? 13.5 : 0)}, width, column.name, title, 2);
        for (std::size_t row = 0; row < rows; ++row)
            text({left, topOf(row) + 1.5}, width, sheetCell(column, row), {.size = sheetTableFont, .align = align});
        left += widths[index];
    }
    if (rows == table.rowCount())
        return topOf(rows) - box.top();
    text({box.left(), topOf(rows) + 2}, box.width(), trn("And %n more.", "And %n more.", table.rowCount() - rows),
         {.size = 10, .colour = palette::grey});
    return topOf(rows + 1) - box.top();
}

Chart Sheet::page() const {
    return {size, [parts = mParts](QPainter& painter) {
                for (const auto& part : parts)
                    part(painter);
            }};
}

} // namespace clusterscope
