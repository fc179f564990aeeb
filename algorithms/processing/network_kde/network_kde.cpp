#include "io/layers/shapes.h"
#include "processing/network_kde/network_kde_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"
#include "ui/styles/class_breaks.h"
#include "ui/styles/vector_styles.h"

#include <numeric>

namespace clusterscope {
namespace {

class NetworkKdeAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "networkkde",
            .name = tr("Kernel density on a network"),
            .family = Family::Lines,
            .questions = {{Holding::PointsOnLines, 1, tr("Which stretches have the most?")}},
            .tags = tr("network, streets, roads, streams, crashes, nkde, lixel, heatmap, hot routes, okabe"),
            .purpose = tr("Maps how densely points lie along streets or streams. Density spreads along the lines, and "
                          "not across the blocks between them."),
            .definition =
                tr("Each point is moved to the nearest place on a line, and spread by a kernel of mass 1 along every "
                   "path that never turns back, up to the bandwidth. At a junction of m lines it is divided by m - 1, "
                   "and past a dead end it is lost. The result is the sum at the middle of each short piece of line."),
            .reference = referencesTo({Work::Okabe2009}),
            .example = {{"INPUT", "larvae.gpkg"}, {"LINES", "streams.gpkg"}, {"BANDWIDTH", 400}},
        };
    }

private:
    enum class Units { PerKilometre, PerMetre };
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("Crashes, cases or other events on or beside the lines."));
        mNetwork.declare(schema);
        mBandwidth = schema.distance("BANDWIDTH", tr("Bandwidth"))
                         .inDialogs(300)
                         .section(Section::Distances)
                         .help(tr("How far along the lines each point is spread. In a town, a few blocks."));
        mPoints.declareStudyArea(schema).help(tr("Points and lines outside it are left out."));
        mPoints.declareWeights(schema);
        mKernel =
            schema.choice<LineKernel>("KERNEL", tr("Kernel"), {tr("Quartic"), tr("Epanechnikov"), tr("Triangular")})
                .advanced()
                .help(tr("The shape of the spread."));
        mLixelLength = schema.distance("LIXEL_LENGTH", tr("Longest piece of line"))
                           .optional()
                           .advanced()
                           .section(Section::Distances)
                           .quickerIf(Quicker::Raise)
                           .help(tr("Each line is cut into equal pieces. If empty, a tenth of the bandwidth."));
        mUnits = schema.choice<Units>("UNITS", tr("Units"), {tr("Points per km"), tr("Points per m")})
                     .advanced()
                     .section(Section::MapAndReport)
                     .help(tr("Without a CRS, both are per unit."));
        mPoints.declareRepeats(schema);
        mSimulation.declareSeed(schema);
        mPoints.shareSeed(mSimulation);
        mOutput = schema.layerOutput("OUTPUT", tr("Density on the network"), LayerKind::Lines)
                      .optional()
                      .help(tr("The pieces of line, with the fields of their line, their density and their length."));
        mNetwork.declareOutputs(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("MAX_DENSITY", tr("Highest density"));
        schema.numberOutput("PEAK_X", tr("X of the highest piece"));
        schema.numberOutput("PEAK_Y", tr("Y of the highest piece"));
    }

    void analyse(Run& run) const override {
        const PointSet points = mPoints.read(run, 1);
        const NetworkStudy study(run, mNetwork, mPoints, points);
        const LineNetwork& network = study.lines.network();
        NetworkDensityAnswer found{run[mBandwidth]};
        study.doubtMoves(run, found.bandwidth);
        found.lixels = cutIntoLixels(network, run[mLixelLength].value_or(found.bandwidth / 10));
        const double longest = std::ranges::max(found.lixels, {}, &Lixel::length).length;
        if (longest > found.bandwidth)
            run.log().doubt(tr("Pieces of line are up to %1 long, which is more than the bandwidth, so points between "
                               "their middles are missed. Give a smaller %2.",
                               roughLengthText(points.plane(), longest), mLixelLength.title()));
        estimate(run, study, found);
        if (found.kept < 0.8 && longest <= found.bandwidth)
            run.log().doubt(tr("%1 of the density spreads past dead ends and is lost, so it is too low near them. A "
                               "shorter bandwidth loses less.",
                               percentText(1 - found.kept)));

        std::vector<std::uint32_t> rows(found.lixels.size());
        std::ranges::transform(found.lixels, rows.begin(),
                               [&](const Lixel& lixel) { return study.lines.rowOfLine(lixel.line); });
        Table results;
        results.add("density", found.densities).add("length", found.lixels, &Lixel::length);
        run.write(mOutput,
                  withShapes(
                      inputWith(study.lines.source(), rows, results), wkbLineString,
                      [&](std::size_t i) { return geometryOf(shapeOf(found.lixels[i], network), points.plane()); },
                      points.plane().layerCrs()),
                  wideningStyle("density", found.classes, found.units));
        study.write(run);
        run.writeReport([&](Report& report) {
            describe(report, run, study);
            reportNetworkDensity(report, study, found);
        });
        const Point peak = points.plane().inLayer(found.peakPlace(network));
        run.results({{"max_density", found.densities[found.peak()]}, {"peak_x", peak.x}, {"peak_y", peak.y}});
    }

    void describe(Report& report, const Run& run, const NetworkStudy& study) const {
        const Plane& plane = study.points.plane();
        report.method(pointsMethod(run, mPoints, study.points))
            .method(trn("On a network of %1, to which %n point was moved, the density was estimated with an "
                        "equal-split kernel (%2; %3) whose bandwidth was %4.",
                        "On a network of %1, to which %n points were moved, the density was estimated with an "
                        "equal-split kernel (%2; %3) whose bandwidth was %4.",
                        study.on.spots.size(), planeLengthText(plane, study.lines.network().length()),
                        run.inWords(mKernel.parameter()), cite(report, Work::Okabe2009),
                        planeLengthText(plane, run[mBandwidth])));
    }

    void estimate(const Run& run, const NetworkStudy& study, NetworkDensityAnswer& found) const {
        std::vector<double> weights;
        for (const std::uint32_t index : study.on.indices)
            weights.push_back(study.points.weights().empty() ? 1 : study.points.weights()[index]);

        found.densities = networkDensity(study.lines.network(), study.on.spots, weights, middlesOf(found.lixels),
                                         {found.bandwidth, run[mKernel]}, run.progress());

        const bool isMetric = study.points.plane().isMetric();
        const bool inKilometres = isMetric && run[mUnits] == Units::PerKilometre;
        found.units = inKilometres ? tr("points per km") : isMetric ? tr("points per m") : tr("points per unit");
        const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
        for (std::size_t lixel = 0; lixel < found.lixels.size(); ++lixel) {
            found.kept += total > 0 ? found.densities[lixel] * found.lixels[lixel].length / total : 0;
            found.densities[lixel] *= inKilometres ? 1000 : 1;
        }
        found.classes = classesOf(found.densities);
    }

    /// The lowest is grey, so that the network shows where there is next to nothing on it.
    static ColourClasses classesOf(std::span<const double> densities) {
        std::vector<double> breaks = classBreaks(densities, ClassMethod::NaturalBreaks, 6);
        std::ranges::transform(breaks, breaks.begin(), roughly);
        breaks.front() = 0;
        breaks.erase(std::unique(breaks.begin() + 1, breaks.end()), breaks.end());
        breaks.back() = std::numeric_limits<double>::infinity();
        ColourClasses classes{breaks, {palette::silver}};
        for (std::size_t index = 1; index + 1 < breaks.size(); ++index)
            classes.colours.push_back(
                colourAt(Ramp::Heat, 0.1 + 0.9 * static_cast<double>(index) / static_cast<double>(breaks.size() - 2)));
        return classes;
    }

    PointInputs mPoints;
    NetworkInputs mNetwork;
    SimulationInputs mSimulation;
    Input<double> mBandwidth;
    Input<LineKernel> mKernel;
    Input<std::optional<double>> mLixelLength;
    Input<Units> mUnits;
    Output mOutput;
};

const Registered<NetworkKdeAlgorithm> networkKdeEntry;

} // namespace
} // namespace clusterscope
