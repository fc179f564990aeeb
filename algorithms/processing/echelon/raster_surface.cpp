#include "processing/echelon/raster_surface.h"

#include "processing/echelon/echelon_report.h"
#include "processing/echelon/echelon_results.h"

#include <ogr_spatialref.h>

namespace clusterscope {
namespace {

void writePeakPolygons(Run& run, const RasterSource& raster, const Output& output, const RasterEchelons& result) {
    const EchelonTree& tree = result.merged.tree;
    const std::vector<MultiPolygon> outlines =
        peakOutlines(tree, result.mesh, tree.peakCount(), run.progress().part(0.8, 1));
    const std::vector<PeakRelief> reliefs = reliefOfPeaks(tree);
    Table table = echelonTable(tree, tree.peakCount());
    table.add("top_x", result.summits, [&](std::uint32_t cell) { return result.mesh.centreOf(cell).x; })
        .add("top_y", result.summits, [&](std::uint32_t cell) { return result.mesh.centreOf(cell).y; })
        .add("prominence", reliefs, &PeakRelief::prominence)
        .add("minor", reliefs, &PeakRelief::isMinor);

    const Plane ownUnits;
    Features peaks = layerOf(outlines, ownUnits, table);
    peaks.crs = raster.crs();
    run.write(output, peaks, peakOutlineStyle());
}

/// What the coordinates of a raster are in, for a scale bar.
QString scaleUnitOf(const Crs& crs) {
    if (crs.isValid() && crs.isGeographic())
        return tr("degrees");
    return crs.isOnEarth() && crs.reference()->GetLinearUnits() == 1 ? "m" : tr("units");
}

Chart rasterPeakMap(const Run& run, const RasterSource& raster, const RasterEchelons& result,
                    const QString& valueTitle) {
    const RasterPlacement& at = raster.placement();
    // A rotated raster is drawn along its own rows.
    const MeshPlacement mesh{result.mesh.columns, at.corner, std::hypot(at.cellWidth, at.skew.y),
                             std::hypot(at.cellHeight, at.skew.x)};
    Box extent;
    extent.include(at.corner);
    extent.include(mesh.placeOf(at.columns, at.rows));
    MapPicture map(extent, frontMapWidth);
    map.unit(scaleUnitOf(raster.crs())).grid(result.picture, result.mesh.columns, extent, valueTitle);
    const std::vector<PeakRelief> reliefs = reliefOfPeaks(result.merged.tree);
    std::uint32_t peak = 0;
    for (const MultiPolygon& outline : peakOutlines(result.merged.tree, mesh, 100, run.writing().part(1, 1))) {
        if (reliefs[peak].isMinor)
            map.outline(outline, {tr("Minor peak"), palette::grey, 0.4});
        else
            map.outline(outline, {tr("Peak"), palette::ink, 1.2})
                .label(mesh.centreOf(result.summits[peak]), QString::number(echelonNumber(peak)));
        ++peak;
    }
    return map.chart();
}

} // namespace

void presentRasterEchelons(Run& run, const RasterSource& raster, const Output& peaks, const Output& dendrogramFile,
                           const RasterEchelons& result, const DendrogramOptions& options) {
    if (run.wants(peaks))
        writePeakPolygons(run, raster, peaks, result);
    if (!run.wants(dendrogramFile) && !run.wantsReport())
        return;
    const Dendrogram dendrogram(result.merged.tree);
    run.writeChart(dendrogramFile, dendrogram.chart(options));

    run.writeReport([&](Report& report) {
        const int decimals = std::max(
            0, 1 - static_cast<int>(std::floor(std::log10(std::hypot(result.mesh.cellWidth, result.mesh.skew.y)))));
        const auto whereIs = [&](std::uint32_t peak) {
            const Point place = result.mesh.centreOf(result.summits[peak]);
            return tr("(%1, %2)", QString::number(place.x, 'f', decimals), QString::number(place.y, 'f', decimals));
        };
        summariseTree(report, result.merged, whereIs(0),
                      trn("%n cell", "%n cells", result.merged.tree.echelons.front().cells));
        report.method(echelonMethod(report, tr("the raster"), result.merged)).method(result.method);
        report.frontChart(rasterPeakMap(run, raster, result, options.valueTitle),
                          tr("The surface, with the outlines of up to 100 of its highest peaks."));
        tabulatePeaks(report, result.merged.tree, whereIs);
        describeTree(report, result.merged, dendrogram, options);
    });
}

} // namespace clusterscope
