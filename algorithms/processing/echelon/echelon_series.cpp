#include "io/areas/counts.h"
#include "methods/echelon/echelon.h"
#include "processing/echelon/echelon_results.h"
#include "processing/echelon/series_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/areas/area_surface.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "ui/styles/period_styles.h"

namespace clusterscope {
namespace {

class EchelonSeries final : public Algorithm {
public:
    static About about() {
        return {
            .id = "echelonseries",
            .name = tr("Echelons over time"),
            .family = Family::Echelon,
            .questions = {{Holding::Areas, 11, tr("Has the map grown simpler or more complex?")}},
            .tags = tr("dendrogram, stage, cycles, complexity, trend, time series, years"),
            .purpose = tr("Shows whether a spatial pattern has become simpler or more complex. Give it one field for "
                          "each year or period."),
            .definition = tr("Runs Echelon analysis on each field with the same neighbours, and lists the stage (the "
                             "number of peaks), the cycles and the six indicators in the order of the fields. With a "
                             "scope to merge down to, each field gets its own number of cycles."),
            .reference = referencesTo({Work::Kajinishi2021}),
            .example = {{"INPUT", "districts.shp"},
                        {"FIELDS", QStringList{"rate_2021", "rate_2022", "rate_2023", "rate_2024"}}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Areas"), LayerKind::Table)
            .help(tr("Polygons, or points that stand for areas. With a neighbour file or links, a table will do."));
        mFields = schema.fields("FIELDS", tr("Values"))
                      .section(Section::Data)
                      .namesTheRun(3)
                      .help(tr("One field for each period, from the earliest."));
        mNames.declare(schema);
        mNeighbours.declare(schema);
        mMerging.declare(schema);
        mTables.declareEncoding(schema, mNeighbours.areListed());
        mOutput =
            schema.layerOutput("OUTPUT", tr("Complexity over time"), LayerKind::Table)
                .optional()
                .help(
                    tr("For each field: stage, cycles, the six indicators, the stage before merging (unmerged) and the "
                       "code of the dendrogram's shape."));
        mProfiles = schema.layerOutput("PROFILES", tr("Echelon profiles"), LayerKind::Table)
                        .extra()
                        .help(tr("Divergence, scope, bunching and stacking for each field and cycle."));
        mAreas =
            schema.layerOutput("AREAS", tr("Echelons of each field"), LayerKind::Areas)
                .extra()
                .help(
                    tr("The input once for each field, as Echelon analysis writes it. Filter it by field to map one."));
        mStageChart = schema.fileOutput("STAGE_CHART", tr("Stage chart"), tr(chartFileFilter))
                          .extra()
                          .help(tr("Where each period stands among the shapes of dendrogram. The report has it too."));
        schema.reportOutput();
        schema.numberOutput("FIRST_STAGE", tr("Stage of the first field"));
        schema.numberOutput("LAST_STAGE", tr("Stage of the last field"));
    }

    void analyse(Run& run) const override {
        const AreaSet places = mNeighbours.readPlaces(run);
        std::vector<EchelonSnapshot> series;
        for (const QString& field : run[mFields])
            series.push_back({field, readSurfaceField(run, field)});
        if (series.empty())
            refuse(tr("%1 is empty. Choose a field for each period.", mFields.title()));

        const std::vector<std::uint32_t> rows = eachRowAnArea(places.size()).firstRows;
        const Graph neighbours = mNeighbours.read(run, places, rows, run.progress().part(0, 0.4));
        const double share = 0.6 / static_cast<double>(series.size());
        for (double done = 0.4; EchelonSnapshot & one : series) {
            const Progress part = run.progress().part(done, done + share);
            one.merged =
                mMerging.merged(run, findEchelons(one.values, neighbours, part.part(0, 0.7)), part.part(0.7, 1));
            done += share;
        }

        const auto shapeOf = [](const EchelonSnapshot& one) { return shapeCodeOf(one.merged.tree); };
        run.write(mOutput, tableOf(seriesTable(series).add("shape_code", series, shapeOf)));
        writeDetails(run, series, rows);
        if (run.wants(mStageChart))
            run.writeChart(mStageChart, stageChartOf(series));
        run.writeReport([&](Report& report) {
            reportEchelonSeries(report, series, places, mNames.of(run, rows).spoken(run.log()));
            report
                .method(tr("The peaks and foundations of each of the fields %1 were found by echelon analysis (%2).",
                           listInQuotes(run[mFields]), cite(report, Work::Kajinishi2021)))
                .method(neighboursMethod(run, mNeighbours, places));
            if (const std::optional<int> cycles = run[mMerging.maxCycles])
                report.method(trn("Peaks were merged down to at most %n cycle.",
                                  "Peaks were merged down to at most %n cycles.", *cycles));
            if (const std::optional<double> scope = run[mMerging.minScope])
                report.method(
                    tr("Peaks were merged down to the cycle at which the scope reached %1.", numberText(*scope)));
        });
        run.result("FIRST_STAGE", series.front().merged.tree.peakCount());
        run.result("LAST_STAGE", series.back().merged.tree.peakCount());
    }

    void writeDetails(Run& run, std::span<const EchelonSnapshot> series, std::span<const std::uint32_t> rows) const {
        Table profiles;
        Table areas;
        std::vector<std::uint32_t> repeatedRows;
        std::vector<Period> periods;
        for (const EchelonSnapshot& one : series) {
            periods.push_back({one.field, one.field});
            const auto withField = [&](Table table) {
                return table.add({"field", std::vector(table.rowCount(), one.field)});
            };
            profiles.append(withField(profileTable(one.merged.steps.back().profile)));
            if (run.wants(mAreas)) {
                areas.append(withField(cellTable(one.merged.tree, one.values, rows)));
                repeatedRows.insert(repeatedRows.end(), rows.begin(), rows.end());
            }
        }
        run.write(mProfiles, tableOf(profiles));
        if (run.wants(mAreas))
            run.write(mAreas, inputWith(run.source(), repeatedRows, areas),
                      periodStyle(echelonKindStyle(), "field", periods));
    }

    Input<QStringList> mFields;
    AreaNameInputs mNames;
    TableInputs mTables;
    NeighbourInputs mNeighbours{mNames, mTables};
    MergingInputs mMerging;
    Output mOutput;
    Output mProfiles;
    Output mAreas;
    Output mStageChart;
};

const Registered<EchelonSeries> echelonSeriesEntry;

} // namespace
} // namespace clusterscope
