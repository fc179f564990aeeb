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
                   "inside the study area.\n\n"
                   "Cross-validation takes the Gaussian under which each point is most likely, given those at other "
                   "places. An adaptive kernel is the bandwidth times sqrt(G / f), at most 5, where f is the Gaussian "
                   "density at the point and G the geometric mean of f."),
            .reference =
                tr("Silverman, B. W. (1986). Density Estimation for Statistics and Data Analysis. Chapman and Hall. ") +
                criticalScaleReference(),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}},
        };
    }

private:
    enum class Rule { CriticalScale, Scott, Silverman, CrossValidation };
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
        dialog
            .choice("BANDWIDTH_RULE", tr("Bandwidth rule"),
                    {tr("Critical scale"), tr("Scott"), tr("Silverman"), tr("Likelihood cross-validation")})
            .advanced()
            .help(tr("Used when no bandwidth is given. The rules look at the points' places, not their weights."));
        dialog.flag("ADAPTIVE", tr("Adapt each kernel to the density"), false)
            .advanced()
            .help(tr("Narrower where points crowd and wider where they are few, so that town and country both show."));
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
        dialog.numberOutput("MIN_BANDWIDTH", tr("Least adaptive bandwidth"));
        dialog.numberOutput("MAX_BANDWIDTH", tr("Greatest adaptive bandwidth"));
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
        std::vector<double> own;
        SmoothingKernel narrowest = kernel;
        SmoothingKernel widest = kernel;
        if (run.flag("ADAPTIVE")) {
            own =
                adaptiveBandwidths(points.points(), points.weights(), kernel.bandwidth, run.progress().part(0.1, 0.2));
            narrowest.bandwidth = std::ranges::min(own);
            widest.bandwidth = std::ranges::max(own);
        }
        const Box extent = area ? area->bounds() : boundsOfKernels(points.points(), widest);
        const DensityGrid grid = DensityGrid::covering(
            extent, run.optionalNumber("CELL_SIZE").value_or(automaticCellSize(extent, narrowest)));
        run.log().info("The bandwidth is ", planeLengthText(points.plane(), kernel.bandwidth), ", ", bandwidth.origin,
                       ".");
        if (grid.cellSize > 2 * narrowest.sigma())
            run.log().doubt("The cells (", planeLengthText(points.plane(), grid.cellSize),
                            ") are too large for this bandwidth, so points between their centres are missed. Give a "
                            "smaller ",
                            run.title("CELL_SIZE"), " or a larger bandwidth.");

        const auto [scale, units] = unitsOf(run.choice<Units>("UNITS"), points);
        DensityAnswer found{bandwidth, {narrowest.bandwidth, widest.bandwidth}, grid, units};
        found.cells = estimateDensity(points.points(), points.weights(), {kernel, grid, scale, area, corrected, own},
                                      run.progress().part(0.2, 1));
        found.surface = summariseSurface(found.cells, grid, run.progress());

        const RasterPlacement placement =
            placeRaster(points.plane(), grid.topLeft, grid.cellSize, grid.columns, grid.rows);
        run.write("OUTPUT", RasterContent{placement, std::span<const float>(found.cells), nullNumber, units},
                  densityStyle(found.surface.rampTop, found.surface.peak, units));
        run.writeReport([&](Report& report) { reportDensity(report, points, found); });
        const Point peak = points.plane().inLayer(found.surface.peakPlace);
        run.result("BANDWIDTH_USED", kernel.bandwidth);
        run.result("MIN_BANDWIDTH", narrowest.bandwidth);
        run.result("MAX_BANDWIDTH", widest.bandwidth);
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
            return AutomaticDistance(run, points).ofAll(run, points, run.progress().part(0, 0.1));
        const auto withSigma = [&](double sigma, const QString& origin) {
            return ChosenDistance{SmoothingKernel::withSigma(run.choice<KernelShape>("KERNEL"), sigma).bandwidth,
                                  origin};
        };
        if (rule == Rule::Scott)
            return withSigma(scottSigma(points.points()), tr("by Scott's rule"));
        if (rule == Rule::Silverman)
            return withSigma(silvermanSigma(points.points()), tr("by Silverman's rule"));
        const Box frame = mapExtent(points);
        const ValidatedSigma best = crossValidatedSigma(points.points(), std::hypot(frame.width(), frame.height()),
                                                        run.progress().part(0, 0.1));
        if (best.isAtAnEnd)
            run.log().doubt("Cross-validation found no best bandwidth between 1/1000 and 1/2 of the study area's "
                            "diagonal, and took the end of that range. Try others yourself.");
        return withSigma(best.sigma, tr("by cross-validation"));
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
