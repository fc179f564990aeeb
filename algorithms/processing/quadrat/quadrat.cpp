#include "processing/quadrat/quadrat_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class Quadrat final : public Algorithm {
public:
    static About about() {
        return {
            .id = "quadrat",
            .name = tr("Quadrat test"),
            .family = Family::PointStatistics,
            .questions = {{Holding::Points, 15, tr("Do counts in a grid vary more than by chance?")}},
            .tags = tr("quadrat, grid, count, variance to mean ratio, vmr, chi-square, random, csr, dispersion"),
            .purpose = tr("Tests whether points are random, clustered or dispersed, from their counts in the cells of "
                          "a grid. The answer depends on the cell size, so compare several."),
            .definition = tr(
                "Cells are clipped to the study area and expect points in proportion to their area. With k cells, "
                "chi-square is the sum of (observed - expected)² / expected on k - 1 degrees of freedom, and the "
                "variance-to-mean ratio (VMR) is chi-square / (k - 1): near 1 if random, above if clustered, below "
                "if dispersed. Twice the smaller tail of chi-square decides the pattern, once slivers at the edge "
                "have been added to their neighbours.\n\n"
                "Also given are t = (VMR - 1) / sqrt(2 / (k - 1)), a Monte Carlo p-value, and a test of how many "
                "whole cells hold each count against the Poisson distribution. Where the counts vary more, a negative "
                "binomial of variance m + m² / k is fitted and tested too.\n\n"
                "With a population or controls, cells expect points in proportion to their people, those with nobody "
                "are left out, and the Monte Carlo p-value decides."),
            .reference = referencesTo({Work::Wen}),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}, {"COMPARE_SIZES", "250, 500, 1000"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("Cases or other events."));
        mPoints.declareStudyArea(schema);
        mCellSize = schema.distance("CELL_SIZE", tr("Cell size"))
                        .optional()
                        .section(Section::Distances)
                        .quickerIf(Quicker::Raise)
                        .help(tr("The side of square cells. If empty, and without columns and rows, cells expect about "
                                 "two points."));
        mPoints.declareGroups(schema);
        mPeople.declare(schema);
        mPeople.declareCaseField(schema, false);
        const auto declareDivisions = [&](const QString& name, const QString& label) {
            return schema.integer(name, label)
                .optional()
                .atLeast(1)
                .advanced()
                .section(Section::Distances)
                .onlyWith(!mCellSize.isGiven())
                .help(tr("Give both columns and rows to divide the study area's bounds, in place of a cell size."));
        };
        mColumns = declareDivisions("COLUMNS", tr("Columns"));
        mRows = declareDivisions("ROWS", tr("Rows"));
        mCompareSizes =
            schema.text("COMPARE_SIZES", tr("Cell sizes to compare"))
                .optional()
                .advanced()
                .section(Section::Distances)
                .help(tr("In metres, separated by commas, such as 250, 500, 1000. The test is repeated at each."));
        mSimulation.declareWithApproximation(schema);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Quadrats"), LayerKind::Polygons)
                .optional()
                .help(tr("The clipped cells with count, expected, and residual: (count - expected) / sqrt(expected)."));
        mSizesOutput = schema.layerOutput("SIZES", tr("Test by cell size"), LayerKind::Table)
                           .extra()
                           .help(tr("A row for each cell size to compare."));
        mSummaryOutput = declareSummaryOutput(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.textOutput("PATTERN", tr("Pattern: clustered, dispersed or random"));
        schema.numberOutput("NUM_CELLS", tr("Number of cells"));
        schema.numberOutput("VMR", tr("Variance-to-mean ratio"));
        schema.numberOutput("CHI2", tr("Chi-square"));
        schema.numberOutput("DF", tr("Degrees of freedom"));
        schema.numberOutput("P_VALUE", tr("Two-sided p-value"));
        schema.numberOutput("P_CLUSTERED", tr("One-sided p-value for clustering"));
        schema.numberOutput("P_DISPERSED", tr("One-sided p-value for dispersion"));
        schema.numberOutput("MC_P_VALUE", tr("Two-sided Monte Carlo p-value"));
        schema.numberOutput("T", tr("t statistic"));
        schema.numberOutput("T_P_VALUE", tr("Two-sided p-value of t"));
        schema.numberOutput("FREQUENCY_CHI2", tr("Chi-square of the frequencies against Poisson"));
        schema.numberOutput("FREQUENCY_P_VALUE", tr("Its p-value"));
        schema.numberOutput("POOLED_VMR", tr("Variance-to-mean ratio with slivers pooled"));
        schema.numberOutput("POOLED_P_VALUE", tr("Its two-sided p-value, which decides the pattern"));
        schema.numberOutput("NB_K", tr("Dispersion k of the negative binomial"));
        schema.numberOutput("NB_CHI2", tr("Chi-square of the frequencies against it"));
        schema.numberOutput("NB_P_VALUE", tr("Its p-value"));
    }

    void analyse(Run& run) const override {
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 2);
        const PointSet& points = study.points();
        const Simulation simulation = study.hasPopulation() ? mSimulation.readChecked(run, 2) : mSimulation.read(run);
        const auto test = [&](const QuadratGrid& grid, std::span<const Point> some, const Progress& progress) {
            return testQuadrats(grid, grid.count(some, progress.part(0, 0.1)), simulation, progress.part(0.1, 1));
        };
        const Progress progress = run.progress();
        const auto inhabited = [&](const QuadratGrid& grid, std::span<const Point> some) {
            return study.hasPopulation() ? grid.inhabitedBy(*study.populationFor(some), progress.part(0, 0)) : grid;
        };
        QuadratAnswer found{inhabited(gridOf(run, points), points.points())};
        const std::vector<QuadratGrid> compared = comparedGrids(run, points);
        found.alpha = simulation.alpha;
        found.test = test(found.grid, points.points(), progress.part(0, 0.4));
        if (!study.hasPopulation() || simulation.count == 0)
            warnOfQuadratLimits(run.log(), found.test, simulation.alpha);
        const Row all = quadratHeadline(found.test);
        found.summary = summariseGroups(run, points, all, progress.part(0.4, 0.65), [&](auto& group, auto& part) {
            if (study.source() == RiskSource::Controls)
                return quadratHeadline(test(inhabited(found.grid, group.points), group.points, part));
            return quadratHeadline(test(found.grid, group.points, part));
        });
        for (const QuadratGrid& grid : compared) {
            const double step = 0.25 / static_cast<double>(compared.size());
            const double from = 0.65 + step * static_cast<double>(found.bySize.size());
            found.bySize.emplace_back(grid.cellWidth(), test(inhabited(grid, points.points()), points.points(),
                                                             progress.part(from, from + step)));
        }

        if (run.wants(mOutput) || run.wantsReport())
            addCells(run, points, found);
        run.write(mSizesOutput, tableOf(quadratSizeResults(found)));
        run.write(mSummaryOutput, tableOf(found.summary));
        run.writeReport([&](Report& report) {
            describe(report, run, study, found, simulation);
            reportQuadrats(report, study, found);
        });
        run.results(all);
    }

    void describe(Report& report, const Run& run, const CaseStudy& study, const QuadratAnswer& found,
                  const Simulation& simulation) const {
        const Plane& plane = study.points().plane();
        report.method(pointsMethod(run, study))
            .method(trn("In a quadrat test (%1), they were counted in %n cell of %2 by %3, and compared with the "
                        "expected counts by a two-sided chi-square statistic.",
                        "In a quadrat test (%1), they were counted in %n cells of %2 by %3, and compared with the "
                        "expected counts by a two-sided chi-square statistic.",
                        found.test.counts.size(), cite(report, Work::Wen),
                        planeLengthText(plane, found.grid.cellWidth()),
                        planeLengthText(plane, found.grid.cellHeight())))
            .method(nullMethod(run, study, simulation))
            .method(study.hasPopulation() && simulation.count > 0
                        ? tr("The Monte Carlo p-value decided.")
                        : tr("The p-value of the chi-square distribution decided, with any slivers at the edge added "
                             "to their neighbours."));
    }

    QuadratGrid gridOf(const Run& run, const PointSet& points) const {
        const std::optional<int> columns = run[mColumns];
        const std::optional<int> rows = run[mRows];
        const std::optional<double> size = run[mCellSize];
        if (columns.has_value() != rows.has_value() || (columns && size))
            refuse(tr("Give either %1, or both %2 and %3.", mCellSize.title(), mColumns.title(), mRows.title()));
        if (columns && rows)
            return QuadratGrid::withDivisions(points.area(), {*columns, *rows});
        return size ? QuadratGrid::withCellSize(points.area(), *size)
                    : QuadratGrid::automatic(points.area(), points.size());
    }

    std::vector<QuadratGrid> comparedGrids(const Run& run, const PointSet& points) const {
        std::vector<QuadratGrid> grids;
        for (const double size : run.numberList(mCompareSizes)) {
            try {
                grids.push_back(QuadratGrid::withCellSize(points.area(), size));
            } catch (const InputError& error) {
                refuse(tr("%1 holds %2. %3", mCompareSizes.title(), size, error.what()));
            }
        }
        std::ranges::sort(grids, {}, &QuadratGrid::cellWidth);
        return grids;
    }

    void addCells(Run& run, const PointSet& points, QuadratAnswer& found) const {
        found.cells = found.grid.shapes(run.progress().part(0.9, 1));
        Table results;
        results.add("count", found.test.counts)
            .add("expected", found.test.expected)
            .add("residual", found.test.residuals);
        run.write(mOutput, layerOf(found.cells, points.plane(), results),
                  graduatedStyle("residual", residualClasses()));
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    SimulationInputs mSimulation;
    Input<std::optional<double>> mCellSize;
    Input<QString> mCompareSizes;
    Input<std::optional<int>> mColumns;
    Input<std::optional<int>> mRows;
    Output mOutput;
    Output mSizesOutput;
    Output mSummaryOutput;
};

const Registered<Quadrat> quadratEntry;

} // namespace
} // namespace clusterscope
