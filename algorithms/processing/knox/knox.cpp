#include "methods/shared/sorting/items_at.h"
#include "processing/knox/knox_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"
#include "processing/shared/points/robust_points.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class KnoxAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "knox",
            .name = tr("Knox test and near repeats"),
            .family = Family::Time,
            .questions = {{Holding::Points, 3, tr("Do cases follow one another closely, in space and time?")}},
            .tags = tr("knox, near repeat, space-time interaction, contagion, transmission, dates, time"),
            .purpose =
                tr("Tests whether cases that are close in space are also close in time, as when one leads to another. "
                   "It needs no population, and its table tells how far and how long the excess reaches."),
            .definition = tr("It counts the pairs of cases that are within both the distance and the time window. "
                             "Expected are the pairs close in space, times those close in time, over all pairs. The "
                             "one-sided p-value comes from shuffling the times among the cases.\n\n"
                             "The near-repeat table does the same for bands: the same place and then steps of the "
                             "distance, by steps of the window. A cell's adjusted p-value ranks its excess, in "
                             "standard deviations, among each shuffle's largest in any cell."),
            .reference = referencesTo({Work::Knox1964, Work::Mantel1967}),
            .example = {{"INPUT", "cases.gpkg"}, {"TIME_FIELD", "onset"}, {"DISTANCE", 200}, {"TIME_WINDOW", 14}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Cases")).help(tr("A point for each case."));
        mTimes.declareField(schema);
        mDistance =
            schema.distance("DISTANCE", tr("Close in space is within"))
                .inDialogs(200)
                .section(Section::Distances)
                .help(
                    tr("About as far as one case could lead to another. Choose it before you look; Analyse cases needs "
                       "none."));
        mTimeWindow = schema.number("TIME_WINDOW", tr("Close in time is within"))
                          .positive()
                          .inDialogs(14)
                          .section(Section::Distances)
                          .help(tr("In days, or in the field's own unit if it holds numbers. About the time from one "
                                   "case to the next."));
        mPoints.declareStudyArea(schema).help(
            tr("Cases outside it are left out. The test does not depend on its shape."));
        mPoints.declareGroups(schema);
        mDistanceBands = schema.integer("DISTANCE_BANDS", tr("Bands of distance"), 5)
                             .between(2, 20)
                             .advanced()
                             .help(tr("The rows of the near-repeat table. The first is the same place."));
        mTimeBands =
            schema.integer("TIME_BANDS", tr("Bands of time"), 5).between(1, 20).advanced().help(tr("Its columns."));
        mSimulation.declare(schema);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Cases and their close cases"), LayerKind::Points)
                .optional()
                .help(tr("Each case with the others within both limits (close), how many of them are earlier, and its "
                         "role: first, follows or alone."));
        mNearRepeatOutput =
            schema.layerOutput("NEAR_REPEAT", tr("Near-repeat table"), LayerKind::Table)
                .optional()
                .help(
                    tr("For each group and cell: its bands (dist_from, dist_to, time_from, time_to), pairs, expected, "
                       "ratio, p_value and p_adjusted."));
        mSummaryOutput = declareSummaryOutput(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("PAIRS", tr("Pairs close in space and time"));
        schema.numberOutput("EXPECTED_PAIRS", tr("Pairs expected"));
        schema.numberOutput("RATIO", tr("Their ratio"));
        schema.numberOutput("P_VALUE", tr("One-sided p-value"));
        declareRobustPoints(schema, mSimulation);
    }

    void analyse(Run& run) const override {
        PointSet::Request request = mPoints.request(run, 3);
        request.repeats.harm = RepeatRule::Harm::None;
        const PointSet points = mPoints.read(run, request);
        const PointTimes times(run, mTimes, points.rows());
        KnoxAnswer found{
            {run[mDistance], run[mTimeWindow], run[mDistanceBands], run[mTimeBands], mSimulation.readChecked(run)},
            times.areDates(),
            times.dated(points.points(), points.rows())};
        const Progress progress = run.progress();
        const double split = points.groups().empty() ? 0.95 : 0.5;
        found.test = knoxTest(found.cases.events(), found.settings, progress.part(0, split));
        std::optional<Geocoding> geocoding;
        if (mSimulation.isRobust(run)) {
            geocoding = readGeocodingOfCases(points);
            found.addresses = addressesText(points, *geocoding);
        }
        const auto robustTest = [&](const DatedPoints& cases, const KnoxTest& classical) -> std::optional<KnoxTest> {
            if (!geocoding)
                return {};
            const std::vector<std::uint32_t> counted = geocoding->counted(cases.places, cases.times);
            if (counted.size() == cases.places.size())
                return classical;
            if (counted.size() < 3)
                return KnoxTest();
            return knoxTest({itemsAt(cases.places, counted), itemsAt(cases.times, counted)}, found.settings,
                            progress.part(split, split));
        };
        found.robust = robustTest(found.cases, found.test);
        doubtLimits(run, found);
        doubtPairs(run, found);

        Table cells = points.groups().empty() ? nearRepeatTable("all", found.test, found.settings) : Table();
        found.summary = summariseGroups(run, points, headline(found.test, found.robust), progress.part(split, 0.95),
                                        [&](auto& group, auto& part) {
                                            const DatedPoints cases = times.dated(group.points, group.rows);
                                            const KnoxTest test = knoxTest(cases.events(), found.settings, part);
                                            cells.append(nearRepeatTable(group.name, test, found.settings));
                                            return headline(test, robustTest(cases, test));
                                        });
        if (run.wants(mOutput) || run.wantsReport())
            found.close = countCloseCases(found.cases.events(), found.settings.distance, found.settings.window,
                                          progress.part(0.95, 1));
        if (run.wants(mOutput))
            writeCases(run, points, found);
        run.write(mNearRepeatOutput,
                  tableOf(cells.rowCount() > 0 ? cells : nearRepeatTable("all", found.test, found.settings)));
        run.write(mSummaryOutput, tableOf(found.summary));
        run.writeReport([&](Report& report) {
            describe(report, run, points, found);
            reportKnox(report, points, found);
        });
        run.results(headline(found.test, found.robust));
    }

    void describe(Report& report, const Run& run, const PointSet& points, const KnoxAnswer& found) const {
        const KnoxSettings& settings = found.settings;
        report.method(pointsMethod(run, mPoints, points))
            .method(tr("Knox's test of interaction in space and time (%1) counted the pairs of cases within %2 and %3 "
                       "of each other, and was one-sided, by permutation (%4).",
                       cite(report, Work::Knox1964), planeLengthText(points.plane(), settings.distance),
                       timeGapText(settings.window, found.areDates), cite(report, Work::Mantel1967)))
            .method(tr("The near-repeat table had %1 bands of distance by %2 of time, and its p-values allow for all "
                       "its cells.",
                       settings.distanceBands, settings.timeBands))
            .method(shuffledTimesMethod(settings.simulation, found.robust.has_value()));
    }

    void doubtLimits(const Run& run, const KnoxAnswer& found) const {
        const KnoxTest& test = found.test;
        if (test.shareInTime == 1)
            run.log().doubt(
                tr("All the cases are within %1 of each other, so the test can show nothing. Give a shorter %2.",
                   timeGapText(found.settings.window, found.areDates), mTimeWindow.title()));
        else if (const bool inSpace = test.shareInSpace > test.shareInTime;
                 test.close.pValue > found.settings.simulation.alpha &&
                 std::max(test.shareInSpace, test.shareInTime) > 0.5)
            run.log().doubt(inSpace ? tr("%1 of all pairs count as close in space, so the test could show little. Give "
                                         "a shorter %2, or let Analyse cases choose the limits.",
                                         percentText(test.shareInSpace), mDistance.title())
                                    : tr("%1 of all pairs count as close in time, so the test could show little. Give "
                                         "a shorter %2, or let Analyse cases choose the limits.",
                                         percentText(test.shareInTime), mTimeWindow.title()));
        const QString spacing = TimeSteps({found.cases.times, found.areDates}, {}).spacing();
        if (!spacing.isEmpty())
            run.log().warn(tr("The times come only in steps of %1, so no shorter gap can show.", spacing));
    }

    void doubtPairs(const Run& run, const KnoxAnswer& found) const {
        const KnoxCell& close = found.test.close;
        if (close.expected == 0)
            run.log().doubt(tr("No two cases are close in space, or none in time, so the test can show nothing. Give a "
                               "longer %1 or %2.",
                               mDistance.title(), mTimeWindow.title()));
    }

    static Row headline(const KnoxTest& test, const std::optional<KnoxTest>& robust) {
        return {{"pairs", std::llround(test.close.pairs)},
                {"expected_pairs", test.close.expected},
                {"ratio", test.close.ratio()},
                {"p_value", test.close.pValue},
                {"p_robust", robust ? robust->close.pValue : nullNumber}};
    }

    static Table nearRepeatTable(const QString& group, const KnoxTest& test, const KnoxSettings& settings) {
        Table table;
        for (int row = 0; row < settings.distanceBands; ++row)
            for (int column = 0; const KnoxCell& cell : test.table[row]) {
                table.addRow({{"group", group},
                              {"dist_from", std::max(0, row - 1) * settings.distance},
                              {"dist_to", row * settings.distance},
                              {"time_from", column * settings.window},
                              {"time_to", (column + 1) * settings.window},
                              {"pairs", std::llround(cell.pairs)},
                              {"expected", cell.expected},
                              {"ratio", cell.ratio()},
                              {"p_value", cell.pValue},
                              {"p_adjusted", cell.adjustedP}});
                ++column;
            }
        return table;
    }

    void writeCases(Run& run, const PointSet& points, const KnoxAnswer& found) const {
        std::vector<const CloseCases*> ofPoint(points.size());
        for (std::size_t i = 0; i < found.close.size(); ++i)
            ofPoint[found.cases.indices[i]] = &found.close[i];
        Table results;
        results
            .add("close", ofPoint,
                 [](const CloseCases* one) { return one != nullptr ? std::int64_t{one->all} : nullInteger; })
            .add("earlier", ofPoint,
                 [](const CloseCases* one) { return one != nullptr ? std::int64_t{one->earlier} : nullInteger; })
            .add("role", ofPoint,
                 [](const CloseCases* one) { return one != nullptr ? QString(roleOf(*one).name) : QString(); });
        std::vector<StyleCategory> categories;
        for (const KnoxRole& role : knoxRoles())
            categories.push_back({role.name, role.label, role.colour, role.colour == palette::silver ? 1 : 1.6});
        if (found.close.size() < points.size())
            categories.push_back({{}, tr("No time"), palette::paper, 1});
        run.write(mOutput, inputWith(points, results), categoryStyle("role", categories));
    }

    PointInputs mPoints;
    TimeInputs mTimes;
    SimulationInputs mSimulation;
    Input<double> mDistance;
    Input<double> mTimeWindow;
    Input<int> mDistanceBands;
    Input<int> mTimeBands;
    Output mOutput;
    Output mNearRepeatOutput;
    Output mSummaryOutput;
};

const Registered<KnoxAlgorithm> knoxEntry;

} // namespace
} // namespace clusterscope
