#include "processing/kde/kde_report.h"

namespace clusterscope {

namespace {

/// The fullest bands in their order, as small maps with one colour scale.
void reportDensityBands(Report& report, const PointSet& points, const DensityAnswer& found) {
    constexpr std::size_t mostMaps = 15;
    std::vector<const DensityBand*> shown;
    Table table;
    for (const DensityBand& band : found.bands) {
        shown.push_back(&band);
        table.addRow(
            {{tr("Band"), shown.size()},
             {tr("Of"), band.name},
             {tr("Points"), band.points},
             {tr("Highest density"), band.surface.peak},
             {tr("Where"),
              band.surface.peak > 0 ? band.privacy.whereIn(found.grid.bounds(), band.surface.peakPlace) : QString()}});
    }
    std::ranges::stable_sort(shown, std::greater(), &DensityBand::points);
    shown.resize(std::min(shown.size(), mostMaps));
    std::ranges::sort(shown);
    const int columns = shown.size() <= 4 ? 2 : 3;
    std::vector<Chart> maps;
    for (const DensityBand* band : shown) {
        MapPicture map = blankMap(points, found.grid.bounds(), 900 / columns);
        map.title(tr("%1 (%2)").arg(band->name, numberText(band->points)))
            .grid(band->cells, found.grid.columns, found.grid.bounds(), {}, found.rampTop());
        eraseLoneDensities(map, band->privacy, found.bandwidth.value);
        if (points.hasGivenArea())
            map.outline(points.area().polygons(), {.size = 0.8});
        maps.push_back(map.chart());
    }
    report
        .chart(inRows(std::move(maps), columns),
               (shown.size() < found.bands.size() ? tr("The %1 fullest bands").arg(mostMaps) : tr("Each band")) +
                   tr(", with its number of points. Colours are %1, on one scale.").arg(found.units))
        .table(table, tr("The bands of the raster."), 200);
}

} // namespace

void reportDensity(Report& report, const PointSet& points, const DensityAnswer& found) {
    const Plane& plane = points.plane();
    const DensityBand& highest = found.highest();
    const SurfaceSummary& surface = highest.surface;
    const QString bandwidth = planeLengthText(plane, found.bandwidth.value);
    QString half = planeAreaText(plane, surface.halfMassArea);
    if (points.hasGivenArea())
        half += tr(", or %1 of the study area").arg(percentText(surface.halfMassArea / points.area().area()));

    if (surface.peak > 0)
        report.verdict(tr("The density is highest %5%1, with %2 %3. Half of it lies in %4.")
                           .arg(highest.privacy.whereIn(found.grid.bounds(), surface.peakPlace),
                                numberText(surface.peak), found.units, half,
                                highest.name.isEmpty() ? QString() : tr("for %1, ").arg(highest.name)));
    else
        report.verdict(tr("The density is zero in every cell, because no point is within reach of a cell's centre."));
    const auto [least, greatest] = found.ownBandwidths;
    const QString adapted =
        least < greatest
            ? tr(", adapted to between %1 and %2").arg(planeLengthText(plane, least), planeLengthText(plane, greatest))
            : QString();
    report
        .verdict(tr("It is smoothed from %1 with a bandwidth of %2, %3. More cases may only mean more people: Relative "
                    "risk allows for that.")
                     .arg(countText(std::ssize(points), "point"), bandwidth, found.bandwidth.origin + adapted))
        .figure(tr("Highest density"), surface.peak)
        .figure(tr("Bandwidth"), bandwidth)
        .figure(tr("Cell size"), planeLengthText(plane, found.grid.cellSize))
        .figure(tr("Cells"), numberText(found.grid.columns) + " × " + numberText(found.grid.rows));

    if (!highest.name.isEmpty()) {
        report.verdict(tr("The %1 share that bandwidth, their grid and their colours, so they can be compared.")
                           .arg(countText(found.bands.size(), "band")));
        reportDensityBands(report, points, found);
        return;
    }
    MapPicture map = blankMap(points, found.grid.bounds());
    map.grid(highest.cells, found.grid.columns, found.grid.bounds(), found.units, surface.rampTop);
    eraseLoneDensities(map, highest.privacy, found.bandwidth.value);
    explainBlanks(map, highest.privacy);
    report.chart(withStudyArea(map, points), tr("Kernel density."));
}

} // namespace clusterscope
