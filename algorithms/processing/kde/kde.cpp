#include "processing/kde/kde_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "ui/styles/raster_styles.h"

#include <numeric>

namespace clusterscope {
namespace {

class KernelDensity final : public AlgorithmOf<KernelDensity> {
public:
    static About about() {
        return {
            .id = "kde",
            .name = tr("Kernel density"),
            .family = Family::Density,
            .tags = tr("kde, heatmap, heat map, intensity, hotspot, smoothing, raster"),
            .purpose = tr("Maps how densely points lie, as a raster. It shows where cases concentrate, with no "
                          "bandwidth to guess. It does not allow for where people live."),
            .definition =
                tr("Each point is spread out by a kernel of mass 1, times its weight. A cell holds the sum at its "
                   "centre, to within 0.01% of the surface's maximum. The bandwidth is the standard deviation of the "
                   "Gaussian kernel and the radius of the others.\n\n"
                   "Without a bandwidth it is the radius at the critical scale, or follows Scott's rule, s n^(-1/6), "
                   "or Silverman's, 0.9 min(s, IQR/1.34) n^(-1/5). Those two give a standard deviation, and a kernel "
                   "with a radius gets the one that has it. Edge correction divides each point's kernel by its mass "
                   "inside the study area."),
            .reference =
                tr("Silverman, B. W. (1986). Density Estimation for Statistics and Data Analysis. Chapman and Hall. ") +
                criticalScaleReference(),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}},
        };
    }

private:
    enum class Rule { CriticalScale, Scott, Silverman };
    enum class Units { PerSquareKilometre, PerSquareMetre, Probability };

    void declare(Dialog& dialog) const override {
        dialog.layer("INPUT", tr("Points"), LayerKind::Points).help(tr("Cases or other events."));
        dialog.studyArea();
        dialog.distance("BANDWIDTH", tr("Bandwidth"))
            .optional()
            .help(tr("How far each point is spread. If empty, the bandwidth rule chooses it."));
        dialog
            .choice(
                "KERNEL", tr("Kernel"),
                {tr("Gaussian"), tr("Quartic"), tr("Epanechnikov"), tr("Triangular"), tr("Uniform"), tr("Triweight")})
            .help(tr("The shape of the spread. At one bandwidth the Gaussian smooths two to three times as far."));
        dialog.weights();
        dialog.choice("BANDWIDTH_RULE", tr("Bandwidth rule"), {tr("Critical scale"), tr("Scott"), tr("Silverman")})
            .advanced()
            .help(tr("Used when no bandwidth is given. The rules look at the points' places, not their weights."));
        declareLevelOffset(dialog);
        dialog.distance("CELL_SIZE", tr("Cell size"))
            .optional()
            .advanced()
            .help(
                tr("If empty, a round size that suits the bandwidth, with 400 to 5,000 cells along the longer side."));
        dialog.flag("EDGE_CORRECTION", tr("Correct for the edge of the study area"), false)
            .advanced()
            .help(
                tr("Keeps all of each point's weight inside the area. Without it, density is too low near the edge."));
        dialog.choice("UNITS", tr("Units"), {tr("Points per km²"), tr("Points per m²"), tr("Probability density")})
            .advanced()
            .help(tr("Probability density is per m² and adds up to 1. Without a CRS, all are per square unit."));
        dialog.repeats();
        dialog.seed();
        dialog.rasterOutput("OUTPUT", tr("Density"))
            .help(tr("Covers the study area, with no data outside it; without one, all that the kernels reach."));
        dialog.reportOutput();
        dialog.numberOutput("BANDWIDTH_USED", tr("Bandwidth used"));
        dialog.numberOutput("CELL_SIZE_USED", tr("Cell size used"));
        dialog.numberOutput("MAX_DENSITY", tr("Highest density"));
        dialog.numberOutput("PEAK_X", tr("X of the highest cell"));
        dialog.numberOutput("PEAK_Y", tr("Y of the highest cell"));
    }

    void analyse(Run& run) const override {
        const PointSet points = run.points(1);
        const ChosenDistance bandwidth = bandwidthOf(run, points);
        const SmoothingKernel kernel{run.choice<KernelShape>("KERNEL"), bandwidth.value};
        const bool corrected = run.flag("EDGE_CORRECTION");
        const Region* area = corrected || points.hasGivenArea() ? &points.area() : nullptr;
        const Box extent = area ? area->bounds() : boundsOfKernels(points.points(), kernel);
        const DensityGrid grid =
            DensityGrid::covering(extent, run.optionalNumber("CELL_SIZE").value_or(automaticCellSize(extent, kernel)));
        run.log().info("The bandwidth is ", planeLengthText(points.plane(), kernel.bandwidth), ", ", bandwidth.origin,
                       ".");
        if (grid.cellSize > 2 * kernel.sigma())
            run.log().doubt("The cells (", planeLengthText(points.plane(), grid.cellSize),
                            ") are too large for this bandwidth, so points between their centres are missed. Give a "
                            "smaller ",
                            run.title("CELL_SIZE"), " or a larger bandwidth.");

        const auto [scale, units] = unitsOf(run.choice<Units>("UNITS"), points);
        DensityAnswer found{bandwidth, grid, units};
        found.cells = estimateDensity(points.points(), points.weights(), {kernel, grid, scale, area, corrected},
                                      run.progress().part(0.1, 1));
        found.surface = summariseSurface(found.cells, grid, run.progress());

        const RasterPlacement placement =
            placeRaster(points.plane(), grid.topLeft, grid.cellSize, grid.columns, grid.rows);
        run.write("OUTPUT", RasterContent{placement, std::span<const float>(found.cells), nullNumber, units},
                  densityStyle(found.surface.peak));
        run.writeReport([&](Report& report) { reportDensity(report, points, found); });
        const Point peak = points.plane().inLayer(found.surface.peakPlace);
        run.result("BANDWIDTH_USED", kernel.bandwidth);
        run.result("CELL_SIZE_USED", grid.cellSize);
        run.result("MAX_DENSITY", found.surface.peak);
        run.result("PEAK_X", peak.x);
        run.result("PEAK_Y", peak.y);
    }

    static ChosenDistance bandwidthOf(const Run& run, const PointSet& points) {
        if (run.has("BANDWIDTH"))
            return {run.number("BANDWIDTH"), tr("as given")};
        const auto rule = run.choice<Rule>("BANDWIDTH_RULE");
        if (rule == Rule::CriticalScale)
            return criticalRadius(run, points, points.points(), run.progress().part(0, 0.1));
        const double sigma = rule == Rule::Scott ? scottSigma(points.points()) : silvermanSigma(points.points());
        return {SmoothingKernel::withSigma(run.choice<KernelShape>("KERNEL"), sigma).bandwidth,
                rule == Rule::Scott ? tr("by Scott's rule") : tr("by Silverman's rule")};
    }

    /// What to multiply weight per square unit by, and the name of the result.
    static std::pair<double, QString> unitsOf(Units units, const PointSet& points) {
        const bool inKilometres = points.plane().isMetric() && units == Units::PerSquareKilometre;
        const QString square = inKilometres ? "km²" : points.plane().isMetric() ? "m²" : tr("square unit");
        if (units != Units::Probability)
            return {inKilometres ? 1e6 : 1, tr("points per %1").arg(square)};
        const auto weights = points.weights();
        return {1 / (weights.empty() ? points.size() : std::accumulate(weights.begin(), weights.end(), 0.0)),
                tr("probability per %1").arg(square)};
    }
};

const Registered<KernelDensity> kdeEntry;

} // namespace
} // namespace clusterscope
