#include "processing/critical_scale/critical_scale_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/clusters/critical_radius.h"
#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_methods.h"
#include "processing/shared/points/population_parameters.h"
#include "ui/charts/plot.h"
#include "ui/styles/class_breaks.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class FindCriticalScale final : public Algorithm {
public:
    static About about() {
        return {
            .id = "criticalscale",
            .name = tr("Critical scale"),
            .family = Family::Density,
            .questions = {{Holding::Points, 11, tr("At what distance should I look?")}},
            .tags = tr("bandwidth, radius, eps, quadtree, box counting, fractal, scale"),
            .purpose = tr("Finds the distance at which to look at a point pattern. Use its radius as the bandwidth of "
                          "a density map or the distance of DBSCAN, in place of a guess."),
            .definition =
                tr("A square around the study area is quartered again and again, and the boxes that hold a point are "
                   "counted at each level, until every distinct location has its own. At first that count grows as a "
                   "power of the box size; later it levels off.\n\n"
                   "For each cut-off level, one line is fitted to log2 of the count up to it (slope S_OB) and one to "
                   "log2 of the occupied share of boxes from it on (slope -S_OR). The critical level has the largest "
                   "product of their two correlations, and the radius is half the side of its boxes.\n\n"
                   "That depends on the square. The steady radius is the median over many squares about the points, "
                   "far ones left out. If the two differ by over 2.5 times, it is the one to use.\n\n"
                   "With weights, a box that holds less than the mean weight of a point counts as that share of an "
                   "occupied box. With simulations, the occupied boxes at all levels are tested against those of "
                   "random points, by the global test."),
            .reference = referencesTo({Work::Chin2023}),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("Cases or other events."));
        mPoints.declareStudyArea(schema);
        mPoints.declareWeights(schema);
        mPoints.declareGroups(schema);
        mShifts =
            schema.integer("SHIFTS", tr("Random shifts of the boxes"), 0)
                .between(0, 10'000)
                .advanced()
                .quickerIf(Quicker::Limit)
                .help(tr("Repeats the fit with the boxes shifted at random, to show whether the level depends on where "
                         "their edges fall. 100 are enough."));
        mSimulation.declare(schema, 0);
        mPeople.declare(schema);
        mPeople.declareCaseField(schema, false);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation, !mShifts.is(0));
        mOutput = schema.layerOutput("OUTPUT", tr("Occupied boxes"), LayerKind::Polygons)
                      .optional()
                      .help(tr("The boxes of the critical level that hold points, with their count and their weight."));
        mLevelsOutput =
            schema.layerOutput("LEVELS", tr("Levels"), LayerKind::Table)
                .extra()
                .help(tr("For each level: its box size and radius, the occupied boxes, and the fit with it as cut-off; "
                         "with simulations, the mean and bounds of chance."));
        mSummaryOutput = declareSummaryOutput(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("LEVEL", tr("Critical level"));
        schema.numberOutput("BOX_SIZE", tr("Side of its boxes"));
        schema.numberOutput("RADIUS", tr("Radius: half that side"));
        schema.numberOutput("STEADY_RADIUS", tr("Steady radius"));
        schema.numberOutput("AUTOMATIC_RADIUS", tr("Radius to use"));
        schema.numberOutput("S_OB", tr("Slope of the occupied boxes"));
        schema.numberOutput("S_OR", tr("Slope of the occupied ratio"));
        schema.numberOutput("FITNESS", tr("Fitness"));
        schema.numberOutput("SHIFT_AGREEMENT", tr("Share of shifts that give the same level"));
        schema.numberOutput("P_VALUE", tr("P-value of the occupied boxes against chance"));
    }

    void analyse(Run& run) const override {
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 2);
        const PointSet& points = study.points();
        const Simulation simulation = mSimulation.readChecked(run);
        if (study.hasPopulation() && simulation.count == 0)
            run.log().warn(tr("The people at risk matter only to the test, and there is none. Set %1 to 999.",
                              mSimulation.count.title()));
        const WeighedPoints weighed(points.points(), points.weights());
        const Progress progress = run.progress().part(0, simulation.count > 0 ? 0.2 : 0.6);
        ScaleAnswer found{QuadtreeFrame::around(points.frame())};
        found.scale = findCriticalScale(weighed, found.frame, progress.part(0, 0.1));
        const int level = found.scale.best.level;
        const int shifts = run[mShifts];
        if (shifts > 0)
            found.wins =
                countWinsUnderShifts(weighed, found.frame, shifts, run[mSimulation.seed], progress.part(0.1, 0.6));

        const double radius = found.frame.radius(level);
        found.steady = findSteadyRadius(weighed, run[mSimulation.seed], progress.part(0.6, 1));
        doubtCriticalRadius(run, points, radius, found.steady);
        found.simulation = simulation;
        found.test = testOf(study, weighed, found, run.progress().part(0.2, 0.6));
        const Row all = headline(found.frame, found.scale.best, found.steady, found.test);
        found.summary = summariseGroups(run, points, all, run.progress().part(0.6, 0.9), [&](auto& group, auto& part) {
            const WeighedPoints own(group.points, group.weights);
            const CutOff best = findCriticalScale(own, found.frame, part.part(0, 0.1)).best;
            const SteadyRadius steady = findSteadyRadius(own, run[mSimulation.seed], part.part(0.1, 0.3));
            return headline(found.frame, best, steady, testOf(study, own, found, part.part(0.3, 1)));
        });
        if (run.wants(mOutput) || run.wantsReport())
            addBoxes(run, points, found);
        run.write(mLevelsOutput, tableOf(levelsOf(found, !points.weights().empty())));
        run.write(mSummaryOutput, tableOf(found.summary));
        run.writeReport([&](Report& report) {
            describe(report, run, study, simulation);
            reportCriticalScale(report, study, found);
        });
        run.results(all);
        run.result("SHIFT_AGREEMENT", shifts > 0 ? 1.0 * found.wins[level] / shifts : nullNumber);
    }

    void describe(Report& report, const Run& run, const CaseStudy& study, const Simulation& simulation) const {
        report.method(pointsMethod(run, study))
            .method(tr("The critical scale was found by counting the occupied boxes at each level of a quadtree (%1), "
                       "and checked against the median over many frames, with the random seed %2.",
                       cite(report, Work::Chin2023), QString::number(run[mSimulation.seed])));
        if (run[mShifts] > 0)
            report.method(trn("The boxes were also shifted at random %n time.",
                              "The boxes were also shifted at random %n times.", run[mShifts]));
        if (simulation.count > 0)
            report.method(envelopeMethod(report, simulation)).method(nullMethod(run, study, simulation));
    }

    static std::optional<BoxTest> testOf(const CaseStudy& study, WeighedPoints points, const ScaleAnswer& found,
                                         const Progress& progress) {
        if (found.simulation.count == 0)
            return std::nullopt;
        const std::shared_ptr<const Population> population = study.populationFor(points.places);
        return testOccupiedBoxes(points, found.frame,
                                 population ? population->asNull() : uniformIn(study.points().area()), found.simulation,
                                 progress);
    }

    static Row headline(const QuadtreeFrame& frame, const CutOff& best, const SteadyRadius& steady,
                        const std::optional<BoxTest>& test) {
        const double radius = frame.radius(best.level);
        Row row = rowOfLevel(frame, best);
        row.emplace_back("steady_radius", steady.radius);
        row.emplace_back("automatic_radius", steady.contradicts(radius) ? steady.radius : radius);
        row.emplace_back("p_value", test ? test->envelope.pValue : nullNumber);
        return row;
    }

    static Row rowOfLevel(const QuadtreeFrame& frame, const CutOff& best) {
        return {{"level", best.level},
                {"box_size", frame.boxSize(best.level)},
                {"radius", frame.radius(best.level)},
                {"s_ob", best.boxSlope()},
                {"s_or", best.ratioSlope()},
                {"fitness", best.fitness()}};
    }

    void addBoxes(Run& run, const PointSet& points, ScaleAnswer& found) const {
        const auto boxes = occupiedBoxesAt({points.points(), points.weights()}, found.frame, found.scale.best.level,
                                           run.progress().part(0.9, 1));
        for (const OccupiedBox& each : boxes)
            found.boxes.push_back({polygonOf(each.box)});
        found.boxCounts = valuesOf(boxes, &OccupiedBox::weight);
        found.classes = sequentialClasses(classBreaks(found.boxCounts, ClassMethod::NaturalBreaks, 5));
        run.write(mOutput,
                  layerOf(found.boxes, points.plane(),
                          Table().add("count", boxes, &OccupiedBox::count).add("weight", found.boxCounts)),
                  graduatedStyle(points.weights().empty() ? "count" : "weight", found.classes));
    }

    static Table levelsOf(const ScaleAnswer& found, bool areWeighted) {
        const CriticalScale& scale = found.scale;
        const LevelLine noFit{nullNumber, nullNumber, nullNumber};
        Table levels;
        for (int level = 0; level < std::ssize(scale.occupied); ++level) {
            const bool isCutOff = level > 0 && level <= std::ssize(scale.cutOffs);
            Row row = rowOfLevel(found.frame, isCutOff ? scale.cutOffs[level - 1] : CutOff{level, noFit, noFit});
            row.insert(row.begin() + 3, {areWeighted ? Entry("occupied", scale.occupied[level])
                                                     : Entry("occupied", std::llround(scale.occupied[level])),
                                         {"ratio", scale.occupiedRatio(level)}});
            row.emplace_back("wins", level > 0 && level < std::ssize(found.wins) ? found.wins[level] : nullInteger);
            const Envelope* chance = found.test && level > 0 ? &found.test->envelope : nullptr;
            row.insert(row.end(), {{"sim_mean", chance != nullptr ? chance->mean[level - 1] : nullNumber},
                                   {"glob_lower", chance != nullptr ? chance->global.lower[level - 1] : nullNumber},
                                   {"glob_upper", chance != nullptr ? chance->global.upper[level - 1] : nullNumber}});
            levels.addRow(row);
        }
        return levels;
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    SimulationInputs mSimulation;
    Input<int> mShifts;
    Output mOutput;
    Output mLevelsOutput;
    Output mSummaryOutput;
};

const Registered<FindCriticalScale> criticalScaleEntry;

} // namespace
} // namespace clusterscope
