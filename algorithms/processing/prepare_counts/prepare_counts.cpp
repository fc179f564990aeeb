#include "processing/prepare_counts/prepare_counts_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/privacy/small_counts.h"
#include "ui/styles/class_breaks.h"
#include "ui/styles/period_styles.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class PrepareCounts final : public Algorithm {
public:
    static About about() {
        return {
            .id = "preparecounts",
            .name = tr("Prepare counts"),
            .family = Family::Prepare,
            .questions = {{Holding::Areas, 13, tr("How many cases has each area?")}},
            .tags = tr("tidy, join, table, count points in polygons, line list, expected, standardise, data check"),
            .purpose = tr(
                "Turns case points, or tables in any layout, into one layer with cases, population and expected cases "
                "by area and period. Check in its report how the data were read, then run any method on those fields."),
            .definition =
                tr("The counts are read exactly as the disease map and the scans read them. A point is counted once, "
                   "in the first area that holds it; cases in no area are counted in the report.\n\n"
                   "Expected cases apply each stratum's rate to the area's population. Give them to a later step as "
                   "its expected cases, which keeps the adjustment."),
            .reference = referencesTo({Work::Wickham2014}),
            .example = {{"INPUT", "districts.shp"},
                        {"ID_FIELD", "id"},
                        {"CASES_TABLE", "counts_by_month.csv"},
                        {"TIME_FIELD", "month"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Areas"), LayerKind::Areas).help(tr("Polygons, or points that stand for them."));
        mCounts.declare(schema, {.controls = true, .binning = TimeBinning::OnRequest, .casePoints = true});
        // This is for models, and the panel does not offer it.
        mCountField = schema.text("COUNT_FIELD", tr("Add only the cases, in a field called"))
                          .optional()
                          .advanced()
                          .onlyWith(false)
                          .help(tr("For a model that needs the areas' other fields as they are."));
        mSuppression.declare(schema);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Prepared counts"), LayerKind::Areas)
                .optional()
                .help(tr(
                    "The areas with cases, population and expected, and controls if given; NULL where a count is "
                    "missing. With periods, each area once for each, with period, start and end. A field of the areas "
                    "with one of these names gets _2."));
        mCounts.privacy.declareWithReport(schema);
        schema.numberOutput("TOTAL_CASES", tr("Total cases"));
        schema.numberOutput("NUM_AREAS", tr("Number of areas"));
        schema.numberOutput("NUM_PERIODS", tr("Number of periods"));
    }

    void analyse(Run& run) const override {
        const AreaSet places = readAreas(run.source(), run.log(), run.reading(), Plane::Measuring::OnGlobe);
        const CountData data = mSuppression.read(run, mCounts, places, Baseline::Any);
        const std::vector<bool> isBlank = mSuppression.blanksIn(run, data.counts);
        run.progress().report(0.5);
        const QString casesField = run.has(mCountField) ? run[mCountField] : "cases";
        const Table table = tidyCounts(data, isBlank, casesField, run.has(mCountField));
        const std::vector<std::uint32_t> rows = data.rowsOfCells();
        Features features = mSuppression.withoutOwnCounts(run, mCounts, data, inputWith(run.source(), rows, table));
        features.resultsKeepNames = true;
        features.doubts = run.log().doubts();
        run.write(mOutput, features,
                  periodStyle(graduatedStyle(casesField, sequentialClasses(classBreaks(
                                                             knownCounts(data.counts, data.counts.cases, isBlank),
                                                             ClassMethod::NaturalBreaks, 5))),
                              "period", data.periods));
        // In a model, the next step adds the population and gives the verdict.
        if (!run.has(mCountField))
            run.logVerdict(preparedVerdict(data));
        run.writeReport([&](Report& report) {
            describe(report, run, data);
            report.method(mSuppression.method(run));
            reportPreparedCounts(report, places, data, isBlank);
        });
        run.result("TOTAL_CASES", totalOf(data.counts.cases));
        run.result("NUM_AREAS", data.counts.areas);
        run.result("NUM_PERIODS", data.counts.periods);
    }

    void describe(Report& report, const Run& run, const CountData& data) const {
        report.method(countsMethod(data))
            .method(expectedCasesMethod(run, mCounts, data))
            .method(tr("They were written as a tidy table, with a row for each area and period (%1).",
                       cite(report, Work::Wickham2014)));
    }

    static Table tidyCounts(const CountData& data, const std::vector<bool>& isBlank, const QString& casesField,
                            bool casesOnly) {
        const AreaCounts& counts = data.counts;
        Table table = periodColumns(data);
        table.add(casesField, knownCounts(counts, counts.cases, isBlank));
        if (casesOnly)
            return table;
        table.add("population", knownCounts(counts, counts.population))
            .add("expected", knownCounts(counts, counts.expected));
        if (!counts.controls.empty())
            table.add("controls", knownCounts(counts, counts.controls, isBlank));
        return table;
    }

    static Table periodColumns(const CountData& data) {
        Table table;
        if (data.periods.empty())
            return table;
        std::vector<const Period*> periods;
        for (const Period& period : data.periods)
            periods.insert(periods.end(), data.counts.areas, &period);
        table.add("period", periods, &Period::label);
        if (data.periods.front().firstDay.isValid())
            return table.add("start", periods, &Period::firstDay).add("end", periods, &Period::lastDay);
        return table.add("start", periods, &Period::start).add("end", periods, &Period::end);
    }

    static std::vector<double> knownCounts(const AreaCounts& counts, const std::vector<double>& values,
                                           const std::vector<bool>& isBlank = {}) {
        std::vector<double> known(counts.cellCount(), nullNumber);
        for (std::size_t cell = 0; cell < values.size(); ++cell)
            known[cell] = counts.missing[cell] || (!isBlank.empty() && isBlank[cell]) ? nullNumber : values[cell];
        return known;
    }

    CountInputs mCounts;
    SuppressionInputs mSuppression;
    Input<QString> mCountField;
    Output mOutput;
};

const Registered<PrepareCounts> prepareCountsEntry;

} // namespace
} // namespace clusterscope
