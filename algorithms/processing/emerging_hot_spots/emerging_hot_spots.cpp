#include "processing/emerging_hot_spots/emerging_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "ui/styles/period_styles.h"

namespace clusterscope {
namespace {

class EmergingHotSpots final : public Algorithm {
public:
    static About about() {
        return {
            .id = "emerginghotspots",
            .name = tr("Emerging hot spots"),
            .family = Family::When,
            .questions = {{Holding::Points, 10, tr("Which hot spots are new, and which last?")},
                          {Holding::Areas, 8, tr("Which hot spots are new, and which last?")}},
            .tags =
                tr("space-time cube, gi*, trend, mann-kendall, new, persistent, intensifying, sporadic, time, arcgis"),
            .purpose = tr("Tells which hot spots are new, which last and which are fading. It takes dated points, or "
                          "values or cases by area and period, with no cube to build first."),
            .definition =
                tr("Gi* is tested for each area in each of at least 10 equal periods, as in Hot spots, with one "
                   "correction over all of them. Mann and Kendall's test gives the trend of each area's Gi*.\n\n"
                   "An area that is hot in at least 90% of the periods is historical if it is not so in the last, "
                   "intensifying or diminishing with a significant trend, and otherwise persistent. Any other that is "
                   "hot in the last is oscillating if it was ever cold, new if it was never hot before, consecutive "
                   "after one unbroken run, and otherwise sporadic. Cold spots mirror these."),
            .reference = referencesTo({Work::Ord1995, Work::Mann1945}),
            .example = {{"INPUT", "districts.shp"},
                        {"POPULATION", "population"},
                        {"NAME_FIELD", "name"},
                        {"CASE_POINTS", "cases.gpkg"},
                        {"TIME_FIELD", "onset"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        mSpots.declare(schema, true);
        mBaseline =
            schema.choice<SpotBaseline>("BASELINE", tr("Compare with"), {tr("The same period"), tr("All periods")})
                .advanced()
                .section(Section::Chance)
                .help(tr("Against all periods, as in ArcGIS, a rise everywhere makes every area hot."));
        mTimeLag = schema.integer("TIME_LAG", tr("Earlier periods as neighbours"), 0)
                       .between(0, 100)
                       .advanced()
                       .section(Section::Chance)
                       .onlyWith(!mBaseline.is(SpotBaseline::EachPeriod))
                       .help(tr("Only against all periods. 1 resembles ArcGIS, and triples the false trends."));
        mSpots.declareLocalTests(schema);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Emerging hot spots"), LayerKind::Areas)
                .optional()
                .help(tr(
                    "The areas with their category; n_hot and n_cold, counts of periods; last_gi_z; trend_z and "
                    "trend_p; and history, a letter for each period: H, C or a dot, and h or c for a spot that did not "
                    "pass the correction. was_before is 1 for a new spot that has those in a quarter of the earlier "
                    "periods."));
        mByPeriod =
            schema.layerOutput("BY_PERIOD", tr("Hot spots by period"), LayerKind::Areas)
                .extra()
                .help(tr("Each area once for each period, with gi_z, p_value, q_value and bin. The Temporal Controller "
                         "plays it."));
        mSpots.declareReport(schema);
        schema.numberOutput("NUM_HOT", tr("Number of areas in a hot category"));
        schema.numberOutput("NUM_COLD", tr("Number of areas in a cold category"));
        schema.numberOutput("NUM_NEW", tr("Number of new hot spots"));
        schema.numberOutput("NUM_PERIODS", tr("Number of periods"));
        schema.numberOutput("P_VALUE", tr("P-value of all areas and periods: the least q-value"));
    }

    void analyse(Run& run) const override {
        const SpotStudy study = readSpotStudy(run, mSpots);
        const EmergingSettings settings{run[mBaseline], static_cast<std::size_t>(run[mTimeLag]),
                                        mSpots.simulation.readChecked(run, 2), run[mSpots.correction]};
        if (settings.timeLag > 0 && settings.baseline == SpotBaseline::EachPeriod)
            refuse(tr("%1 needs all periods as %2. Choose that, or set it to 0.", mTimeLag.title(), mBaseline.title()));
        if (settings.timeLag > 0)
            run.log().doubt(tr("With earlier periods as neighbours, successive values of Gi* share their data: about "
                               "15% of areas without a trend then seem to have one."));
        const EmergingAnswer answer{study, settings,
                                    findEmergingSpots(study.given(), study.neighbours, settings, run.progress())};
        doubtSpotTest(run, mSpots, answer.found.cells);
        doubtCategories(run.log(), answer);

        study.write(run, mOutput, areaTable(answer),
                    answer.categories().style("if({was_before} = 1, 'seemingly ' || {category}, {category})", study));
        if (run.wants(mByPeriod))
            study.write(run, mByPeriod, periodTable(answer),
                        periodStyle(SpotMap::ofBins(answer.found.cells, settings.correction).style("bin", study),
                                    "period", study.periods));
        const QStringList verdict = emergingVerdict(answer) << spotTestText(run, mSpots, study);
        run.logVerdict(verdict);
        run.writeReport([&](Report& report) {
            describe(report, run, study, settings);
            reportEmergingSpots(report, verdict, answer);
        });
        run.results({{"num_hot", answer.areasOf(1).size()},
                     {"num_cold", answer.areasOf(-1).size()},
                     {"num_new", std::ranges::count(answer.found.areas, SpotCategory{SpotHistory::New, 1},
                                                    &EmergingArea::category)},
                     {"num_periods", study.periods.size()},
                     {"p_value", leastQOf(answer.found.cells)}});
    }

    void describe(Report& report, const Run& run, const SpotStudy& study, const EmergingSettings& settings) const {
        describeSpotStudy(report, run, mSpots, study);
        report
            .method(trn("The Gi* statistic (%1) was computed for each place in %n period.",
                        "The Gi* statistic (%1) was computed for each place in each of %n periods.",
                        study.periods.size(), cite(report, Work::Ord1995)))
            .method(settings.baseline == SpotBaseline::EachPeriod ? tr("Each period was compared with itself.")
                                                                  : tr("All periods were compared together."));
        if (settings.timeLag > 0)
            report.method(trn("Neighbours included %n earlier period.", "Neighbours included %n earlier periods.",
                              settings.timeLag));
        describeLocalTests(report, run, mSpots);
        report.method(tr("The trend of each place's Gi* was judged by the Mann-Kendall test (%1).",
                         cite(report, Work::Mann1945)));
    }

    static Table areaTable(const EmergingAnswer& answer) {
        const std::vector<EmergingArea>& areas = answer.found.areas;
        std::vector<QString> histories(areas.size());
        for (std::size_t area = 0; area < areas.size(); ++area)
            histories[area] = answer.history(area);
        const auto periodsWith = [](char letter) {
            return [=](const QString& history) { return history.isNull() ? nullInteger : history.count(letter); };
        };
        Table table;
        table
            .add("category", areas,
                 [](const EmergingArea& area) {
                     return std::isnan(area.trendZ) ? QString() : historyClass({area.category}).value;
                 })
            .add("n_hot", histories, periodsWith('H'))
            .add("n_cold", histories, periodsWith('C'))
            .add("last_gi_z", std::span(answer.found.cells).last(areas.size()), &LocalStatistic::giZ)
            .add("trend_z", areas, &EmergingArea::trendZ)
            .add("trend_p", areas, &EmergingArea::trendP)
            .add("history", histories)
            .add("was_before", areas,
                 [](const EmergingArea& area) { return std::int64_t{area.wasSpotBefore ? 1 : 0}; });
        return table;
    }

    static Table periodTable(const EmergingAnswer& answer) {
        std::vector<QString> labels;
        for (const Period& period : answer.study.periods)
            labels.insert(labels.end(), answer.study.rows.size(), period.label());
        Table table = answer.study.countColumns(labels.size());
        addSpotColumns(table.add("period", labels), answer.found.cells, answer.settings.correction);
        return table;
    }

    SpotInputs mSpots;
    Input<SpotBaseline> mBaseline;
    Input<int> mTimeLag;
    Output mOutput;
    Output mByPeriod;
};

const Registered<EmergingHotSpots> emergingHotSpotsEntry;

} // namespace
} // namespace clusterscope
