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
            {{tr("No."), shown.size()},
             {tr("Of"), band.name},
             {tr("Points"), band.points},
             {tr("Highest density (%1)", found.units), band.surface.peak},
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
        map.title(tr("%1 (%2)", band->name, numberText(band->points)))
            .grid(band->cells, found.grid.columns, found.grid.bounds(), {}, found.rampTop());
        eraseLoneDensities(map, band->privacy, found.bandwidth.value);
        if (points.hasGivenArea())
            map.outline(points.area().polygons(), {.size = 0.8});
        maps.push_back(map.chart());
    }
    report
        .chart(inRows(std::move(maps), columns),
               shown.size() < found.bands.size()
                   ? tr("The %1 fullest bands, with its number of points. Colours are %2, on one scale.", mostMaps,
                        found.units)
                   : tr("Each band, with its number of points. Colours are %1, on one scale.", found.units))
        .table(table, tr("The bands of the raster."), 200);
}

/// Says where the density is highest, and on how little ground half of it lies.
QString densityPeakText(const PointSet& points, const DensityAnswer& found) {
    const DensityBand& highest = found.highest();
    const SurfaceSummary& surface = highest.surface;
    if (!(surface.peak > 0))
        return tr("The density is zero in every cell, because no point is within reach of a cell's centre.");
    const QString where = highest.privacy.whereIn(found.grid.bounds(), surface.peakPlace);
    const QString peak = numberText(surface.peak);
    const QString half = planeAreaText(points.plane(), surface.halfMassArea);
    return (highest.name.isEmpty()
                ? tr("The density is highest %1, with %2 %3.", where, peak, found.units)
                : tr("The density is highest for %1, %2, with %3 %4.", highest.name, where, peak, found.units)) +
           ' ' +
           (points.hasGivenArea() ? tr("Half of it lies in %1, or %2 of the study area.", half,
                                       percentText(surface.halfMassArea / points.area().area()))
                                  : tr("Half of it lies in %1.", half));
}

void addDensityFront(Report& report, const PointSet& points, const DensityAnswer& found) {
    const DensityBand& highest = found.highest();
    const Box bounds = found.grid.bounds();
    QStringList wordings;
    for (const int most : {1, 0})
        wordings << densityHeadline(highest.privacy.whereAre(bounds, {&highest.surface.peakPlace, 1}, most),
                                    highest.surface.peak, found.units);
    std::vector<const DensityBand*> ranked;
    for (const DensityBand& band : found.bands)
        ranked.push_back(&band);
    std::ranges::stable_sort(ranked, std::greater(), [](const DensityBand* band) { return band->surface.peak; });
    ranked.resize(std::min(ranked.size(), Report::mostFrontRows));
    Table table;
    for (const DensityBand* band : ranked)
        table.addRow(
            {{tr("Of"), band->name.isEmpty() ? tr("All points") : band->name},
             {tr("Points"), band->points},
             {tr("Densest"),
              band->surface.peak > 0 ? band->privacy.whereAre(bounds, {&band->surface.peakPlace, 1}) : QString()},
             {tr("Highest density (%1)", found.units), numberText(band->surface.peak, 3)},
             {tr("Half lies in"), planeAreaText(points.plane(), band->surface.halfMassArea)}});
    MapPicture map = blankMap(points, bounds);
    map.title(highest.name).grid(highest.cells, found.grid.columns, bounds, found.units, highest.surface.rampTop);
    eraseLoneDensities(map, highest.privacy, found.bandwidth.value);
    explainBlanks(map, highest.privacy);
    report.headline(wordings)
        .frontChart(withStudyArea(map, points), tr("Kernel density, with a bandwidth of %1.",
                                                   planeLengthText(points.plane(), found.bandwidth.value)))
        .frontTable(table, tr("More points may only mean more people."));
}

} // namespace

void reportDensity(Report& report, const PointSet& points, const DensityAnswer& found) {
    const Plane& plane = points.plane();
    const DensityBand& highest = found.highest();
    const SurfaceSummary& surface = highest.surface;
    const QString bandwidth = planeLengthText(plane, found.bandwidth.value);
    const auto [least, greatest] = found.ownBandwidths;
    const QString smoothing =
        least < greatest
            ? trn("It is smoothed from %n point with a bandwidth of %1, %2, adapted to between %3 and %4.",
                  "It is smoothed from %n points with a bandwidth of %1, %2, adapted to between %3 and %4.",
                  points.size(), bandwidth, found.bandwidth.origin, planeLengthText(plane, least),
                  planeLengthText(plane, greatest))
            : trn("It is smoothed from %n point with a bandwidth of %1, %2.",
                  "It is smoothed from %n points with a bandwidth of %1, %2.", points.size(), bandwidth,
                  found.bandwidth.origin);
    report.verdict(densityPeakText(points, found))
        .verdict(smoothing + ' ' + tr("More cases may only mean more people: Relative risk allows for that."))
        .figure(tr("Highest density (%1)", found.units), surface.peak)
        .figure(tr("Bandwidth"), bandwidth)
        .figure(tr("Cell size"), planeLengthText(plane, found.grid.cellSize))
        .figure(tr("Cells"), numberText(found.grid.columns) + " × " + numberText(found.grid.rows));

    addDensityFront(report, points, found);
    if (!highest.name.isEmpty()) {
        report.verdict(trn("The %n band share that bandwidth, their grid and their colours, so they can be compared.",
                           "The %n bands share that bandwidth, their grid and their colours, so they can be compared.",
                           found.bands.size()));
        reportDensityBands(report, points, found);
    }
}

} // namespace clusterscope
