#include "methods/shared/sorting/items_at.h"
#include "processing/relative_risk/relative_risk_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/point_methods.h"
#include "ui/styles/raster_styles.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class RelativeRiskAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "relativerisk",
            .name = tr("Relative risk surface"),
            .family = Family::Density,
            .questions = {{Holding::Points, 5, tr("How does the risk vary over the map?")}},
            .tags = tr("kelsall, diggle, density ratio, tolerance contours, case-control, sparr, risk map, raster"),
            .purpose = tr("Maps the risk of disease, as the density of cases over that of controls or of the "
                          "population. It outlines where the risk is high or low, and tests the map as a whole."),
            .definition = tr(
                "S1 and S0 are the sums of exp(-d² / 2h²) over the n1 cases and the n0 controls, and r = ln((S1 / n1) "
                "/ (S0 / n0)), kept within -5 and 5. Cells where S1 + S0 is under 1 have no data. A population counts "
                "as n1 controls, spread as its people are.\n\n"
                "Each cell's two p-values rank its r among those of random patterns. They hold for that cell alone, "
                "but the contours allow for the whole map. The p-value of the map is that of T, the sum of r² times "
                "the area "
                "of a cell."),
            .reference = referencesTo({Work::Kelsall1995}),
            .example = {{"INPUT", "cases.gpkg"},
                        {"CONTROL_POINTS", "controls.gpkg"},
                        {"AREA", "town.gpkg"},
                        {"SIMULATIONS", 99}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Cases")).help(tr("The cases, or cases and controls in one layer."));
        mPoints.declareStudyArea(schema);
        mPeople.declare(schema, true);
        mPeople.declareCaseField(schema, true);
        mPeople.declareHeadCounts(schema, false);
        mBandwidth =
            schema.distance("BANDWIDTH", tr("Bandwidth"))
                .optional()
                .section(Section::Distances)
                .help(tr("The sigma of the Gaussian kernel. If empty, by Scott's rule for where everyone lives."));
        mCellSize = schema.distance("CELL_SIZE", tr("Cell size"))
                        .optional()
                        .advanced()
                        .section(Section::Distances)
                        .quickerIf(Quicker::Raise)
                        .help(tr("If empty, a round size of at most a quarter of the bandwidth."));
        mSimulation.declare(schema);
        mPoints.declareRepeats(schema);
        mPoints.shareSeed(mSimulation);

        mOutput =
            schema.rasterOutput("OUTPUT", tr("Relative risk"))
                .help(tr(
                    "Band 1 is r, the logarithm of the relative risk. Bands 2 and 3 are the p-values of so high and so "
                    "low an r."));
        mContoursOutput = schema.layerOutput("CONTOURS", tr("High and low risk"), LayerKind::Polygons)
                              .optional()
                              .help(tr("Where the risk is significantly high or low, allowing for the whole map; "
                                       "direction is high or low."));
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("P_VALUE", tr("P-value of the whole map"));
        schema.numberOutput("T", tr("Sum of r² times the area of a cell"));
        schema.numberOutput("BANDWIDTH_USED", tr("Bandwidth used"));
        schema.numberOutput("CELL_SIZE_USED", tr("Cell size used"));
        declareRobustPoints(schema, mSimulation);
    }

    void analyse(Run& run) const override {
        if (mPeople.riskSource(run) == RiskSource::None)
            refuse(
                tr("A risk needs the people at risk. Give %1, %2 or a population; Kernel density maps the cases alone.",
                   mPeople.controls.title(), mPeople.caseField.title()));
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 1);
        const PointSet& points = study.points();
        const RiskSettings settings{run[mBandwidth], run[mCellSize], mSimulation.readChecked(run, 2)};
        RiskAnswer found{
            relativeRisk(points.points(), *study.population(), points.area(), settings, run.progress().part(0, 0.8)),
            settings.simulation};
        const RiskSurface& risk = found.surface;
        if (risk.bandwidth < study.population()->pieceWidth() / 2)
            run.log().doubt(tr("The bandwidth is less than half the width of the population's pieces, so villages "
                               "within them will show as risk. Give one of %1 or more.",
                               planeLengthText(points.plane(), study.population()->pieceWidth() / 2)));
        if (study.geocoding())
            addRobustTest(found, study, run.progress().part(0.8, 1));
        found.high = outlineSignificant(found.deciding().pHighAnywhere, risk.grid, settings.simulation.alpha / 2);
        found.low = outlineSignificant(found.deciding().pLowAnywhere, risk.grid, settings.simulation.alpha / 2);

        const DensityGrid& grid = risk.grid;
        run.write(mOutput,
                  RasterContent{placeRaster(points.plane(), grid.topLeft, grid.cellSize, grid.columns, grid.rows),
                                std::span<const float>(risk.logRisk),
                                nullNumber,
                                tr("log relative risk"),
                                {{risk.pHigh, tr("p-value of a high risk")}, {risk.pLow, tr("p-value of a low risk")}}},
                  riskStyle(RiskScale::Logarithm));
        writeContours(run, points.plane(), found);
        run.results({{"p_value", risk.pValue},
                     {"p_robust", found.robustP},
                     {"t", risk.t},
                     {"bandwidth_used", risk.bandwidth},
                     {"cell_size_used", grid.cellSize}});
        run.writeReport([&](Report& report) {
            describe(report, run, study, found);
            reportRelativeRisk(report, study, found);
        });
    }

    void describe(Report& report, const Run& run, const CaseStudy& study, const RiskAnswer& found) const {
        const Plane& plane = study.points().plane();
        report.method(pointsMethod(run, study))
            .method(tr("The relative risk was estimated as the ratio of two Gaussian kernel densities (%1), with a "
                       "bandwidth of %2, in cells of %3.",
                       cite(report, Work::Kelsall1995), planeLengthText(plane, found.surface.bandwidth),
                       planeLengthText(plane, found.surface.grid.cellSize)))
            .method(nullMethod(run, study, found.simulation));
        if (found.simulation.count > 0)
            report.method(tr("The contours of high and low risk allow for the whole map, at half that level each."));
    }

    /// T suits broad trends and the peak small clusters, so both are tested, each at half the level.
    static void addRobustTest(RiskAnswer& found, const CaseStudy& study, const Progress& progress) {
        const PointSet& points = study.points();
        const std::vector<Point> places = itemsAt(points.points(), study.counted(points.points()));
        if (study.differsRobustly(places.size(), points.size()))
            found.recounted = relativeRisk(
                places, *study.robustPopulationFor(places), points.area(),
                {found.surface.bandwidth, found.surface.grid.cellSize, found.simulation, study.robustRisks()},
                progress);
        found.robustP = std::min(2 * std::min(found.deciding().pValue, found.deciding().pOfPeak), 1.0);
    }

    void writeContours(Run& run, const Plane& plane, const RiskAnswer& found) const {
        std::vector<MultiPolygon> shapes;
        std::vector<QString> directions;
        for (const auto& [direction, polygons] : {std::pair{"high", &found.high}, {"low", &found.low}}) {
            for (const Polygon& polygon : *polygons) {
                shapes.push_back({polygon});
                directions.emplace_back(direction);
            }
        }
        Table table;
        table.add("direction", directions).add("area", shapes, areaOf);
        run.write(mContoursOutput, layerOf(shapes, plane, table),
                  categoryStyle("direction", {{"high", tr("Significantly high"), palette::red.darker(150), 0.6, true},
                                              {"low", tr("Significantly low"), palette::blue.darker(130), 0.3, true}}));
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    SimulationInputs mSimulation;
    Input<std::optional<double>> mBandwidth;
    Input<std::optional<double>> mCellSize;
    Output mOutput;
    Output mContoursOutput;
};

const Registered<RelativeRiskAlgorithm> relativeRiskEntry;

} // namespace
} // namespace clusterscope
