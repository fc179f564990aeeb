#pragma once

#include "io/wording/translation.h"
#include "methods/echelon/echelon.h"
#include "ui/charts/axis.h"
#include "ui/charts/chart.h"
#include "ui/charts/palette.h"

#include <QPointF>

#include <memory>
#include <optional>

namespace clusterscope {

/// Cells to pick out, such as a cluster or a selection.
struct DendrogramMark {
    QString label;
    QColor colour = palette::red;
    std::vector<std::uint32_t> cells;
    /// Whether it runs to the foot of each stem, and not just to its lowest cell.
    bool wholeStems = false;
};

struct DendrogramOptions {
    /// Spaces the foundations evenly and aligns the peaks, leaving only the tree's shape.
    bool patterned = false;
    /// The part of the width that is shown, within 0 to 1.
    double xMin = 0;
    double xMax = 1;
    /// The values shown, or when patterned the levels; an end left open fits the tree.
    std::optional<double> yMin;
    std::optional<double> yMax;
    /// Names and numbers are written where there is room, so zooming in shows more of them.
    bool names = true;
    bool symbols = true;
    bool numbers = true;
    double fontSize = 11;
    bool colourByCycle = false;
    QString valueTitle = tr("Value");
    /// The tree is that of the negated values, as for low clusters: the axis shows them with their own sign.
    bool negated = false;
    /// The same for negated logarithms to base 10.
    bool negatedPowers = false;
    std::vector<DendrogramMark> marks;
};

/// An echelon tree laid out for drawing: a stem for each echelon, and a bar on each foundation that carries its
/// children, the largest family on the left. Copies are cheap.
class Dendrogram {
public:
    /// Symbols, names and marks need the cells' `values`; without them only the echelons are kept.
    explicit Dendrogram(const EchelonTree& tree, std::vector<double> values = {}, QStringList names = {});

    Chart chart(DendrogramOptions options = {}, QSize size = {880, 480}) const;

    /// Where the tree lies in a drawing: x runs from 0 to 1 over the whole tree, and y is the value or level.
    struct View {
        QRectF frame;
        ValueRange x;
        ValueRange y;
        bool patterned = false;

        QPointF placeOf(double across, double height) const;
    };
    View draw(QPainter& painter, const QRectF& area, const DendrogramOptions& options) const;
    /// The echelon whose stem or bar is nearest a place in the drawing, or noEchelon if none is within a few pixels.
    std::uint32_t echelonAt(QPointF place, const View& view) const;

    const EchelonTree& tree() const { return mData->tree; }
    const std::vector<double>& values() const { return mData->values; }
    const QStringList& names() const { return mData->names; }
    /// The heights that show the whole tree.
    ValueRange fullHeight(bool patterned) const;
    /// An echelon's stem, from its top to its base, and its bar, which for a peak has no length.
    QLineF stem(std::uint32_t echelon, const View& view) const;
    QLineF bar(std::uint32_t echelon, const View& view) const;
    QPointF placeOfCell(std::uint32_t cell, const View& view) const;

private:
    struct Data {
        EchelonTree tree;
        std::vector<double> values;
        QStringList names;
        /// For each echelon, the place of its stem and the reach of its bar.
        std::vector<double> across;
        std::vector<ValueRange> reach;
        std::uint32_t deepestLevel = 0;
    };
    double topOf(std::uint32_t echelon, const View& view) const;

    std::shared_ptr<const Data> mData;
};

} // namespace clusterscope
