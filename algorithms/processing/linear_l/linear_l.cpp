#include "io/layers/shapes.h"
#include "processing/linear_l/linear_l_report.h"
#include "processing/linear_l/linear_l_results.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/points/point_inputs.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"
#include "processing/shared/points/section_parameters.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class LinearLAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "linearl",
            .name = tr("L-function along lines"),
            .family = Family::Lines,
            .questions = {{Holding::Points, 16, tr("Do clusters follow streams or roads?")}},
            .tags = tr("streams, roads, linear features, anisotropy, ellipse, ripley, direction, matern-cox"),
            .purpose =
                tr("Tests whether points near streams or roads form clusters, and finds their length, their shape "
                   "and their direction relative to the lines."),
            .definition = tr(
                "Ellipses of length t and eccentricity e are laid about each of the N points within the buffer, turned "
                "clockwise from the direction of the nearby lines. K = A / N^2 times the number of other points inside "
                "them, each divided by the share of its ellipse inside the study area. L = sqrt(K / (pi sqrt(1 - "
                "e^2))) "
                "- t / 2.\n\n"
                "Chance is N points in the buffer: uniform, or with a density proportional to exp(-d / s) at a "
                "distance d from the lines. L is judged against those simulations and not against 0, "
                "because A is the whole study area. Each combination has Bonferroni bounds, and the p-value is that of "
                "one global extreme-rank-length test of them all."),
            .reference = referencesTo({Work::Li2015}),
            .example = {{"INPUT", "larvae.gpkg"},
                        {"LINES", "streams.gpkg"},
                        {"AREA", "town.gpkg"},
                        {"LENGTHS", "100,200,400"},
                        {"ANGLES", "0,90"},
                        {"ECCENTRICITIES", "0.3,0.9"},
                        {"SIMULATIONS", 499}},
        };
    }

private:
    enum class NullModel { Uniform, Decaying };
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("Breeding sites, cases or other events."));
        mLines = schema.layer("LINES", tr("Lines"), LayerKind::Lines)
                     .section(Section::Data)
                     .help(tr("Streams, roads or other linear features."));
        mPoints.declareStudyArea(schema);
        mBuffer =
            schema.distance("BUFFER", tr("Distance from the lines"))
                .optional()
                .section(Section::Distances)
                .help(tr("Only the points within it are used. If empty, the distance that holds 95% of the points."));
        mLengths =
            schema.text("LENGTHS", tr("Ellipse lengths (metres)"))
                .optional()
                .section(Section::Distances)
                .help(tr("Whole major axes, separated by commas. If empty, 15 equal steps to 3/16 of the study area's "
                         "shorter side."));
        mAngles = schema.text("ANGLES", tr("Angles (degrees)"), "0,45,90,135")
                      .advanced()
                      .help(tr("Clockwise from the lines, separated by commas: 0 is along them and 90 across."));
        mEccentricities = schema.text("ECCENTRICITIES", tr("Eccentricities"), "0.3,0.6,0.9")
                              .advanced()
                              .help(tr("From 0 (a circle) to under 1 (a line), separated by commas."));
        mNullModel = schema
                         .choice<NullModel>("NULL_MODEL", tr("Chance is"),
                                            {tr("Uniform within the buffer"), tr("Decaying with distance")})
                         .section(Section::Chance)
                         .help(tr("Where points are likelier near the lines, a uniform buffer makes them look "
                                  "clustered along them."));
        mDecay =
            schema.distance("DECAY", tr("Decay distance"))
                .optional()
                .advanced()
                .section(Section::Chance)
                .onlyWith(mNullModel.is(NullModel::Decaying))
                .help(tr("Over this distance from the lines the density falls to 37%. If empty, the most likely one."));
        mSections.declare(schema, true);
        mEdgeCorrection =
            schema.flag("EDGE_CORRECTION", tr("Correct for the edges"), true)
                .advanced()
                .help(tr("Divides each count by the share of its ellipse that is inside the study area."));
        mPoints.declareGroups(schema);
        mSimulation.declare(schema, LinearSettings().simulation.count);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation);
        declareOutputs(schema);
    }

    void declareOutputs(ParameterSchema& schema) {
        mOutput =
            schema.layerOutput("OUTPUT", tr("L along lines"), LayerKind::Table)
                .optional()
                .help(tr(
                    "For each group, t, angle and eccentricity: k, l, the simulated mean of l, its Bonferroni bounds "
                    "(lower, upper), its global bounds (glob_lower, glob_upper), its z score, and the verdict."));
        mEllipsesOutput =
            schema.layerOutput("ELLIPSES", tr("Ellipses of the strongest combination"), LayerKind::Polygons)
                .optional()
                .help(
                    tr("One about each point that was used, for all groups together. The strongest combination has the "
                       "largest z, or without simulations the largest L. If it is clustered, the ten fullest that lie "
                       "apart are drawn, and have their number of points in fullest."));
        mSummaryOutput = declareSummaryOutput(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("NUM_USED", tr("Points within the buffer"));
        schema.numberOutput("BUFFER_USED", tr("Distance from the lines"));
        schema.numberOutput("DECAY_USED", tr("Decay distance"));
        schema.numberOutput("P_VALUE", tr("P-value of the global test"));
        schema.textOutput("PATTERN", tr("Pattern: clustered, dispersed, mixed or random"));
        schema.numberOutput("BEST_LENGTH", tr("Length of the strongest combination"));
        schema.numberOutput("BEST_ANGLE", tr("Angle of the strongest combination"));
        schema.numberOutput("BEST_ECCENTRICITY", tr("Eccentricity of the strongest combination"));
    }

    void analyse(Run& run) const override {
        const LinearSettings settings{
            run[mBuffer],
            {run.numberList(mLengths), run.numberList(mAngles), run.numberList(mEccentricities)},
            run[mEdgeCorrection],
            mSimulation.readChecked(run),
            {},
            run[mNullModel] == NullModel::Decaying,
            run[mDecay]};
        if (settings.decay && !settings.decays)
            run.log().doubt(tr("%1 was not used, because %2 is uniform.", mDecay.title(), mNullModel.title()));
        const PointSet points = mPoints.read(run, 2);
        const Region& area = points.area();
        const LineSet lines = readLines(run[mLines], &points.plane(), run.log(), run.reading().part(1, 1));
        const std::vector<BasicSection> sections = basicSections(lines.lines, mSections.read(run));

        const auto estimate = [&](std::span<const Point> places, std::span<const double>, const Progress& progress) {
            return linearL(places, sections, area, settings, progress);
        };
        const auto row = [&](const LinearCurves& curves) {
            return linearSummaryRow(curves, settings.simulation.alpha);
        };
        const auto found = analyseEachGroup(run, points, estimate, row);
        logLinearL(run.log(), points, found.all.result, settings.simulation);

        if (settings.decays && std::isinf(found.all.result.decay))
            run.log().doubt(tr("The points lie no nearer to the lines than uniform ones in the buffer would, so chance "
                               "is uniform, with no decay."));
        Table table;
        for (const auto& [group, curves] : found.written())
            table.append(combinationsTable(group, curves));
        run.write(mOutput, tableOf(table));
        writeEllipses(run, points, found.all.result);
        run.write(mSummaryOutput, tableOf(found.summary));
        run.results(row(found.all.result));
        run.writeReport([&](Report& report) {
            describe(report, run, points, found.all.result, settings.simulation);
            reportLinearL(report, points, lines.lines, found, settings.simulation);
        });
    }

    void describe(Report& report, const Run& run, const PointSet& points, const LinearCurves& curves,
                  const Simulation& simulation) const {
        const Plane& plane = points.plane();
        report.method(pointsMethod(run, mPoints, points))
            .method(trn("For the %n point within %1 of the lines, the L-function was estimated in ellipses that follow "
                        "the lines (%2).",
                        "For the %n points within %1 of the lines, the L-function was estimated in ellipses that "
                        "follow the lines (%2).",
                        curves.used.size(), planeLengthText(plane, curves.buffer), cite(report, Work::Li2015)))
            .method(trn("There was %n combination of length, angle and eccentricity.",
                        "There were %n combinations of length, angle and eccentricity.", curves.l.size()))
            .method(run[mEdgeCorrection] ? tr("They were corrected for the edges of the study area.")
                                         : tr("There was no edge correction."));
        if (simulation.count > 0)
            report.method(
                std::isfinite(curves.decay)
                    ? tr("Under the null hypothesis, points thinned out exponentially from the lines, on a scale of "
                         "%1.",
                         planeLengthText(plane, curves.decay))
                    : tr("Under the null hypothesis, points were uniform within that distance of the lines."));
        report.method(envelopeMethod(report, simulation)).method(simulationsMethod(simulation));
    }

    /// The expression that labels an ellipse with its number of points.
    static QString fullestLabel() {
        const QString marker = "{fullest}";
        QStringList parts = tr("%1 points", marker).replace('\'', "''").split(marker);
        for (QString& part : parts)
            part = part.isEmpty() ? part : '\'' + part + '\'';
        parts.insert(1, marker);
        parts.removeAll(QString());
        return parts.join(" || ");
    }

    void writeEllipses(Run& run, const PointSet& points, const LinearCurves& curves) const {
        if (!run.wants(mEllipsesOutput))
            return;
        const std::vector<Ellipse>& ellipses = curves.strongestEllipses;
        std::vector<std::uint32_t> rows(curves.used.size());
        std::ranges::transform(curves.used, rows.begin(), [&](std::size_t point) { return points.rows()[point]; });
        Table table;
        std::vector<std::int64_t> held(ellipses.size(), nullInteger);
        for (const FullEllipse& full : fullestEllipses(curves))
            held[full.index] = static_cast<std::int64_t>(full.points);
        table.add("major", ellipses, &Ellipse::major)
            .add("minor", ellipses, &Ellipse::minor)
            .add("bearing", ellipses, &Ellipse::bearing)
            .add("fullest", held);
        const auto shapeOf = [&](std::size_t row) {
            return geometryOf(MultiPolygon{{ellipses[row].outline(72)}}, points.plane());
        };
        run.write(mEllipsesOutput, withShapes(inputWith(points.source(), rows, table), wkbMultiPolygon, shapeOf),
                  labelledStyle(categoryStyle("{fullest} IS NOT NULL",
                                              {{1, tr("Among the fullest ellipses"), palette::ink, 0.6, true}}),
                                fullestLabel()));
    }

    PointInputs mPoints;
    SectionInputs mSections;
    SimulationInputs mSimulation;
    Input<Source> mLines;
    Input<std::optional<double>> mBuffer;
    Input<QString> mLengths;
    Input<QString> mAngles;
    Input<QString> mEccentricities;
    Input<NullModel> mNullModel;
    Input<std::optional<double>> mDecay;
    Input<bool> mEdgeCorrection;
    Output mOutput;
    Output mEllipsesOutput;
    Output mSummaryOutput;
};

const Registered<LinearLAlgorithm> linearLEntry;

} // namespace
} // namespace clusterscope
