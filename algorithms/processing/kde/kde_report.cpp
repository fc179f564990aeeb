#include "processing/kde/kde_report.h"

namespace clusterscope {

void reportDensity(Report& report, const PointSet& points, const DensityAnswer& found) {
    const Plane& plane = points.plane();
    const SurfaceSummary& surface = found.surface;
    const QString bandwidth = planeLengthText(plane, found.bandwidth.value);
    const Point peak = plane.inLayer(surface.peakPlace);
    QString half = planeAreaText(plane, surface.halfMassArea);
    if (points.hasGivenArea())
        half += tr(", or %1 of the study area").arg(percentText(surface.halfMassArea / points.area().area()));

    if (surface.peak > 0)
        report.verdict(tr("The density is highest at x %1, y %2, with %3 %4. Half of it lies in %5.")
                           .arg(QString::number(peak.x, 'g', 8), QString::number(peak.y, 'g', 8),
                                numberText(surface.peak), found.units, half));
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

    MapPicture map = blankMap(points, found.grid.bounds());
    map.grid(found.cells, found.grid.columns, found.grid.bounds(), found.units, surface.rampTop);
    report.chart(withStudyArea(map, points), tr("Kernel density."));
}

} // namespace clusterscope
