#include "methods/relative_risk/relative_risk.h"
#include "processing/analyse_cases/case_tests.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/point_methods.h"
#include "processing/shared/scan/cluster_layer.h"
#include "ui/charts/plot.h"
#include "ui/styles/cluster_styles.h"
#include "ui/styles/period_styles.h"
#include "ui/styles/raster_styles.h"

#include <numeric>

namespace clusterscope {
namespace {

class AnalyseCasesAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "analysecases",
            .name = tr("Analyse cases"),
            .family = Family::Start,
            .questions = {{Holding::Points, 1, tr("Are they clustered? Where, and when?")}},
            .tags = tr("analyze, cluster, outbreak, hotspot, disease, risk, population, start, where, when"),
            .purpose =
                tr("Tells whether cases are clustered beyond chance, at what scale, where and when. There is no "
                   "distance or method to choose. Give a population or controls if you can: without, it can only "
                   "compare with an even spread."),
            .definition = tr(
                "Cases are counted in whole pieces of the population. Scan statistics search circles, long ellipses "
                "and, with dates, circles for a stretch of time. Counts in squares of every size look for many small "
                "clusters and give the scale.\n\n"
                "All judge the same random patterns and make one test, so the p-values allow for every search. "
                "Significant windows that touch and have a like risk are one cluster. Each address counts once, and "
                "chance allows for how much districts differ anyway.\n\n"
                "With a time there are two further questions, each with a p-value of its own: whether cases come at a "
                "steady rate, and whether those close in space are close in time."),
            .reference = referencesTo({Work::Kulldorff1997}),
            .example = {{"INPUT", "cases.gpkg"},
                        {"AREA", "town.gpkg"},
                        {"POPULATION_RASTER", "population.tif"},
                        {"TIME_FIELD", "onset"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Cases")).help(tr("A point for each case."));
        mPoints.declareStudyArea(schema);
        mPeople.declare(schema);
        mPeople.declareCaseField(schema, true);
        mTimes.declareField(schema).optional();
        mPeople.declareHeadCounts(schema, true);
        mSimulation.declare(schema);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation);
        declareRobustPoints(schema, mSimulation, false);

        mClustersOutput =
            schema.layerOutput("CLUSTERS", tr("Significant clusters"), LayerKind::Polygons)
                .optional()
                .help(
                    tr("Each with its cases, expected cases, their ratio with its interval (ratio_low, ratio_high) and "
                       "its p_value; with a time, also the start and "
                       "end of its cases."));
        mSurfaceOutput =
            schema.rasterOutput("SURFACE", tr("Risk or density"))
                .optional()
                .help(tr("The risk in times the average, drawn toward 1 where cases are few. Without a population, the "
                         "density of cases."));
        mCertaintyOutput =
            schema.layerOutput("CERTAINTY", tr("How sure each place is"), LayerKind::Polygons)
                .extra()
                .help(tr("The ground that is in a cluster in a quarter, a half or three quarters of resampled maps; "
                         "certainty is that share. The last is the clusters' core."));
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("P_VALUE", tr("P-value of clustering, for all searches together"));
        schema.numberOutput("NUM_CLUSTERS", tr("Number of significant clusters"));
        schema.numberOutput("NUM_CASES", tr("Number of cases analysed"));
        schema.numberOutput("SCALE", tr("Width of the clustering"));
        schema.numberOutput("TIME_P_VALUE", tr("P-value of clustering in time alone"));
        schema.numberOutput("INTERACTION_P_VALUE", tr("P-value of cases following one another closely"));
        schema.textOutput("VERDICT", tr("The answer in words"));
    }

    void analyse(Run& run) const override {
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 2, {.countsWholePieces = true});
        const PointSet& points = study.points();
        CaseAnswer found{study, {run, mTimes, study}, mSimulation.read(run), PlacePrivacy(points)};
        testPlaces(found, run.progress().part(0, 0.8));
        if (found.calendar.isKnown())
            testTimes(found, run.progress().part(0.8, 0.9));
        if (run.wants(mSurfaceOutput) || run.wantsReport())
            addSurface(run, found, run.progress().part(0.9, 1));
        writeClusters(run, found);
        writeCertainty(run, found);

        const QStringList verdict = caseVerdict(found);
        run.logVerdict(verdict);
        run.writeReport([&](Report& report) {
            describe(report, run, found);
            reportCases(report, found);
        });
        run.results({{"p_value", found.analysis.pValue},
                     {"num_clusters", found.analysis.clusters.size()},
                     {"num_cases", study.caseCount()},
                     {"scale", found.scale()},
                     {"time_p_value", found.overTime ? found.overTime->test.pValue : nullNumber},
                     {"interaction_p_value", found.interaction ? found.interaction->close.adjustedP : nullNumber},
                     {"verdict", (verdict + run.log().doubts()).join(' ')}});
    }

    void describe(Report& report, const Run& run, const CaseAnswer& found) const {
        const CaseStudy& study = found.study;
        const QStringList names = caseSearchNames();
        QStringList searches;
        for (const auto& [search, p] : found.analysis.searches)
            searches << names[static_cast<int>(search)];
        report.method(pointsMethod(run, study))
            .method(tr("Clusters were sought with spatial scan statistics (%1), in these searches: %2.",
                       cite(report, Work::Kulldorff1997), searches.join("; ")))
            .method(tr(
                "All searches judged the same simulations and made one test, so the p-values allow for every search."))
            .method(nullMethod(run, study, found.simulation));
        if (found.calendar.isKnown())
            report.method(trn("The time was cut into %n period, and a rise everywhere at once was no cluster.",
                              "The time was cut into %n periods, and a rise everywhere at once was no cluster.",
                              found.calendar.periods.count));
        if (found.interaction)
            report.method(tr("Interaction of space and time was tested separately, by close pairs of cases at several "
                             "distances and gaps (%1).",
                             cite(report, Work::Knox1964)));
        if (!found.analysis.clusters.empty())
            report.method(tr("The 95% interval of each ratio of observed to expected cases was widened toward 1 to "
                             "allow for the search."));
    }

    void addSurface(Run& run, CaseAnswer& found, const Progress& progress) const {
        const PointSet& points = found.study.points();
        const Region& area = points.area();
        found.bandwidth =
            surfaceBandwidth(found.analysis, found.scale(), found.study.caseCount(), found.study.population(), area,
                             found.study.geocoding().value_or(Geocoding()).latticeStep);
        const DensityGrid& grid = found.grid = DensityGrid::covering(
            area.bounds(), automaticCellSize(area.bounds(), {KernelShape::Gaussian, found.bandwidth}));
        RasterStyle style = riskStyle(RiskScale::Ratio);
        const std::vector<Point> counted = itemsAt(points.points(), found.counted);
        if (const Population* population = found.study.hasPopulation() ? found.people.get() : nullptr) {
            found.units = tr("relative risk");
            found.surface = steadiedRisk(population->piecesAt(counted, area, progress.part(0, 0)), *population, area,
                                         grid, found.bandwidth, found.counts, progress);
        } else {
            const bool isMetric = points.plane().isMetric();
            found.units = isMetric ? tr("cases per km²") : tr("cases per square unit");
            found.surface =
                estimateDensity(points.points(), points.weights(),
                                {{KernelShape::Gaussian, found.bandwidth}, grid, isMetric ? 1e6 : 1, &area}, progress);
            const SurfaceSummary summary = summariseSurface(found.surface, grid, progress);
            found.rampTop = summary.rampTop;
            style = densityStyle(summary.rampTop, summary.peak, found.units);
        }
        run.write(mSurfaceOutput,
                  RasterContent{placeRaster(points.plane(), grid.topLeft, grid.cellSize, grid.columns, grid.rows),
                                std::span<const float>(found.surface), nullNumber, found.units},
                  style);
    }

    void writeCertainty(Run& run, const CaseAnswer& found) const {
        const std::vector<CertainGround>& grounds = found.analysis.certainGround;
        std::vector<MultiPolygon> outlines(grounds.size());
        std::ranges::transform(grounds, outlines.begin(), &CertainGround::outline);
        Table table;
        table.add("certainty", grounds, &CertainGround::certainty).add("area", outlines, areaOf);
        const QColor core = palette::hotspot(0);
        run.write(mCertaintyOutput, layerOf(outlines, found.study.points().plane(), table),
                  categoryStyle("certainty", {{0.75, tr("The core: 75% sure or more"), palette::faded(core, 0.6)},
                                              {0.5, tr("The fringe: 50% to 75%"), palette::faded(core, 0.33)},
                                              {0.25, tr("25% to 50%"), palette::faded(core, 0.13)}}));
    }

    void writeClusters(Run& run, const CaseAnswer& found) const {
        const std::vector<CaseCluster>& clusters = found.analysis.clusters;
        std::vector<MultiPolygon> outlines(clusters.size());
        std::ranges::transform(clusters, outlines.begin(), &CaseCluster::outline);
        std::vector<std::int64_t> numbers(clusters.size());
        std::iota(numbers.begin(), numbers.end(), 1);
        Table table;
        table.add("cluster", numbers)
            .add("cases", clusters, [](const CaseCluster& one) { return one.caseCount; })
            .add("expected", clusters, &CaseCluster::expected)
            .add("ratio", clusters, ratioOf)
            .add("p_value", clusters, &CaseCluster::pValue);
        const CaseCalendar& calendar = found.calendar;
        using Span = std::pair<double, double>;
        for (const auto& end : {std::pair{"start", &Span::first}, {"end", &Span::second}}) {
            const auto timeOf = [&](const CaseCluster& one) { return calendar.spanOf(one.cases).*end.second; };
            if (!calendar.times.values.empty())
                addTimeColumn(table, end.first, valuesOf(clusters, timeOf), calendar.times.areDates);
        }
        table.add("area", outlines, areaOf).add("label", clusters, [&](const auto& one) { return found.labelOf(one); });
        addIntervalColumns(table, intervalsOf(clusters));
        const VectorStyle style =
            clusterOutlineStyle(std::vector(clusters.size(), RankedCluster()), palette::ink,
                                found.study.hasPopulation() ? tr("More than the people explain")
                                                            : tr("Denser than by chance, as people may be"));
        run.write(mClustersOutput, layerOf(outlines, found.study.points().plane(), table),
                  calendar.times.areDates ? lastingStyle(style) : style);
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    TimeInputs mTimes;
    SimulationInputs mSimulation;
    Output mClustersOutput;
    Output mSurfaceOutput;
    Output mCertaintyOutput;
};

const Registered<AnalyseCasesAlgorithm> analyseCasesEntry;

} // namespace
} // namespace clusterscope
