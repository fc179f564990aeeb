#include "methods/shared/sorting/items_at.h"
#include "processing/ripley/ripley_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/envelopes/distance_inputs.h"
#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/envelopes/envelope_results.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"

namespace clusterscope {
namespace {

class RipleyAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "ripley",
            .name = tr("Ripley's K and L"),
            .family = Family::PointStatistics,
            .questions = {{Holding::Points, 12, tr("At which distances do they cluster?")}},
            .tags = tr("k function, l function, multi-distance, envelope, csr, second order, scale"),
            .purpose = tr("Finds the distances at which points cluster or keep apart, and tests the pattern against "
                          "randomness over all distances at once."),
            .definition = tr(
                "K(r) = A / (n (n - 1)) times the number of ordered pairs at most r apart, each weighted for the part "
                "of its surroundings that lies outside the study area. L(r) = sqrt(K / pi) - r is about 0 for random "
                "points, above 0 where they cluster and below 0 where they keep apart.\n\n"
                "The p-value is that of the global extreme-rank-length test against uniform points in the study "
                "area, or against cases taken at random from a population or from cases and controls. Pointwise "
                "bounds are also given, but are no test over all distances.\n\n"
                "The inhomogeneous K weights each point by 1 over the density of people there, so that empty country "
                "counts as much as a town. The pair correlation g(r) counts the pairs near r alone: 1 is random."),
            .reference = referencesTo({Work::Ripley1976, Work::Myllymaki2017}),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}, {"MAX_DISTANCE", 1000}, {"SIMULATIONS", 99}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("The cases, trees or other events."));
        mPoints.declareStudyArea(schema);
        mDistances.declare(schema);
        mCorrection =
            schema
                .choice<EdgeCorrection>("CORRECTION", tr("Edge correction"),
                                        {tr("Isotropic"), tr("Translation"), tr("Border"), tr("None")})
                .section(Section::Chance)
                .help(tr(
                    "Isotropic divides a pair by the share of its circle inside the area. Translation divides it by "
                    "the "
                    "share of the area that overlaps itself when shifted by the pair. Border counts only from points "
                    "at least r from the edge. All work on any polygon."));
        mPoints.declareGroups(schema);
        mPeople.declare(schema);
        mPeople.declareCaseField(schema, false);
        mInhomogeneous =
            schema.flag("INHOMOGENEOUS", tr("Weight points by the population (inhomogeneous K)"), true)
                .advanced()
                .onlyWith(anyGiven({mPeople.raster, mPeople.areas}))
                .help(tr("With a population raster or polygons. Without the weights, L mostly tells of the towns."));
        mIntensityBandwidth =
            schema.distance("INTENSITY_BANDWIDTH", tr("Allow for a trend, smoothed over"))
                .optional()
                .advanced()
                .onlyWith(!anyGiven({mPeople.raster, mPeople.areas, mPeople.controls, mPeople.caseField}))
                .help(tr(
                    "Without a population: the sigma of a Gaussian kernel that estimates the density from the points "
                    "themselves. Only clustering at much shorter distances then shows."));
        mStatistic =
            schema.choice<RipleyStatistic>("STATISTIC", tr("Statistic to test"), {tr("L"), tr("Pair correlation g")})
                .advanced()
                .help(tr("L adds up all shorter distances. g tells better at which distance the pairs lie."));
        mSimulation.declare(schema);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation);
        mOutput =
            schema.layerOutput("OUTPUT", tr("K and L"), LayerKind::Table)
                .optional()
                .help(tr("For each group and distance r: k, l, g, the simulated mean of the tested one, its pointwise "
                         "bounds (lower, upper), "
                         "its global bounds (glob_lower, glob_upper), and the verdict by the global ones."));
        mSummaryOutput = declareSummaryOutput(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("P_VALUE", tr("P-value of the global test"));
        schema.textOutput("PATTERN", tr("Pattern: clustered, dispersed, mixed or random"));
        schema.numberOutput("PEAK_DISTANCE", tr("Distance at which L is largest"));
        schema.numberOutput("PEAK_L", tr("Largest L"));
        declareRobustPoints(schema, mSimulation);
    }

    void analyse(Run& run) const override {
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 2);
        const PointSet& points = study.points();
        const Region& area = points.area();
        if (study.hasPopulation() && run.has(mIntensityBandwidth))
            refuse(tr("%1 stands in for a population, and one is given. Leave it empty.", mIntensityBandwidth.title()));
        const RipleySettings settings{.maxDistance = run[mDistances.greatest],
                                      .steps = run[mDistances.steps],
                                      .correction = run[mCorrection],
                                      .simulation = mSimulation.readChecked(run),
                                      .intensityBandwidth = run[mIntensityBandwidth],
                                      .statistic = run[mStatistic],
                                      .withPairCorrelation = run.wants(mOutput) || run.wantsReport()};
        const bool isWeighted = run[mInhomogeneous];
        const auto estimate = [&](std::span<const Point> places, std::span<const double>, const Progress& progress) {
            const double split = study.geocoding() ? 0.5 : 1;
            const std::shared_ptr<const Population> people = study.populationFor(places);
            RipleySettings classical = settings;
            if (people)
                classical.null = people->asNull();
            RipleyAnswer answer{curveOf(places, people.get(), isWeighted, area, classical, progress.part(0, split))};
            if (study.geocoding())
                answer.robust = robustCurve(answer, places, study, settings, progress.part(split, 1));
            return answer;
        };
        const auto row = [&](const RipleyAnswer& answer) { return rowOf(answer, settings.simulation.alpha); };
        const auto found = analyseEachGroup(run, points, estimate, row);

        if (const RipleyCurve& all = found.all.result;
            !(study.geocoding() && study.hasPopulation()) &&
            all.heaviestShare > std::max(0.1, 2.0 / static_cast<double>(points.size())))
            run.log().doubt(study.hasPopulation()
                                ? tr("%1 lies where the density is so low that it has %2 of all the weight, which "
                                     "makes K unsteady. Check its place, or turn %3 off.",
                                     points.source().where(points.rows()[all.heaviest]), percentText(all.heaviestShare),
                                     mInhomogeneous.name())
                                : tr("%1 lies where the density is so low that it has %2 of all the weight, which "
                                     "makes K unsteady. Check its place, or give a larger %3.",
                                     points.source().where(points.rows()[all.heaviest]), percentText(all.heaviestShare),
                                     mIntensityBandwidth.name()));
        Table curves;
        for (const auto& [group, curve] : found.written()) {
            curves.append(curveTable(group, curve));
            warnOfFarDistances(run.log(), curve, area);
        }
        run.write(mOutput, tableOf(curves));
        run.write(mSummaryOutput, tableOf(found.summary));
        run.results(row(found.all.result));
        run.writeReport([&](Report& report) {
            describe(report, run, study, found.all.result, settings);
            reportRipley(report, study, found, settings);
        });
    }

    void describe(Report& report, const Run& run, const CaseStudy& study, const RipleyCurve& curve,
                  const RipleySettings& settings) const {
        const bool isInhomogeneous = curve.heaviestShare > 0;
        report.method(pointsMethod(run, study))
            .method(trn("Ripley's K-function (%1) was estimated at %n distance up to %2.",
                        "Ripley's K-function (%1) was estimated at %n distances up to %2.", curve.distances.size(),
                        cite(report, Work::Ripley1976),
                        planeLengthText(study.points().plane(), curve.distances.back())))
            .method(tr("The edge correction was: %1.", run.inWords(mCorrection.parameter())));
        if (isInhomogeneous)
            report.method(tr("It was the inhomogeneous K-function, in which each point is weighted by the inverse of "
                             "the density there (%1).",
                             cite(report, Work::Baddeley2000)));
        report
            .method(settings.statistic == RipleyStatistic::L ? tr("The statistic was L(r) = sqrt(K / pi) - r.")
                                                             : tr("The statistic was the pair correlation function."))
            .method(envelopeMethod(report, settings.simulation));
        if (settings.intensityBandwidth)
            report
                .method(tr("Under the null hypothesis, points followed their own density, smoothed over %1.",
                           planeLengthText(study.points().plane(), *settings.intensityBandwidth)))
                .method(simulationsMethod(settings.simulation));
        else
            report.method(nullMethod(run, study, settings.simulation));
    }

    static RipleyCurve curveOf(std::span<const Point> places, const Population* population, bool isWeighted,
                               const Region& area, RipleySettings settings, const Progress& progress) {
        std::vector<double> densities;
        if (population != nullptr && population->isSpread() && isWeighted)
            for (const std::uint32_t piece : population->piecesAt(places, area, progress.part(0, 0)))
                densities.push_back(population->densities()[piece]);
        settings.densities = densities;
        return ripleyCurve(places, area, settings, progress);
    }

    /// Weights make a cluster in a town count for little, and without them one in the country does. So where the
    /// classical curve has weights, both are tested, each at half the level.
    static RipleyCurve robustCurve(const RipleyCurve& classical, std::span<const Point> all, const CaseStudy& study,
                                   RipleySettings settings, const Progress& progress) {
        const std::vector<Point> places = itemsAt(all, study.counted(all));
        if (places.size() < 2) {
            RipleyCurve none = classical;
            none.envelope.value().pValue = 1;
            return none;
        }
        const std::shared_ptr<const Population> people = study.robustPopulationFor(places);
        const Region& area = study.points().area();
        const bool triesBoth = people && people->isSpread() && classical.heaviestShare > 0;
        settings.simulation.alpha /= triesBoth ? 2 : 1;
        if (people && !settings.intensityBandwidth)
            settings.null = nullAmong(*people, area, places, study.robustRisks(), progress.part(0, 0));
        RipleyCurve curve = study.differsRobustly(places.size(), all.size())
                                ? curveOf(places, people.get(), triesBoth, area, settings, progress.part(0, 0.5))
                                : classical;
        if (!triesBoth)
            return curve;
        RipleyCurve plain = curveOf(places, people.get(), false, area, settings, progress.part(0.5, 1));
        if (const double p = plain.envelope.value().pValue; p < curve.envelope.value().pValue)
            curve = std::move(plain);
        double& p = curve.envelope.value().pValue;
        p = std::min(2 * p, 1.0);
        return curve;
    }

    static void warnOfFarDistances(Log& log, const RipleyCurve& curve, const Region& area) {
        if (curve.distances.back() > std::min(area.bounds().width(), area.bounds().height()) / 2)
            log.warn(tr("The greatest distance is more than half the study area's shorter side. That far out, L "
                        "depends more on the edge correction than on the points."));
        if (std::isnan(curve.k.back()) || (curve.envelope && std::isnan(curve.envelope->mean.back())))
            log.warn(tr("At the longest distances the border correction leaves no point far enough from the edge. They "
                        "have NULLs, and take no part in the test."));
    }

    static Row rowOf(const RipleyAnswer& curve, double alpha) {
        const RipleyCurve& deciding = curve.deciding();
        return {{"p_value", curve.envelope ? curve.envelope->pValue : nullNumber},
                {"pattern", patternOfCurve(deciding.tested(), deciding.envelope, alpha)},
                {"peak_distance", curve.distances[curve.peak()]},
                {"peak_l", curve.l[curve.peak()]},
                {"p_robust", curve.robust && deciding.envelope ? deciding.envelope->pValue : nullNumber}};
    }

    static Table curveTable(const QString& group, const RipleyCurve& curve) {
        Table table = tableForGroup(group, curve.l.size());
        addEnvelopeColumns(table.add("r", curve.distances).add("k", curve.k).add("l", curve.l), curve.envelope);
        return table.add("verdict", patternsAlong({curve.distances, curve.tested(), curve.envelope})).add("g", curve.g);
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    DistanceInputs mDistances;
    SimulationInputs mSimulation;
    Input<EdgeCorrection> mCorrection;
    Input<bool> mInhomogeneous;
    Input<std::optional<double>> mIntensityBandwidth;
    Input<RipleyStatistic> mStatistic;
    Output mOutput;
    Output mSummaryOutput;
};

const Registered<RipleyAlgorithm> ripleyEntry;

} // namespace
} // namespace clusterscope
