#include "io/layers/points/case_labels.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/quadrat/quadrat_results.h"
#include "processing/quadrat/temporal_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_inputs.h"
#include "ui/charts/plot.h"
#include "ui/styles/period_styles.h"
#include "ui/styles/vector_styles.h"

#include <numeric>

namespace clusterscope {
namespace {

class TemporalQuadrat final : public Algorithm {
public:
    static About about() {
        return {
            .id = "temporalquadrat",
            .name = tr("Quadrat test in time"),
            .family = Family::Time,
            .questions = {{Holding::Points, 4, tr("Do they come in bursts over time?")}},
            .tags = tr("temporal, time, dates, epidemic curve, intervals, chi-square, season, quadrat"),
            .purpose = tr("Tests whether cases come at a steady rate or in bursts, from their counts in equal "
                          "intervals of time. It does not look at where they are."),
            .definition =
                tr("Each interval holds its start but not its end, and expects cases in proportion to its length. "
                   "Chi-square is the sum of (observed - expected)² / expected. The two-sided Monte Carlo p-value "
                   "decides the pattern, or without simulations twice the smaller tail of chi-square.\n\n"
                   "Without a start or an end, the study runs from the first case to the last. A short interval there "
                   "is sure to hold a case, so it joins its neighbour if it expects fewer than 2."),
            .reference = referencesTo({Work::Skelton1996}),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}, {"TIME_FIELD", "onset"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Cases"), LayerKind::Table)
            .suggests(ColumnMeaning::Cases)
            .help(tr("A point, or a row of a table, for each case."));
        mTimes.declareField(schema);
        mCases =
            schema.field("CASES", tr("Cases in each row"))
                .optional()
                .section(Section::Data)
                .help(tr("For a table of totals, such as the new cases of each day. If empty, each row is one case."));
        mTimes.declareSteps(schema);
        allOnlyWith(mTimes.field.isGiven(), {mTimes.step, mTimes.unit, mTimes.start, mTimes.end});
        mPoints.declareStudyArea(schema).help(tr("Points outside it are left out."));
        mPoints.declareGroups(schema);
        mSimulation.declareWithApproximation(schema);
        mPoints.shareSeed(mSimulation);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Intervals"), LayerKind::Table)
                .optional()
                .help(tr("Each with its start, its last day or number (end), count, expected, and residual: (count - "
                         "expected) / sqrt(expected)."));
        mPointsOutput =
            schema.layerOutput("POINTS", tr("Cases by interval"), LayerKind::Points)
                .optional()
                .help(tr(
                    "The cases with their interval's start, end and residual. With dates, the Temporal Controller can "
                    "play them."));
        mSummaryOutput = declareSummaryOutput(schema);
        schema.reportOutput();
        schema.textOutput("PATTERN", tr("Pattern: clustered, dispersed or random"));
        schema.numberOutput("NUM_INTERVALS", tr("Number of intervals"));
        schema.numberOutput("VMR", tr("Variance-to-mean ratio"));
        schema.numberOutput("CHI2", tr("Chi-square"));
        schema.numberOutput("DF", tr("Degrees of freedom"));
        schema.numberOutput("P_VALUE", tr("Two-sided p-value"));
        schema.numberOutput("P_CLUSTERED", tr("Upper tail of chi-square"));
    }

    void analyse(Run& run) const override {
        const std::optional<PointSet> points = readPoints(run);
        const std::vector<std::uint32_t> rows =
            points ? std::vector(points->rows().begin(), points->rows().end()) : allRows(run);
        const std::vector<std::size_t> casesOfRow = readCases(run, rows);
        const PointTimes times(run, mTimes, rows);
        const CaseTimes all = times.of(rows);
        const std::size_t cases = std::accumulate(casesOfRow.begin(), casesOfRow.end(), std::size_t{0});
        IntervalAnswer found{all,
                             mTimes.readSteps(run, all, std::clamp<std::size_t>(cases / 5, 4, 40), limits::periods)};
        const auto countsOf = [&](std::span<const std::uint32_t> some) {
            return found.steps.counts(times.of(some).values, itemsAt(casesOfRow, some));
        };
        const std::vector<std::int64_t> counts = countsOf(rows);
        const std::vector<double> lengths = found.steps.fitForTest(std::accumulate(counts.begin(), counts.end(), 0.0));
        tellOfSteps(run, found);
        run.mainLedger().counted.cases = std::accumulate(counts.begin(), counts.end(), 0.0);

        const Simulation simulation = mSimulation.readChecked(run, 2);
        const Progress progress = run.progress();
        found.test = testIntervals(countsOf(rows), lengths, simulation, progress.part(0, 0.5));
        doubtTest(run, found.test);
        const auto ofGroup = [&](auto& group, auto& part) {
            return headline(testIntervals(countsOf(group.rows), lengths, simulation, part));
        };
        const Table summary = points
                                  ? summariseGroups(run, *points, headline(found.test), progress.part(0.5, 1), ofGroup)
                                  : Table().addRow(headline(found.test));
        write(run, rows, found);
        run.write(mSummaryOutput, tableOf(summary));
        run.writeReport([&](Report& report) {
            describe(report, run, found);
            reportIntervals(report, found, simulation.alpha);
            if (points)
                reportGroups(report, *points, summary,
                             {{"vmr", "VMR"}, {"p_value", tr("p-value")}, {"pattern", tr("Pattern")}});
        });
        run.results(headline(found.test));
    }

    void describe(Report& report, const Run& run, const IntervalAnswer& found) const {
        const TimeSteps& steps = found.steps;
        report
            .method(trn("In a quadrat test in time (%1), the cases of %2 were counted in %n interval of %3, and "
                        "compared with one steady rate by a two-sided chi-square statistic.",
                        "In a quadrat test in time (%1), the cases of %2 were counted in %n intervals of %3, and "
                        "compared with one steady rate by a two-sided chi-square statistic.",
                        steps.count(), cite(report, Work::Skelton1996),
                        found.times.spanText(steps.bounds().front(), steps.lastOf(steps.count() - 1)), steps.length()))
            .method(simulationsMethod(mSimulation.read(run)));
    }

    std::optional<PointSet> readPoints(const Run& run) const {
        for (const Handle& input : std::initializer_list<Handle>{mPoints.area, mPoints.extent, mPoints.groupField})
            if (run.has(input) && !run.source().hasGeometry())
                refuse(tr("%1 needs a layer of points, and %2 is a table. Leave it empty, or put the cases on the map "
                          "with Import cases.",
                          input.title(), inQuotes(run.source().name())));
        // A case without a place still has a time.
        if (!mPoints.hasStudyArea(run) && !run.has(mPoints.groupField))
            return std::nullopt;
        PointSet::Request request = mPoints.request(run, 2);
        request.repeats.harm = RepeatRule::Harm::None;
        return mPoints.read(run, request, {.count = mCases});
    }

    std::vector<std::uint32_t> allRows(const Run& run) const {
        std::vector<std::uint32_t> rows(run.source().rowCount());
        requireRows(run.source(), rows.size());
        std::iota(rows.begin(), rows.end(), 0U);
        run.log().summarise(
            run.has(mCases) ? trn("%n row of %1.", "%n rows of %1.", rows.size(), inQuotes(run.source().name()))
                            : trn("%n row of %1, each taken for one case.", "%n rows of %1, each taken for one case.",
                                  rows.size(), inQuotes(run.source().name())));
        mPoints.askAboutRows(run, {.count = mCases});
        return rows;
    }

    /// The cases of every row of the layer, with 0 for those that are not among `rows`.
    std::vector<std::size_t> readCases(const Run& run, std::span<const std::uint32_t> rows) const {
        const std::vector<std::size_t> given = run.has(mCases)
                                                   ? readHeadCounts(run.source(), rows, run[mCases], run.log())
                                                   : std::vector<std::size_t>(rows.size(), 1);
        if (given.size() >= 10 && given.front() < given.back() && std::ranges::is_sorted(given))
            run.log().doubt(tr("%1 never falls from one row to the next. If it is a running total, give the new cases "
                               "of each time instead.",
                               inQuotes(run[mCases])));
        std::vector<std::size_t> ofRow(run.source().rowCount());
        for (std::size_t i = 0; i < rows.size(); ++i)
            ofRow[rows[i]] = given[i];
        return ofRow;
    }

    void doubtTest(const Run& run, const QuadratTest& test) const {
        if (test.simulated.empty() && test.isSparse())
            run.log().doubt(tr("Some intervals expect very few cases, so the p-value is rough. Ask for simulations, or "
                               "use longer intervals."));
        if (test.pattern == QuadratPattern::Dispersed && !run.has(mCases))
            run.log().doubt(tr("Cases seldom come so evenly, but the rows of a table of totals do. If this is one, "
                               "give its counts as %1.",
                               mCases.title()));
    }

    void tellOfSteps(const Run& run, const IntervalAnswer& found) const {
        if (const QString spacing = found.steps.spacing(); !spacing.isEmpty())
            run.log().read(
                tr("The times come only in steps of %1, so each interval expects cases by the steps that it holds.",
                   spacing));
        if (!run.has(mTimes.start) || !run.has(mTimes.end))
            run.log().warn(
                tr("The study was taken to be %1. If cases were looked for before or after, give %2 and %3: quiet time "
                   "counts too.",
                   found.times.spanText(found.steps.bounds().front(), found.steps.lastOf(found.steps.count() - 1)),
                   mTimes.start.name(), mTimes.end.name()));
    }

    static Row headline(const QuadratTest& test) {
        return {{"pattern", patternName(test.pattern)},
                {"num_intervals", test.counts.size()},
                {"vmr", test.vmr},
                {"chi2", test.chiSquare},
                {"df", test.degreesOfFreedom},
                {"p_value", test.pValue},
                {"p_clustered", test.pClustered}};
    }

    static Table boundsTable(const IntervalAnswer& found, std::span<const std::size_t> intervals) {
        Table table;
        addTimeColumn(table, "start", valuesOf(intervals, [&](std::size_t one) { return found.steps.bounds()[one]; }),
                      found.times.areDates);
        addTimeColumn(table, "end", valuesOf(intervals, [&](std::size_t one) { return found.steps.lastOf(one); }),
                      found.times.areDates);
        return table;
    }

    void write(Run& run, std::span<const std::uint32_t> rows, const IntervalAnswer& found) const {
        const QuadratTest& test = found.test;
        std::vector<std::size_t> intervals(found.steps.count());
        std::iota(intervals.begin(), intervals.end(), 0);
        run.write(mOutput, tableOf(boundsTable(found, intervals)
                                       .add("count", test.counts)
                                       .add("expected", test.expected)
                                       .add("residual", test.residuals)));
        intervals.clear();
        std::vector<std::uint32_t> counted;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (const std::optional<std::size_t> interval = found.steps.at(found.times.values[i])) {
                intervals.push_back(*interval);
                counted.push_back(rows[i]);
            }
        }
        const VectorStyle style = graduatedStyle("residual", residualClasses());
        run.write(mPointsOutput,
                  inputWith(run.source(), counted,
                            boundsTable(found, intervals)
                                .add("residual", intervals, [&](std::size_t one) { return test.residuals[one]; })),
                  found.times.areDates ? lastingStyle(style) : style);
    }

    PointInputs mPoints;
    TimeInputs mTimes;
    SimulationInputs mSimulation;
    Input<QString> mCases;
    Output mOutput;
    Output mPointsOutput;
    Output mSummaryOutput;
};

const Registered<TemporalQuadrat> temporalQuadratEntry;

} // namespace
} // namespace clusterscope
