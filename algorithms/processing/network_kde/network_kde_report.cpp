#include "processing/network_kde/network_kde_report.h"

#include "processing/shared/points/point_maps.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The least length of line that holds half of the density.
double halfMassLength(const NetworkDensityAnswer& found) {
    std::vector<std::size_t> order(found.lixels.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, std::greater(), [&](std::size_t lixel) { return found.densities[lixel]; });
    double missing = 0;
    for (const std::size_t lixel : order)
        missing += found.densities[lixel] * found.lixels[lixel].length / 2;
    double length = 0;
    for (auto lixel = order.begin(); missing > 0 && lixel != order.end(); ++lixel) {
        length += std::min(found.lixels[*lixel].length, missing / found.densities[*lixel]);
        missing -= found.densities[*lixel] * found.lixels[*lixel].length;
    }
    return length;
}

Chart networkDensityMap(const NetworkStudy& study, const NetworkDensityAnswer& found, const PlacePrivacy& privacy) {
    MapPicture map = blankMap(study.points, study.lines.network().bounds());
    const std::vector<QColor>& colours = found.classes.colours;
    const auto mayDraw = privacy.mayDraw(found.bandwidth);
    std::vector<Line> withheld;
    for (std::size_t index = 0; index < colours.size(); ++index) {
        std::vector<Line> lines;
        for (std::size_t lixel = 0; lixel < found.lixels.size(); ++lixel)
            if (found.classes.colourOf(found.densities[lixel]) == colours[index]) {
                Line shape = shapeOf(found.lixels[lixel], study.lines.network());
                (mayDraw(shape.front()) ? lines : withheld).push_back(std::move(shape));
            }
        map.lines(lines, {found.classes.label(index), colours[index], 0.8 + 0.7 * static_cast<double>(index)});
    }
    if (!withheld.empty())
        map.lines(withheld, {tr("Cases at fewer than 5 places"), palette::silver, 0.6});
    return withStudyArea(map, study.points);
}

} // namespace

void reportNetworkDensity(Report& report, const NetworkStudy& study, const NetworkDensityAnswer& found) {
    const Plane& plane = study.points.plane();
    const LineNetwork& network = study.lines.network();
    const PlacePrivacy privacy(study.points);
    const double highest = found.densities[found.peak()];
    const double half = halfMassLength(found);
    const Point peak = found.peakPlace(network);
    const auto whereAtMost = [&](int most) { return privacy.whereAre(network.bounds(), {&peak, 1}, most); };
    report
        .verdict(highest > 0
                     ? tr("The density is highest %1, with %2 %3. Half of it lies on %4, or %5 of the network.",
                          privacy.whereIn(network.bounds(), peak), numberText(highest, 3), found.units,
                          roughLengthText(plane, half), percentText(half / network.length()))
                     : tr("The density is zero on every piece of line, because no point is within reach of a piece's "
                          "middle."))
        .verdict(
            trn("It is smoothed from %n point over %1 along the lines. This describes the pattern and does not test "
                "it, and more points may only mean more people or traffic: the K-function on a network tests it.",
                "It is smoothed from %n points over %1 along the lines. This describes the pattern and does not test "
                "it, and more points may only mean more people or traffic: the K-function on a network tests it.",
                study.on.spots.size(), planeLengthText(plane, found.bandwidth)))
        .figure(tr("Highest density (%1)", found.units), highest)
        .figure(tr("Points"), static_cast<double>(study.on.spots.size()))
        .figure(tr("Network"), planeLengthText(plane, network.length()))
        .figure(tr("Kept on it"), percentText(found.kept))
        .headline({densityHeadline(whereAtMost(1), highest, found.units),
                   densityHeadline(whereAtMost(0), highest, found.units)})
        .frontTable(Table().addRow({{tr("Points"), study.on.spots.size()},
                                    {tr("Densest"), whereAtMost(1)},
                                    {tr("Highest density (%1)", found.units), numberText(highest, 3)},
                                    {tr("Half lies on"), roughLengthText(plane, half)}}),
                    tr("More points may only mean more people or traffic."))
        .frontChart(networkDensityMap(study, found, privacy),
                    tr("Density, in %1. What spreads past a dead end is lost.", found.units));
}

} // namespace clusterscope
