#include "io/layers/case_labels.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/quadrat/quadrat_results.h"
#include "processing/quadrat/temporal_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/groups.h"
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
            .reference = tr("Skelton, A. G. (1996). Quadrat analysis software for the detection of spatial or temporal "
                            "clustering. Statistics in Medicine 15."),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}, {"TIME_FIELD", "onset"}},
        };
    }

private:
    void declare(ParameterSchema& schema) const override {
        schema.layer("INPUT", tr("Cases"), LayerKind::Table).help(tr("A point, or a row of a table, for each case."));
        declareTimeField(schema);
        schema.field("CASES", tr("Cases in each row"))
            .optional()
            .help(tr("For a table of totals, such as the new cases of each day. If empty, each row is one case."));
        declareTimeSteps(schema);
        schema.studyArea().help(tr("Points outside it are left out."));
        schema.groups();
        schema.simulation();
        schema.layerOutput("OUTPUT", tr("Intervals"), LayerKind::Table)
            .optional()
            .help(tr("Each with its start, its last day or number (end), count, expected, and residual: (count - "
                     "expected) / sqrt(expected)."));
        schema.layerOutput("POINTS", tr("Cases by interval"), LayerKind::Points)
            .optional()
            .help(tr("The cases with their interval's start, end and residual. With dates, the Temporal Controller can "
                     "play them."));
        schema.summaryOutput();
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
        const PointTimes times(run, rows, tr("Such cases were left out."));
        const CaseTimes all = times.of(rows);
        const std::size_t cases = std::accumulate(casesOfRow.begin(), casesOfRow.end(), std::size_t{0});
        IntervalAnswer found{all, readTimeSteps(run, all, std::clamp<std::size_t>(cases / 5, 4, 40), limits::periods)};
        const auto countsOf = [&](std::span<const std::uint32_t> some) {
            return found.steps.counts(times.of(some).values, itemsAt(casesOfRow, some));
        };
        const std::vector<std::int64_t> counts = countsOf(rows);
        const std::vector<double> lengths = found.steps.fitForTest(std::accumulate(counts.begin(), counts.end(), 0.0));
        tellOfSteps(run, found);

        const Simulation simulation = run.checkedSimulation(2);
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
        run.write("SUMMARY", tableOf(summary));
        run.writeReport([&](Report& report) {
            reportIntervals(report, found, simulation.alpha);
            if (points)
                reportGroups(report, *points, summary,
                             {{"vmr", "VMR"}, {"p_value", tr("p-value")}, {"pattern", tr("Pattern")}});
        });
        run.results(headline(found.test));
    }

    static std::optional<PointSet> readPoints(const Run& run) {
        for (const char* name : {"AREA", "EXTENT", "GROUP_FIELD"})
            if (run.has(name) && !run.source().hasGeometry())
                refuse(run.title(name), " needs a layer of points, and ", inQuotes(run.source().name()),
                       " is a table. Leave it empty, or put the cases on the map with Import cases.");
        // A case without a place still has a time.
        if (!run.has("AREA") && !run.has("EXTENT") && !run.has("GROUP_FIELD"))
            return std::nullopt;
        PointSet::Request request = run.pointRequest(2);
        request.repeats.harm = RepeatRule::Harm::None;
        return run.points(request);
    }

    static std::vector<std::uint32_t> allRows(const Run& run) {
        std::vector<std::uint32_t> rows(run.source().rowCount());
        requireRows(run.source(), rows.size());
        std::iota(rows.begin(), rows.end(), 0U);
        run.log().summarise(countText(rows.size(), "row"), " of ", inQuotes(run.source().name()),
                            run.has("CASES") ? "." : ", each taken for one case.");
        run.doubtRowsAsCases();
        return rows;
    }

    /// For every row of INPUT; 0 for those that are not among `rows`.
    static std::vector<std::size_t> readCases(const Run& run, std::span<const std::uint32_t> rows) {
        const std::vector<std::size_t> given = run.has("CASES")
                                                   ? readHeadCounts(run.source(), rows, run.text("CASES"), run.log())
                                                   : std::vector<std::size_t>(rows.size(), 1);
        if (given.size() >= 10 && given.front() < given.back() && std::ranges::is_sorted(given))
            run.log().doubt(inQuotes(run.text("CASES")), " never falls from one row to the next. If it is a running "
                                                         "total, give the new cases of each time instead.");
        std::vector<std::size_t> ofRow(run.source().rowCount());
        for (std::size_t i = 0; i < rows.size(); ++i)
            ofRow[rows[i]] = given[i];
        return ofRow;
    }

    static void doubtTest(const Run& run, const QuadratTest& test) {
        if (test.simulated.empty() && test.isSparse())
            run.log().doubt("Some intervals expect very few cases, so the p-value is rough. Ask for simulations, or "
                            "use longer intervals.");
        if (test.pattern == QuadratPattern::Dispersed && !run.has("CASES"))
            run.log().doubt("Cases seldom come so evenly, but the rows of a table of totals do. If this is one, give "
                            "its counts as ",
                            run.title("CASES"), ".");
    }

    static void tellOfSteps(const Run& run, const IntervalAnswer& found) {
        if (const QString spacing = found.steps.spacing(); !spacing.isEmpty())
            run.log().read("The times come only in steps of ", spacing,
                           ", so each interval expects cases by the steps that it holds.");
        if (!run.has("START") || !run.has("END"))
            run.log().warn(
                "The study was taken to be ",
                found.times.spanText(found.steps.bounds().front(), found.steps.lastOf(found.steps.count() - 1)),
                ". If cases were looked for before or after, give START and END: quiet time counts too.");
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

    static void write(Run& run, std::span<const std::uint32_t> rows, const IntervalAnswer& found) {
        const QuadratTest& test = found.test;
        std::vector<std::size_t> intervals(found.steps.count());
        std::iota(intervals.begin(), intervals.end(), 0);
        run.write("OUTPUT", tableOf(boundsTable(found, intervals)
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
        run.write("POINTS",
                  inputWith(run.source(), counted,
                            boundsTable(found, intervals)
                                .add("residual", intervals, [&](std::size_t one) { return test.residuals[one]; })),
                  found.times.areDates ? lastingStyle(style) : style);
    }
};

const Registered<TemporalQuadrat> temporalQuadratEntry;

} // namespace
} // namespace clusterscope
