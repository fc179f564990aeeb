#include "methods/shared/control/limits.h"
#include "methods/shared/grids/grid_size.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/kde/density_bands.h"
#include "processing/kde/kde_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/point_methods.h"
#include "ui/styles/period_styles.h"
#include "ui/styles/raster_styles.h"

#include <numeric>

namespace clusterscope {
namespace {

class KernelDensity final : public Algorithm {
public:
    static About about() {
        return {
            .id = "kde",
            .name = tr("Kernel density"),
            .family = Family::Density,
            .questions = {{Holding::Points, 6, tr("Where are they densest?")}},
            .tags = tr("kde, heatmap, heat map, intensity, hotspot, smoothing, raster, time, periods, animation"),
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
                   "density at the point and G the geometric mean of f.\n\n"
                   "With a time or a group there is a band for each period or value. The bandwidth is chosen from all "
                   "the points."),
            .reference = referencesTo({Work::Silverman1986, Work::Chin2023}),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}},
        };
    }

private:
    enum class Rule { CriticalScale, Scott, Silverman, CrossValidation };
    enum class Units { PerSquareKilometre, PerSquareMetre, Probability };

    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("Cases or other events."));
        mPoints.declareStudyArea(schema);
        mBandwidth = schema.distance("BANDWIDTH", tr("Bandwidth"))
                         .optional()
                         .section(Section::Distances)
                         .help(tr("How far each point is spread. If empty, the bandwidth rule chooses it."));
        mKernel =
            schema
                .choice<KernelShape>("KERNEL", tr("Kernel"),
                                     {tr("Gaussian"), tr("Quartic"), tr("Epanechnikov"), tr("Triangular"),
                                      tr("Uniform"), tr("Triweight")})
                .help(tr("The shape of the spread. At one bandwidth the Gaussian smooths two to three times as far."));
        mPoints.declareWeights(schema);
        declareDensityBands(schema, mTimes, mPoints);
        mBandwidthRule =
            schema
                .choice<Rule>("BANDWIDTH_RULE", tr("Bandwidth rule"),
                              {tr("Critical scale"), tr("Scott"), tr("Silverman"), tr("Likelihood cross-validation")})
                .advanced()
                .section(Section::Distances)
                .onlyWith(!mBandwidth.isGiven())
                .help(tr("Used when no bandwidth is given. The rules look at the points' places, not their weights."));
        mAdaptive =
            schema.flag("ADAPTIVE", tr("Adapt each kernel to the density"), false)
                .advanced()
                .help(tr(
                    "Narrower where points crowd and wider where they are few, so that town and country both show."));
        mLevelOffset =
            declareLevelOffset(schema).onlyWith(!mBandwidth.isGiven() && mBandwidthRule.is(Rule::CriticalScale));
        mCellSize =
            schema.distance("CELL_SIZE", tr("Cell size"))
                .optional()
                .advanced()
                .section(Section::Distances)
                .quickerIf(Quicker::Raise)
                .help(tr(
                    "If empty, a round size that suits the bandwidth, with 400 to 5,000 cells along the longer side."));
        mEdgeCorrection =
            schema.flag("EDGE_CORRECTION", tr("Correct for the edge of the study area"), false)
                .advanced()
                .help(tr(
                    "Keeps all of each point's weight inside the area. Without it, density is too low near the edge."));
        mUnits =
            schema
                .choice<Units>("UNITS", tr("Units"),
                               {tr("Points per km²"), tr("Points per m²"), tr("Probability density")})
                .advanced()
                .section(Section::MapAndReport)
                .help(tr("Probability density is per m² and adds up to 1. Without a CRS, all are per square unit."));
        mPoints.declareRepeats(schema);
        mSimulation.declareSeed(schema);
        mPoints.shareSeed(mSimulation);
        mOutput =
            schema.rasterOutput("OUTPUT", tr("Density"))
                .help(tr(
                    "Covers the study area, with no data outside it; without one, all that the kernels reach. A band "
                    "for each period or group."));
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("BANDWIDTH_USED", tr("Bandwidth used"));
        schema.numberOutput("MIN_BANDWIDTH", tr("Least adaptive bandwidth"));
        schema.numberOutput("MAX_BANDWIDTH", tr("Greatest adaptive bandwidth"));
        schema.numberOutput("CELL_SIZE_USED", tr("Cell size used"));
        schema.numberOutput("MAX_DENSITY", tr("Highest density"));
        schema.numberOutput("PEAK_X", tr("X of the highest cell"));
        schema.numberOutput("PEAK_Y", tr("Y of the highest cell"));
        schema.numberOutput("NUM_BANDS", tr("Number of bands"));
    }

    void analyse(Run& run) const override {
        const PointSet points = mPoints.read(run, 1);
        const std::vector<BandPoints> bands = readDensityBands(run, mTimes, mPoints, points);
        const ChosenDistance bandwidth = bandwidthOf(run, points);
        const SmoothingKernel kernel{run[mKernel], bandwidth.value};
        const bool corrected = run[mEdgeCorrection];
        const Region* area = corrected || points.hasGivenArea() ? &points.area() : nullptr;
        std::vector<double> own;
        SmoothingKernel narrowest = kernel;
        SmoothingKernel widest = kernel;
        if (run[mAdaptive]) {
            own =
                adaptiveBandwidths(points.points(), points.weights(), kernel.bandwidth, run.progress().part(0.1, 0.2));
            narrowest.bandwidth = std::ranges::min(own);
            widest.bandwidth = std::ranges::max(own);
        }
        const Box extent = area ? area->bounds() : boundsOfKernels(points.points(), widest);
        const DensityGrid grid = gridOf(run, extent, narrowest, std::max<std::size_t>(bands.size(), 1));
        run.log().info(
            tr("The bandwidth is %1, %2.", planeLengthText(points.plane(), kernel.bandwidth), bandwidth.origin));
        if (grid.cellSize > 2 * narrowest.sigma())
            run.log().doubt(tr("The cells (%1) are too large for this bandwidth, so points between their centres are "
                               "missed. Give a smaller %2 or a larger bandwidth.",
                               planeLengthText(points.plane(), grid.cellSize), mCellSize.title()));

        const auto units = run[mUnits];
        DensityAnswer found{bandwidth, {narrowest.bandwidth, widest.bandwidth}, grid, unitsText(units, points.plane())};
        const auto addBand = [&](const QString& name, std::span<const Point> places, std::span<const double> weights,
                                 std::span<const double> bandwidths) {
            const double share = 0.8 / static_cast<double>(std::max<std::size_t>(bands.size(), 1));
            const double done = 0.2 + share * static_cast<double>(found.bands.size());
            const Progress progress = run.progress().part(done, done + share);
            const double total = weights.empty() ? static_cast<double>(places.size())
                                                 : std::accumulate(weights.begin(), weights.end(), 0.0);
            DensityBand& band = found.bands.emplace_back(DensityBand{name, places.size()});
            band.cells = estimateDensity(
                places, weights, {kernel, grid, scaleOf(units, points.plane(), total), area, corrected, bandwidths},
                progress);
            band.surface = summariseSurface(band.cells, grid, progress);
            if (run.wantsReport())
                band.privacy = PlacePrivacy(points, places);
        };
        if (bands.empty())
            addBand({}, points.points(), points.weights(), own);
        for (const BandPoints& band : bands)
            addBand(band.period.label(), itemsAt(points.points(), band.indices),
                    itemsAt(points.weights(), band.indices), itemsAt(own, band.indices));

        writeDensity(run, points.plane(), bands, found);
        run.writeReport([&](Report& report) {
            describe(report, run, points, found);
            reportDensity(report, points, found);
        });
        const Point peak = points.plane().inLayer(found.highest().surface.peakPlace);
        run.result("NUM_BANDS", found.bands.size());
        run.result("BANDWIDTH_USED", kernel.bandwidth);
        run.result("MIN_BANDWIDTH", narrowest.bandwidth);
        run.result("MAX_BANDWIDTH", widest.bandwidth);
        run.result("CELL_SIZE_USED", grid.cellSize);
        run.result("MAX_DENSITY", found.highest().surface.peak);
        run.result("PEAK_X", peak.x);
        run.result("PEAK_Y", peak.y);
    }

    void describe(Report& report, const Run& run, const PointSet& points, const DensityAnswer& found) const {
        const Plane& plane = points.plane();
        report.method(pointsMethod(run, mPoints, points))
            .method(tr("Their density was estimated in cells of %1 with a kernel (%2; %3) whose bandwidth was %4, %5.",
                       planeLengthText(plane, found.grid.cellSize), run.inWords(mKernel.parameter()),
                       cite(report, Work::Silverman1986), planeLengthText(plane, found.bandwidth.value),
                       found.bandwidth.origin));
        if (!run.has(mBandwidth) && run[mBandwidthRule] == Rule::CriticalScale)
            report.method(tr("That is the method of the critical scale (%1).", cite(report, Work::Chin2023)));
        if (run[mAdaptive])
            report.method(tr("Each point's bandwidth was adapted to the density by the square root law (%1).",
                             cite(report, Work::Abramson1982)));
        report.method(run[mEdgeCorrection] ? tr("Each kernel was divided by its mass within the study area.")
                                           : tr("There was no edge correction."));
    }

    ChosenDistance bandwidthOf(const Run& run, const PointSet& points) const {
        if (const std::optional<double> given = run[mBandwidth])
            return {*given, tr("as given")};
        const auto rule = run[mBandwidthRule];
        if (rule == Rule::CriticalScale)
            return AutomaticDistance(points, run[mSimulation.seed], run[mLevelOffset])
                .ofAll(run, points, run.progress().part(0, 0.1));
        const auto withSigma = [&](double sigma, const QString& origin) {
            return ChosenDistance{SmoothingKernel::withSigma(run[mKernel], sigma).bandwidth, origin};
        };
        if (rule == Rule::Scott)
            return withSigma(scottSigma(points.points()), tr("by Scott's rule"));
        if (rule == Rule::Silverman)
            return withSigma(silvermanSigma(points.points()), tr("by Silverman's rule"));
        const Box frame = mapExtent(points);
        const ValidatedSigma best = crossValidatedSigma(points.points(), std::hypot(frame.width(), frame.height()),
                                                        run.progress().part(0, 0.1));
        if (best.isAtAnEnd)
            run.log().doubt(tr("Cross-validation found no best bandwidth between 1/1000 and 1/2 of the study area's "
                               "diagonal, and took the end of that range. Try others yourself."));
        return withSigma(best.sigma, tr("by cross-validation"));
    }

    /// An automatic cell grows where all the bands together would have over a quarter of the limit.
    DensityGrid gridOf(const Run& run, const Box& extent, const SmoothingKernel& kernel, std::size_t bands) const {
        const std::int64_t most = limits::rasterCells / static_cast<std::int64_t>(bands);
        const double fitting = roundSizeBelow(5 * std::sqrt(extent.area() / static_cast<double>(most)) + 1e-300);
        const double size =
            run[mCellSize].value_or(std::max(automaticCellSize(extent, kernel), bands > 1 ? fitting : 0));
        gridSizeFor(extent, size, most);
        return DensityGrid::covering(extent, size);
    }

    void writeDensity(Run& run, const Plane& plane, std::span<const BandPoints> bands,
                      const DensityAnswer& found) const {
        const DensityGrid& grid = found.grid;
        RasterContent raster{placeRaster(plane, grid.topLeft, grid.cellSize, grid.columns, grid.rows),
                             std::span<const float>(found.bands.front().cells), nullNumber,
                             bands.empty() ? found.units : found.bands.front().name};
        for (const DensityBand& band : std::span(found.bands).subspan(1))
            raster.moreBands.emplace_back(band.cells, band.name);
        std::vector<Period> periods(bands.size());
        std::ranges::transform(bands, periods.begin(), &BandPoints::period);
        run.write(mOutput, raster,
                  bandStyle(densityStyle(found.rampTop(), found.highest().surface.peak, found.units), periods,
                            &found.highest() - found.bands.data()));
    }

    /// What to multiply weight per square unit by.
    static double scaleOf(Units units, const Plane& plane, double totalWeight) {
        if (units == Units::Probability)
            return totalWeight > 0 ? 1 / totalWeight : 1;
        return plane.isMetric() && units == Units::PerSquareKilometre ? 1e6 : 1;
    }

    static QString unitsText(Units units, const Plane& plane) {
        if (units == Units::Probability)
            return plane.isMetric() ? tr("probability per m²") : tr("probability per square unit");
        if (!plane.isMetric())
            return tr("points per square unit");
        return units == Units::PerSquareKilometre ? tr("points per km²") : tr("points per m²");
    }

    PointInputs mPoints;
    TimeInputs mTimes;
    SimulationInputs mSimulation;
    Input<std::optional<double>> mBandwidth;
    Input<KernelShape> mKernel;
    Input<Rule> mBandwidthRule;
    Input<bool> mAdaptive;
    Input<std::optional<double>> mCellSize;
    Input<bool> mEdgeCorrection;
    Input<Units> mUnits;
    Input<int> mLevelOffset;
    Output mOutput;
};

const Registered<KernelDensity> kdeEntry;

} // namespace
} // namespace clusterscope
