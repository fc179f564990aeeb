#include "methods/echelon/echelon.h"
#include "ui/charts/dendrogram.h"
#include "ui/charts/drawing.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <map>

namespace clusterscope {
namespace {

/// Cycles past this one share its colour.
constexpr std::uint32_t lastColouredCycle = 8;
constexpr std::size_t manyCells = 320;
constexpr std::size_t mostNumberedEchelons = 70;

class DendrogramPainter {
public:
    DendrogramPainter(QPainter& painter, const Dendrogram& dendrogram, const DendrogramOptions& options)
        : mPainter(painter), mDendrogram(dendrogram), mTree(dendrogram.tree()), mOptions(options),
          mCycles(options.colourByCycle ? cyclesOf(mTree) : std::vector<std::uint32_t>()) {}

    Dendrogram::View draw(const QRectF& area) {
        drawFrame(area);
        for (std::uint32_t i = 0; i < mTree.size(); ++i) {
            if (clippedLine(mDendrogram.stem(i, mView), mView.frame) ||
                clippedLine(mDendrogram.bar(i, mView), mView.frame))
                mVisible.push_back(i);
        }
        mLineWidth = mVisible.size() <= 60 ? 1.6 : mVisible.size() <= 400 ? 1 : 0.6;
        drawTree();
        drawSymbols(allCells(), mOptions.marks.empty() && mCycles.empty() ? palette::blue : palette::grey, 0);
        for (const DendrogramMark& mark : mOptions.marks)
            drawMark(mark);
        drawText();
        return mView;
    }

private:
    std::vector<LegendEntry> legend() const {
        std::vector<LegendEntry> entries;
        const std::uint32_t cycles = mCycles.empty() ? 0 : std::ranges::max(mCycles);
        for (std::uint32_t cycle = 1; cycle <= std::min(cycles, lastColouredCycle); ++cycle) {
            const QString name =
                cycle == lastColouredCycle && cycles > cycle ? tr("Cycle %1 and later", cycle) : tr("Cycle %1", cycle);
            entries.push_back({name, palette::series(cycle - 1), Swatch::Line});
        }
        for (const DendrogramMark& mark : mOptions.marks) {
            if (!mark.label.isEmpty() && entries.size() < 20)
                entries.push_back({mark.label, mark.colour, Swatch::Line});
        }
        return entries;
    }

    void drawFrame(const QRectF& area) {
        QRectF rest = area.adjusted(6, 8, -12, -12);
        const auto entries = legend();
        drawLegend(mPainter, entries, rest.topLeft(), rest.width());
        rest.setTop(rest.top() + legendHeight(entries, rest.width()));

        const ValueRange full = mDendrogram.fullHeight(mOptions.patterned);
        const ValueRange y{mOptions.yMin.value_or(full.low), mOptions.yMax.value_or(full.high)};
        const ChartAxis axis{.title = mOptions.patterned ? tr("Level") : mOptions.valueTitle,
                             .range = y.width() > 0 ? y : full,
                             .wholeNumbers = mOptions.patterned,
                             .negated = mOptions.negated && !mOptions.patterned,
                             .negatedPowers = mOptions.negatedPowers && !mOptions.patterned};
        mView = {.frame = drawVerticalAxis(mPainter, axis, rest, std::clamp(mOptions.fontSize, 9.0, 18.0)),
                 .x = mOptions.xMin < mOptions.xMax ? ValueRange{mOptions.xMin, mOptions.xMax} : ValueRange{0, 1},
                 .y = axis.range,
                 .patterned = mOptions.patterned};
    }

    void stroke(const std::vector<QLineF>& lines, const QColor& colour, double width) {
        std::vector<QLineF> inside;
        for (const QLineF& line : lines) {
            if (const auto part = clippedLine(line, mView.frame))
                inside.push_back(*part);
        }
        constexpr std::size_t mostAsShapes = 20'000;
        if (inside.size() > mostAsShapes) {
            strokeAsImage(inside, colour);
            return;
        }
        QPainterPath path;
        for (const QLineF& line : inside) {
            path.moveTo(line.p1());
            // A path drops a line without length, and a lone area would vanish.
            path.lineTo(line.p2() + QPointF(0, line.isNull() ? 0.1 : 0));
        }
        mPainter.strokePath(path, QPen(colour, width, Qt::SolidLine, Qt::SquareCap));
    }

    void strokeAsImage(const std::vector<QLineF>& lines, const QColor& colour) {
        constexpr double scale = 2;
        QImage image((mView.frame.size() * scale).toSize(), QImage::Format_ARGB32_Premultiplied);
        image.fill(Qt::transparent);
        QPainter painter(&image);
        painter.scale(scale, scale);
        painter.translate(-mView.frame.topLeft());
        painter.setPen(QPen(colour, 0));
        painter.drawLines(lines.data(), static_cast<int>(lines.size()));
        painter.end();
        mPainter.drawImage(mView.frame, image);
    }

    void drawTree() {
        std::map<std::uint32_t, std::vector<QLineF>, std::greater<>> byCycle;
        for (const std::uint32_t i : mVisible) {
            auto& lines = byCycle[mCycles.empty() ? 0 : std::min(mCycles[i], lastColouredCycle)];
            lines.push_back(mDendrogram.stem(i, mView));
            if (!mTree.echelons[i].isPeak())
                lines.push_back(mDendrogram.bar(i, mView));
        }
        const QColor plain = mOptions.marks.empty() ? palette::ink : palette::grey;
        for (const auto& [cycle, lines] : byCycle)
            stroke(lines, cycle == 0 ? plain : palette::series(cycle - 1), mLineWidth + (cycle == 0 ? 0 : 0.4));
    }

    bool isInTree(std::uint32_t cell) const {
        return cell < mTree.echelonOf.size() && mTree.echelonOf[cell] != noEchelon;
    }

    std::vector<std::uint32_t> allCells() const {
        std::vector<std::uint32_t> cells;
        for (std::uint32_t cell = 0; cell < mTree.echelonOf.size(); ++cell) {
            if (isInTree(cell))
                cells.push_back(cell);
        }
        return cells;
    }

    void drawSymbols(const std::vector<std::uint32_t>& cells, const QColor& colour, double extraRadius) {
        if (!mOptions.symbols)
            return;
        std::vector<QPointF> places;
        for (const std::uint32_t cell : cells) {
            if (isInTree(cell))
                places.push_back(mDendrogram.placeOfCell(cell, mView));
        }
        drawDots(mPainter, places, mView.frame, colour, 1.9 * mLineWidth + extraRadius);
    }

    /// Each marked echelon from its top to its lowest marked cell, or on to its parent if that is marked too.
    void drawMark(const DendrogramMark& mark) {
        std::map<std::uint32_t, double> lowestPlace;
        for (const std::uint32_t cell : mark.cells) {
            if (!isInTree(cell))
                continue;
            const double y = mDendrogram.placeOfCell(cell, mView).y();
            double& lowest = lowestPlace.try_emplace(mTree.echelonOf[cell], y).first->second;
            lowest = std::max(lowest, y);
        }
        std::vector<QLineF> lines;
        for (const auto& [echelon, y] : lowestPlace) {
            const QLineF stem = mDendrogram.stem(echelon, mView);
            const bool joined = mark.wholeStems || lowestPlace.contains(mTree.echelons[echelon].parent);
            lines.emplace_back(stem.p1(), joined ? stem.p2() : QPointF(stem.x1(), y));
            lines.push_back(mDendrogram.bar(echelon, mView));
        }
        stroke(lines, mark.colour, mLineWidth + 1.4);
        drawSymbols(mark.cells, mark.colour, 1);
    }

    /// Whether a rectangle is within the frame, and clear of other text and, in a small tree, of its lines.
    bool isFree(const QRectF& bounds) const {
        const auto covers = [&](const QRectF& other) { return other.intersects(bounds); };
        const auto crosses = [&](std::uint32_t i) {
            return clippedLine(mDendrogram.stem(i, mView), bounds) || clippedLine(mDendrogram.bar(i, mView), bounds);
        };
        return mView.frame.adjusted(-4, -6, 12, 10).contains(bounds) && std::ranges::none_of(mWritten, covers) &&
               (!isSmall() || std::ranges::none_of(mVisible, crosses));
    }

    /// Writes the text at the first of the offsets from `place` that is free, if any.
    void write(QPointF place, std::initializer_list<QPointF> offsets, const QString& text, TextLook look) {
        for (const QPointF& offset : offsets) {
            const QPointF anchor = place + offset;
            look.align = offset.x() > 0 ? Qt::AlignLeft : offset.x() < 0 ? Qt::AlignRight : Qt::AlignHCenter;
            // Measuring text is slow, so first try the anchor alone.
            if (isFree({anchor, QSizeF(1, 1)}) && isFree(labelBounds(anchor, text, look))) {
                mWritten.push_back(labelBounds(anchor, text, look).adjusted(-2, 0, 2, 0));
                drawLabel(mPainter, anchor, text, look);
                return;
            }
        }
    }

    bool isSmall() const { return mVisible.size() <= mostNumberedEchelons; }
    /// The distance from a bar to the middle of a line of text beside it.
    double lineGap() const { return 0.6 * mOptions.fontSize + 3; }

    void drawNumbers() {
        const QPointF above(0, -lineGap() - 3);
        for (const std::uint32_t i : mVisible) {
            const QPointF first = mTree.echelons[i].isPeak() ? above : QPointF(-6, lineGap());
            write(mDendrogram.stem(i, mView).p1(), {first, {-6, 0}, {6, lineGap()}}, QString::number(echelonNumber(i)),
                  {.size = mOptions.fontSize, .bold = true});
        }
    }

    /// Names the highest visible cells, at most `most` of them; those at one place on a stem share a label.
    void drawNames(std::vector<std::uint32_t> cells, const QColor& colour, std::size_t most) {
        if (!mOptions.names || mDendrogram.names().isEmpty())
            return;
        std::erase_if(cells, [&](std::uint32_t cell) {
            return !isInTree(cell) || mNamed[cell] || !mView.frame.contains(mDendrogram.placeOfCell(cell, mView));
        });
        const auto key = [&](std::uint32_t cell) {
            return std::pair(-mDendrogram.values()[cell], mTree.echelonOf[cell]);
        };
        std::ranges::stable_sort(cells, {}, key);
        // In a crowd, more names would hide the tree.
        const std::size_t count = std::min({cells.size(), most, cells.size() > manyCells ? manyCells / 8 : most});

        const TextLook look{
            .size = mOptions.fontSize, .colour = colour, .plate = !isSmall(), .room = 14 * mOptions.fontSize};
        for (std::size_t first = 0, end = 0; first < count; first = end) {
            QStringList names;
            for (; end < cells.size() && key(cells[end]) == key(cells[first]); ++end) {
                if (names.size() < 20)
                    names << mDendrogram.names().value(static_cast<int>(cells[end]));
                mNamed[cells[end]] = true;
            }
            const Echelon& echelon = mTree.echelons[mTree.echelonOf[cells[first]]];
            const double drop = !echelon.isPeak() && mDendrogram.values()[cells[first]] == echelon.top ? lineGap() : 0;
            write(mDendrogram.placeOfCell(cells[first], mView), {{6, drop}, {-6, drop}}, names.join(", "), look);
        }
    }

    /// In order of importance, since what comes later gets only the room that is left.
    void drawText() {
        mNamed.assign(mTree.echelonOf.size(), false);
        const QColor unmarked = mOptions.marks.empty() ? palette::ink : palette::grey;
        for (const DendrogramMark& mark : mOptions.marks)
            drawNames(mark.cells, palette::ink, 20);
        drawNames(allCells(), unmarked, 1);
        if (mOptions.numbers && isSmall())
            drawNumbers();
        drawNames(allCells(), unmarked, manyCells);
    }

    QPainter& mPainter;
    const Dendrogram& mDendrogram;
    const EchelonTree& mTree;
    const DendrogramOptions& mOptions;
    std::vector<std::uint32_t> mCycles;
    Dendrogram::View mView;
    std::vector<std::uint32_t> mVisible;
    double mLineWidth = 1;
    std::vector<QRectF> mWritten;
    std::vector<bool> mNamed;
};

} // namespace

Dendrogram::View Dendrogram::draw(QPainter& painter, const QRectF& area, const DendrogramOptions& options) const {
    return DendrogramPainter(painter, *this, options).draw(area);
}

} // namespace clusterscope
