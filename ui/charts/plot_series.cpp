#include "ui/charts/plot_series.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

bool isShown(QPointF place) {
    return std::isfinite(place.x()) && std::isfinite(place.y());
}

/// Of each run of places within one pixel column, keeps the first, highest, lowest and last: they cover the same
/// pixels.
QPolygonF thinnedLine(std::span<const QPointF> places) {
    QPolygonF kept;
    for (auto first = places.begin(); first != places.end();) {
        const auto end = std::find_if(first + 1, places.end(), [&](QPointF place) {
            return !isShown(place) || !isShown(*first) || std::abs(place.x() - first->x()) >= 1;
        });
        if (end - first <= 4) {
            std::copy(first, end, std::back_inserter(kept));
        } else {
            const auto extremes = std::minmax_element(first, end, [](QPointF a, QPointF b) { return a.y() < b.y(); });
            kept << *first << *std::min(extremes.first, extremes.second) << *std::max(extremes.first, extremes.second)
                 << *(end - 1);
        }
        first = end;
    }
    return kept;
}

class SeriesPainter {
public:
    SeriesPainter(QPainter& painter, const QRectF& frame, const ChartAxis& x, const ChartAxis& y)
        : mPainter(painter), mFrame(frame), mX(x), mY(y) {}

    void draw(const Plot::Series& series) {
        using Kind = Plot::Series::Kind;
        switch (series.kind) {
        case Kind::Line:
            return line(series);
        case Kind::Points:
            return dots(series, series.look.size);
        case Kind::Band:
            return band(series);
        case Kind::Intervals:
            return intervals(series);
        case Kind::Bars:
            return bars(series);
        case Kind::Horizontal:
            return rule({mFrame.left(), yOf(series.y[0]), mFrame.right(), yOf(series.y[0])}, series.look);
        case Kind::Vertical:
            return rule({xOf(series.x[0]), mFrame.bottom(), xOf(series.x[0]), mFrame.top()}, series.look);
        case Kind::Marker:
            return marker({xOf(series.x[0]), yOf(series.y[0])}, series.look);
        }
    }

    void drawNotes() {
        std::vector<QRectF> taken;
        for (const auto& placed : mNotes) {
            const QPointF place = placed.first;
            const SeriesLook& note = placed.second;
            const bool fitsRight = place.x() + 9 + textWidth(note.label) <= mFrame.right();
            const bool onRight = fitsRight || place.x() < mFrame.center().x();
            const TextLook look{.colour = note.colour.darker(115),
                                .align = onRight ? Qt::AlignLeft : Qt::AlignRight,
                                .plate = true,
                                .room = (onRight ? mFrame.right() - place.x() : place.x() - mFrame.left()) - 8};
            QPointF anchor(place.x() + (onRight ? 8 : -8), std::max(place.y() - 11, mFrame.top() + 8));
            const auto covers = [&](const QRectF& other) {
                return other.intersects(labelBounds(anchor, note.label, look));
            };
            while (std::ranges::any_of(taken, covers))
                anchor.ry() += 18;
            taken.push_back(labelBounds(anchor, note.label, look));
            drawLabel(mPainter, anchor, note.label, look);
        }
    }

private:
    double xOf(double x) const { return mFrame.left() + mX.shareOf(x) * mFrame.width(); }
    double yOf(double y) const { return mFrame.bottom() - mY.shareOf(y) * mFrame.height(); }
    QRectF reach() const { return mFrame.adjusted(-0.5, -0.5, 0.5, 0.5); }

    QPointF confined(QPointF place) const {
        return {std::clamp(place.x(), mFrame.left(), mFrame.right()),
                std::clamp(place.y(), mFrame.top(), mFrame.bottom())};
    }

    std::vector<QPointF> placesOf(const Plot::Values& x, const Plot::Values& y) const {
        std::vector<QPointF> places(x.size());
        for (std::size_t i = 0; i < x.size(); ++i)
            places[i] = {xOf(x[i]), yOf(y[i])};
        return places;
    }

    void stroke(std::span<const QLineF> lines, const SeriesLook& look, double usualWidth) {
        QPainterPath path;
        for (const QLineF& line : lines) {
            if (const auto inside = clippedLine(line, reach())) {
                if (path.elementCount() == 0 || path.currentPosition() != inside->p1())
                    path.moveTo(inside->p1());
                path.lineTo(inside->p2());
            }
        }
        mPainter.setPen(QPen(look.colour, look.size > 0 ? look.size : usualWidth,
                             look.dashed ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
        mPainter.setBrush(Qt::NoBrush);
        mPainter.drawPath(path);
    }

    void line(const Plot::Series& series) {
        const QPolygonF places = thinnedLine(placesOf(series.x, series.y));
        std::vector<QLineF> lines;
        for (int i = 1; i < places.size(); ++i)
            lines.emplace_back(places[i - 1], places[i]);
        stroke(lines, series.look, series.look.dashed ? 1.5 : 2);
        if (series.look.dots || series.x.size() == 1)
            dots(series, 0);
    }

    void dots(const Plot::Series& series, double radius) {
        const bool crowded = series.x.size() > 200;
        const QColor colour = series.look.colour;
        drawDots(mPainter, placesOf(series.x, series.y), mFrame,
                 crowded ? palette::faded(colour, 0.6 * colour.alphaF()) : colour,
                 radius > 0 ? radius : (crowded ? 2 : 3.2));
    }

    void band(const Plot::Series& series) {
        const auto low = placesOf(series.x, series.y);
        const auto high = placesOf(series.x, series.yEnd);
        mPainter.setPen(Qt::NoPen);
        mPainter.setBrush(series.look.colour);
        for (std::size_t first = 0; first < low.size(); ++first) {
            std::size_t end = first;
            while (end < low.size() && isShown(low[end]) && isShown(high[end]))
                ++end;
            QPolygonF outline = thinnedLine(std::span(low).subspan(first, end - first));
            std::reverse(outline.begin(), outline.end());
            outline += thinnedLine(std::span(high).subspan(first, end - first));
            if (end - first == 1)
                outline = QRectF(outline[0], outline[1]).adjusted(-6, 0, 6, 0);
            if (!outline.isEmpty())
                mPainter.drawPolygon(reach().contains(outline.boundingRect()) ? outline : outline.intersected(mFrame));
            first = end;
        }
    }

    void intervals(const Plot::Series& series) {
        std::vector<QLineF> lines;
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            const QLineF next(xOf(series.x[i]), yOf(series.y[i]), xOf(series.x[i]), yOf(series.yEnd[i]));
            if (!isShown(next.p1()) || !isShown(next.p2()))
                continue;
            if (!lines.empty() && std::abs(next.x1() - lines.back().x1()) < 0.5) {
                const QLineF last = lines.back();
                lines.back().setLine(last.x1(), std::max(last.y1(), next.y1()), last.x1(),
                                     std::min(last.y2(), next.y2()));
            } else {
                lines.push_back(next);
            }
        }
        stroke(lines, series.look, 1.2);
    }

    void bars(const Plot::Series& series) {
        const double base = yOf(0);
        QPainterPath path;
        path.setFillRule(Qt::WindingFill);
        QRectF last;
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            const QPointF corner(xOf(series.x[i] - series.look.size / 2), yOf(series.y[i]));
            const QPointF foot(xOf(series.x[i] + series.look.size / 2), base);
            if (!isShown(corner) || !isShown(foot))
                continue;
            QRectF bar = QRectF(confined(corner), confined(foot)).normalized();
            const bool hidden = last.contains(bar);
            bar.setWidth(std::max(bar.width(), 1.0));
            if (!hidden && bar.height() > 0)
                path.addRect(last = bar);
        }
        mPainter.fillPath(path, series.look.colour);
    }

    void rule(const QLineF& line, const SeriesLook& look) {
        if (!clippedLine(line, reach()))
            return;
        stroke({&line, 1}, {.colour = look.colour, .size = look.size, .dashed = true}, 1.4);
        mNotes.emplace_back(line.p2(), look);
    }

    void marker(QPointF place, const SeriesLook& look) {
        if (!isShown(place) || !reach().contains(place))
            return;
        mPainter.setPen(QPen(look.colour, 2));
        mPainter.setBrush(Qt::NoBrush);
        mPainter.drawEllipse(place, 6, 6);
        mNotes.emplace_back(place - QPointF(0, 3), look);
    }

    QPainter& mPainter;
    QRectF mFrame;
    const ChartAxis& mX;
    const ChartAxis& mY;
    std::vector<std::pair<QPointF, SeriesLook>> mNotes;
};

} // namespace

void drawPlotSeries(QPainter& painter, std::span<const Plot::Series> series, const QRectF& frame, const ChartAxis& x,
                    const ChartAxis& y) {
    SeriesPainter seriesPainter(painter, frame, x, y);
    for (const Plot::Series& one : series)
        seriesPainter.draw(one);
    seriesPainter.drawNotes();
}

} // namespace clusterscope
