#include "ui/charts/dendrogram.h"

#include "methods/shared/geometry/geometry.h"

#include <QLineF>

#include <algorithm>
#include <numeric>

namespace clusterscope {
namespace {

/// For each echelon, how many peaks lie to the left of its family.
std::vector<std::uint32_t> peaksToTheLeft(const EchelonTree& tree) {
    std::vector<std::uint32_t> peaks(tree.size());
    for (std::size_t i = 0; i < tree.size(); ++i) {
        peaks[i] += tree.echelons[i].isPeak();
        if (!tree.echelons[i].isRoot())
            peaks[tree.echelons[i].parent] += peaks[i];
    }

    // A family is larger than any of its parts, so this order also puts every parent before its children.
    std::vector<std::uint32_t> order(tree.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::uint32_t i) { return tree.echelons[i].family; });

    std::vector<std::uint32_t> left(tree.size());
    std::vector<std::uint32_t> nextFree(tree.size());
    std::uint32_t nextForRoot = 0;
    for (const std::uint32_t i : order) {
        std::uint32_t& next = tree.echelons[i].isRoot() ? nextForRoot : nextFree[tree.echelons[i].parent];
        left[i] = nextFree[i] = next;
        next += peaks[i];
    }
    return left;
}

double squaredGap(QPointF place, const QLineF& line) {
    return squaredDistance({place.x(), place.y()}, Segment{{line.x1(), line.y1()}, {line.x2(), line.y2()}});
}

} // namespace

Dendrogram::Dendrogram(const EchelonTree& tree, std::vector<double> values, QStringList names) {
    Data data{.tree = {.echelons = tree.echelons}, .values = std::move(values), .names = std::move(names)};
    if (!data.values.empty())
        data.tree.echelonOf = tree.echelonOf;

    const auto left = peaksToTheLeft(tree);
    const auto peakCount = static_cast<double>(tree.peakCount());
    data.across.resize(tree.size());
    data.reach.resize(tree.size());
    for (std::size_t i = 0; i < tree.size(); ++i) {
        if (tree.echelons[i].isPeak())
            data.reach[i].include((left[i] + 0.5) / peakCount);
        data.deepestLevel = std::max(data.deepestLevel, tree.echelons[i].level);
        data.across[i] = std::midpoint(data.reach[i].low, data.reach[i].high);
        if (!tree.echelons[i].isRoot())
            data.reach[tree.echelons[i].parent].include(data.across[i]);
    }
    mData = std::make_shared<const Data>(std::move(data));
}

Chart Dendrogram::chart(DendrogramOptions options, QSize size) const {
    return {size, [dendrogram = *this, options = std::move(options), size](QPainter& painter) {
                dendrogram.draw(painter, QRectF({0, 0}, size), options);
            }};
}

QPointF Dendrogram::View::placeOf(double across, double height) const {
    return {frame.left() + (across - x.low) / x.width() * frame.width(),
            frame.bottom() - (height - y.low) / y.width() * frame.height()};
}

ValueRange Dendrogram::fullHeight(bool patterned) const {
    ChartAxis axis;
    for (const Echelon& echelon : tree().echelons) {
        axis.range.include(patterned ? echelon.level : echelon.bottom);
        axis.range.include(patterned ? echelon.level + 1 : echelon.top);
    }
    axis.pad(0.04, 0.07);
    return axis.range;
}

double Dendrogram::topOf(std::uint32_t echelon, const View& view) const {
    const Echelon& own = tree().echelons[echelon];
    return view.patterned ? (own.isPeak() ? mData->deepestLevel : own.level) + 1 : own.top;
}

QLineF Dendrogram::stem(std::uint32_t echelon, const View& view) const {
    const Echelon& own = tree().echelons[echelon];
    return {view.placeOf(mData->across[echelon], topOf(echelon, view)),
            view.placeOf(mData->across[echelon], view.patterned ? own.level : tree().base(echelon))};
}

QLineF Dendrogram::bar(std::uint32_t echelon, const View& view) const {
    const double height = topOf(echelon, view);
    return {view.placeOf(mData->reach[echelon].low, height), view.placeOf(mData->reach[echelon].high, height)};
}

QPointF Dendrogram::placeOfCell(std::uint32_t cell, const View& view) const {
    const std::uint32_t echelon = tree().echelonOf[cell];
    const double length = tree().length(echelon);
    return stem(echelon, view).pointAt(length > 0 ? (tree().echelons[echelon].top - values()[cell]) / length : 0);
}

std::uint32_t Dendrogram::echelonAt(QPointF place, const View& view) const {
    constexpr double reach = 8;
    std::uint32_t nearest = noEchelon;
    double least = reach * reach;
    for (std::uint32_t i = 0; i < tree().size(); ++i) {
        const double gap = std::min(squaredGap(place, stem(i, view)), squaredGap(place, bar(i, view)));
        if (gap < least) {
            least = gap;
            nearest = i;
        }
    }
    return view.frame.contains(place) ? nearest : noEchelon;
}

} // namespace clusterscope
