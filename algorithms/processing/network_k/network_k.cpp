#include "io/layers/shapes.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/network_k/network_k_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/envelopes/distance_inputs.h"
#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/envelopes/envelope_results.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"
#include "processing/shared/points/population_parameters.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class NetworkKAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "networkk",
            .name = tr("K-function on a network"),
            .family = Family::Lines,
            .questions = {{Holding::PointsOnLines, 2, tr("Are they clustered along the lines?")}},
            .tags = tr("network, streets, roads, streams, crashes, linear k, ripley, shortest path, okabe, ang"),
            .purpose =
                tr("Tests whether points cluster along streets or streams, and at which distances. Points that can "
                   "only lie on lines always look clustered to a test in the plane; this one allows for the lines."),
            .definition = tr("Each point is moved to the nearest place on a line, and distances are shortest paths. "
                             "K(r) = l / (n (n - 1)) times the ordered pairs at most r apart, with l the length of the "
                             "network. Ang's correction divides each pair by the number of places that are as far from "
                             "its first point, so that an even spread has K = r.\n\n"
                             "The p-value is that of the global extreme-rank-length test, against points spread evenly "
                             "by length, or against shuffles of who is a case and who a control."),
            .reference = referencesTo({Work::Okabe2001, Work::Ang2012}),
            .example = {{"INPUT", "larvae.gpkg"},
                        {"LINES", "streams.gpkg"},
                        {"MAX_DISTANCE", 1000},
                        {"SIMULATIONS", 99}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("Crashes, cases or other events on or beside the lines."));
        mNetwork.declare(schema);
        mPoints.declareStudyArea(schema).help(
            tr("Where points could have been found. Points and lines outside it are left out."));
        mDistances.declare(schema);
        mDistances.greatest.help(tr("Along the network. If empty, a round distance of up to a quarter of its longer "
                                    "side, within which a point has no more than about 500 lines and points."));
        mCorrection =
            schema.choice<NetworkCorrection>("CORRECTION", tr("Correction for branching"), {tr("Ang"), tr("None")})
                .advanced()
                .section(Section::Chance)
                .help(
                    tr("Without it (Okabe and Yamada), K depends on the network as much as on the points. The test is "
                       "valid either way."));
        mPoints.declareGroups(schema);
        mPeople.declareControls(schema);
        mPeople.declareCaseField(schema, false);
        mSimulation.declare(schema);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation);
        mOutput = schema.layerOutput("OUTPUT", tr("K on the network"), LayerKind::Table)
                      .optional()
                      .help(tr("For each group and distance r: k, l = k - r, its simulated mean, its pointwise bounds "
                               "(lower, upper), "
                               "its global bounds (glob_lower, glob_upper), the verdict by the global ones, and g, the "
                               "slope of k."));
        mPointsOutput =
            schema.layerOutput("POINTS", tr("Points on the network"), LayerKind::Points)
                .optional()
                .help(tr(
                    "The points where they were tested, with how far each was moved and the piece of the network that "
                    "it is on."));
        mSummaryOutput = declareSummaryOutput(schema);
        mNetwork.declareOutputs(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("P_VALUE", tr("P-value of the global test"));
        schema.textOutput("PATTERN", tr("Pattern: clustered, dispersed, mixed or random"));
        schema.numberOutput("PEAK_DISTANCE", tr("Distance at which K is most above chance"));
        schema.numberOutput("PEAK_L", tr("K - r there"));
    }

    void analyse(Run& run) const override {
        const CaseStudy cases(run, {mPoints, mPeople, mSimulation}, 2);
        const NetworkStudy study(run, mNetwork, mPoints, cases.points());
        const LineNetwork& network = study.lines.network();
        const PointsOnNetwork controls(run, study.lines, cases.controls());
        if (cases.hasPopulation() && controls.spots.empty())
            refuse(tr("No control is within %1 of the network. Give a longer one.", mNetwork.snapDistance.title()));
        if (const std::size_t leftOut = cases.controls().size() - controls.spots.size(); leftOut > 0)
            run.log().warn(trn("Left out %n control too far from the network.",
                               "Left out %n controls too far from the network.", leftOut));
        if (!cases.hasPopulation()) {
            doubtUnsampledLines(run, study);
            doubtPointsAtJunctions(run, study);
        }
        const std::optional<double> greatest = run[mDistances.greatest];
        const NetworkKSettings settings{greatest ? *greatest : usualNetworkDistance(network, study.on.spots),
                                        run[mDistances.steps], run[mCorrection], mSimulation.readChecked(run),
                                        controls.spots};
        study.doubtMoves(run, settings.maxDistance);

        const auto estimate = [&](std::span<const Point> places, std::span<const double>, const Progress& progress) {
            const PointsOnNetwork on(run, study.lines, places);
            NetworkKSettings own = settings;
            const CaseStrata strata = cases.strataFor(places);
            own.strata = {itemsAt(strata.ofCases, on.indices), itemsAt(strata.ofControls, controls.indices)};
            return networkK(network, on.spots, own, progress);
        };
        const auto row = [&](const NetworkKCurve& curve) {
            return Row{{"p_value", curve.envelope ? curve.envelope->pValue : nullNumber},
                       {"pattern", patternOfCurve(curve.l, curve.envelope, settings.simulation.alpha)},
                       {"peak_distance", curve.distances[curve.peak()]},
                       {"peak_l", curve.l[curve.peak()]}};
        };
        const auto found = analyseEachGroup(run, study.points, estimate, row);
        Table curves;
        for (const auto& [group, curve] : found.written()) {
            Table table = tableForGroup(group, curve.l.size());
            addEnvelopeColumns(table.add("r", curve.distances).add("k", curve.k).add("l", curve.l), curve.envelope);
            curves.append(
                table.add("verdict", patternsAlong({curve.distances, curve.l, curve.envelope})).add("g", curve.g));
        }
        run.write(mOutput, tableOf(curves));
        run.write(mSummaryOutput, tableOf(found.summary));
        writePoints(run, study, settings.maxDistance / 4);
        study.write(run);
        run.results(row(found.all.result));
        run.writeReport([&](Report& report) {
            describe(report, run, cases, study, settings);
            reportNetworkK(report, cases, study, found, settings);
        });
    }

    void describe(Report& report, const Run& run, const CaseStudy& cases, const NetworkStudy& study,
                  const NetworkKSettings& settings) const {
        const Plane& plane = study.points.plane();
        report.method(pointsMethod(run, cases))
            .method(trn("On a network of %1, to which %n point was moved, the K-function of shortest paths (%2) was "
                        "estimated up to %3.",
                        "On a network of %1, to which %n points were moved, the K-function of shortest paths (%2) was "
                        "estimated up to %3.",
                        study.on.spots.size(), planeLengthText(plane, study.lines.network().length()),
                        cite(report, Work::Okabe2001), planeLengthText(plane, settings.maxDistance)));
        if (settings.correction == NetworkCorrection::Ang)
            report.method(tr("It was corrected for the network's branching (%1).", cite(report, Work::Ang2012)));
        report.method(envelopeMethod(report, settings.simulation));
        if (cases.hasPopulation() || settings.simulation.count == 0)
            report.method(nullMethod(run, cases, settings.simulation));
        else
            report.method(tr("Under the null hypothesis, points were spread evenly along the lines."))
                .method(simulationsMethod(settings.simulation));
    }

    /// The streets of a whole city make the crashes of one district look clustered.
    static void doubtUnsampledLines(const Run& run, const NetworkStudy& study) {
        const LineNetwork& network = study.lines.network();
        const Box spanned = boundsOf(study.on.places).grown(1e-9 * network.length());
        double beyond = 0;
        for (const NetworkSegment& segment : network.segments())
            beyond += spanned.contains(segment.placeAt(0.5)) ? 0 : segment.length() / network.length();
        if (beyond > 0.1 + 12.0 / static_cast<double>(study.on.spots.size()))
            run.log().doubt(tr("%1 of the network lies beyond the outermost points. If none were collected there, that "
                               "alone makes them look clustered: give the area where they were as the study area.",
                               percentText(beyond)));
    }

    /// Crashes are often recorded by the nearest junction. By chance a point is this close to one once in 500 times.
    static void doubtPointsAtJunctions(const Run& run, const NetworkStudy& study) {
        const LineNetwork& network = study.lines.network();
        const auto count = static_cast<std::size_t>(std::ranges::count_if(study.on.spots, [&](NetworkSpot spot) {
            const auto [from, to, length] = network.links()[spot.link];
            return std::min(spot.offset, length - spot.offset) <= 1e-3 * length &&
                   network.graph().waysFrom(2 * spot.offset < length ? from : to).size() > 2;
        }));
        if (count > 2 && 5 * count > study.on.spots.size())
            run.log().doubt(
                trn("%1 of %n point lie on junctions, where an even spread puts none. That alone is clustering at "
                    "short distances: to ask about more, give other events that were recorded alike as controls.",
                    "%1 of %n points lie on junctions, where an even spread puts none. That alone is clustering at "
                    "short distances: to ask about more, give other events that were recorded alike as controls.",
                    study.on.spots.size(), numberText(count)));
    }

    void writePoints(Run& run, const NetworkStudy& study, double far) const {
        const PointsOnNetwork& on = study.on;
        const Plane& plane = study.points.plane();
        const std::vector<std::uint32_t> rows = itemsAt(study.points.rows(), on.indices);
        Table results;
        results.add("moved", on.moves).add("piece", on.spots, [&](NetworkSpot spot) {
            return study.lines.network().pieceOf(spot) + 1;
        });
        run.write(mPointsOutput,
                  withShapes(inputWith(run.source(), rows, results), wkbPoint,
                             [&](std::size_t i) { return geometryOf(on.places[i], plane); }),
                  categoryStyle(QString("if({moved} > %1, 1, 0)").arg(far),
                                {{0, tr("On the network"), palette::red},
                                 {1, tr("Moved more than %1 to it", planeLengthText(plane, far)), palette::yellow}}));
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    NetworkInputs mNetwork;
    DistanceInputs mDistances;
    SimulationInputs mSimulation;
    Input<NetworkCorrection> mCorrection;
    Output mOutput;
    Output mPointsOutput;
    Output mSummaryOutput;
};

const Registered<NetworkKAlgorithm> networkKEntry;

} // namespace
} // namespace clusterscope
