#include "ui/charts/stage_chart.h"

#include "io/wording/translation.h"
#include "ui/charts/dendrogram.h"
#include "ui/charts/drawing.h"

#include <QPainter>

#include <map>

namespace clusterscope {
namespace {

constexpr std::size_t lastFullStage = 5;
constexpr double stageHeading = 28;

struct ChartedShape {
    Dendrogram dendrogram;
    std::string code;
    /// Indices in the stage before.
    std::vector<std::size_t> grownFrom;
    QStringList names;
    QRectF box;
};

struct StageLayout {
    std::map<std::size_t, std::vector<ChartedShape>> stages;
    /// The stage and the index in it of each tree of the series.
    std::vector<std::pair<std::size_t, std::size_t>> path;
    QSize size;

    const QRectF& boxAt(std::size_t step) const { return stages.at(path[step].first)[path[step].second].box; }
};

StageLayout layOutStages(std::span<const StagedTree> series) {
    StageLayout layout;
    if (std::ranges::any_of(series, [](const StagedTree& one) { return one.tree->peakCount() <= lastFullStage; }))
        for (const std::vector<StageShape>& stage : shapesOfStages(lastFullStage))
            for (const StageShape& shape : stage)
                layout.stages[shape.tree.peakCount()].push_back(
                    {Dendrogram(shape.tree), shapeCodeOf(shape.tree), shape.grownFrom});
    for (const auto& [name, tree] : series) {
        std::vector<ChartedShape>& stage = layout.stages[tree->peakCount()];
        const std::string code = shapeCodeOf(*tree);
        auto shape = std::ranges::find(stage, code, &ChartedShape::code);
        if (shape == stage.end())
            shape = stage.insert(shape, {Dendrogram(*tree), code});
        shape->names << name;
        layout.path.emplace_back(tree->peakCount(), shape - stage.begin());
    }
    std::size_t most = 0;
    for (const auto& [stage, shapes] : layout.stages)
        most = std::max(most, shapes.size());
    const double width = std::clamp(900.0 / static_cast<double>(layout.stages.size()), 100.0, 190.0);
    const double rowHeight = most > 6 ? 56 : 110;
    const double height = rowHeight * static_cast<double>(most);
    for (double left = 0; auto& [stage, shapes] : layout.stages) {
        const double each = height / static_cast<double>(shapes.size());
        for (double middle = stageHeading + each / 2; ChartedShape & shape : shapes) {
            shape.box = {left + 0.14 * width, middle - rowHeight / 2 + 3, 0.72 * width, rowHeight - 6};
            middle += each;
        }
        left += width;
    }
    layout.size = {qRound(width * static_cast<double>(layout.stages.size())), qRound(stageHeading + height)};
    return layout;
}

void drawChartedShape(QPainter& painter, const ChartedShape& shape) {
    const bool isMet = !shape.names.isEmpty();
    painter.setPen(QPen(isMet ? palette::red : palette::silver, isMet ? 1.6 : 0.6));
    painter.setBrush(Qt::white);
    painter.drawRoundedRect(shape.box, 4, 4);
    const Dendrogram::View view{
        shape.box.adjusted(8, 3, -8, isMet ? -15 : -3), {0, 1}, shape.dendrogram.fullHeight(true), true};
    painter.setPen(QPen(isMet ? palette::ink : palette::grey, shape.dendrogram.tree().size() > 40 ? 0.5 : 1.2));
    // Thousands of strokes in a box of this size would only be a blot.
    const auto size = static_cast<std::uint32_t>(shape.dendrogram.tree().size());
    for (std::uint32_t echelon = size - std::min(size, 600U); echelon < size; ++echelon) {
        painter.drawLine(shape.dendrogram.stem(echelon, view));
        painter.drawLine(shape.dendrogram.bar(echelon, view));
    }
    drawLabel(
        painter, {shape.box.center().x(), shape.box.bottom() - 9}, shape.names.join(", "),
        {.size = 11, .colour = palette::red, .bold = true, .align = Qt::AlignHCenter, .room = shape.box.width() - 4});
}

} // namespace

Chart stageChart(std::span<const StagedTree> series) {
    StageLayout whole = layOutStages(series);
    const QSize size = whole.size;
    return {size, [layout = std::move(whole)](QPainter& painter) {
                for (const auto& [stage, shapes] : layout.stages) {
                    drawLabel(painter, {shapes.front().box.center().x(), 12},
                              tr("Stage %1", numberText(static_cast<double>(stage))),
                              {.bold = true, .align = Qt::AlignHCenter});
                    painter.setPen(QPen(palette::silver, 0.8));
                    for (const ChartedShape& shape : shapes) {
                        for (const std::size_t from : shape.grownFrom) {
                            const QRectF& before = layout.stages.at(stage - 1)[from].box;
                            painter.drawLine(QPointF(before.right(), before.center().y()),
                                             QPointF(shape.box.left(), shape.box.center().y()));
                        }
                    }
                }
                painter.setPen(QPen(palette::red, 2));
                for (std::size_t step = 1; step < layout.path.size(); ++step)
                    painter.drawLine(layout.boxAt(step - 1).center(), layout.boxAt(step).center());
                for (const auto& [stage, shapes] : layout.stages)
                    for (const ChartedShape& shape : shapes)
                        drawChartedShape(painter, shape);
            }};
}

} // namespace clusterscope
