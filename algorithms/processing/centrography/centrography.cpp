#include "processing/centrography/centrography_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/point_inputs.h"
#include "processing/shared/points/point_methods.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class CentrographyAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "centrography",
            .name = tr("Centres and spread (centrography)"),
            .family = Family::PointStatistics,
            .questions = {{Holding::Points, 17, tr("Where is their centre, and how do they spread?")}},
            .tags =
                tr("mean centre, median center, central feature, standard distance, deviational ellipse, direction"),
            .purpose = tr("Finds where the points are centred, how far they spread and in which direction. Use a group "
                          "field to compare years, species or diseases."),
            .definition = tr("The mean centre averages the coordinates. The median centre has the least total distance "
                             "to the points, and the central feature is the point that has.\n\n"
                             "The standard distance is the root mean squared distance from the mean centre. The "
                             "ellipse's semi-axes are the roots of the covariance's eigenvalues, times the number of "
                             "deviations; its bearing is clockwise from north. Variances divide by the total weight."),
            .reference = referencesTo({Work::Yuill1971}),
            .example = {{"INPUT", "cases.gpkg"}, {"GROUP_FIELD", "strain"}},
        };
    }

private:
    using Found = GroupedResults<CentresAndSpread>;

    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("The cases, trees or other events."));
        mPoints.declareWeights(schema);
        mPoints.declareGroups(schema);
        mDeviations = schema.number("DEVIATIONS", tr("Standard deviations"), 1)
                          .positive()
                          .help(tr("The size of the circle and ellipse. Of a normal scatter, the ellipse holds 39% at "
                                   "1 and 86% at 2."));
        mPoints.declareStudyArea(schema);
        mPoints.declareRepeats(schema);
        mSimulation.declareSeed(schema);
        mPoints.shareSeed(mSimulation);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Centres"), LayerKind::Points)
                .optional()
                .help(tr("The mean centre, median centre and central feature of each group, told apart by kind."));
        mShapesOutput = schema.layerOutput("SHAPES", tr("Standard circles and ellipses"), LayerKind::Polygons)
                            .optional()
                            .help(tr("A circle and an ellipse for each group, with their semi-axes and bearing."));
        mSummaryOutput = declareSummaryOutput(schema);
        mPoints.privacy.declareWithReport(schema);
        schema.numberOutput("MEAN_X", tr("X of the mean centre"));
        schema.numberOutput("MEAN_Y", tr("Y of the mean centre"));
        schema.numberOutput("MEDIAN_X", tr("X of the median centre"));
        schema.numberOutput("MEDIAN_Y", tr("Y of the median centre"));
        schema.numberOutput("STANDARD_DISTANCE", tr("Standard distance"));
        schema.numberOutput("MAJOR", tr("Semi-major axis"));
        schema.numberOutput("MINOR", tr("Semi-minor axis"));
        schema.numberOutput("BEARING", tr("Bearing of the major axis"));
    }

    void analyse(Run& run) const override {
        const PointSet points = mPoints.read(run, 1);
        const double times = run[mDeviations];
        const auto measure = [&](std::span<const Point> places, std::span<const double> weights,
                                 const Progress& progress) {
            const Centrography centres = findCentres(places, weights, progress);
            const double radius = centres.standardDistance;
            return CentresAndSpread{centres, places[centres.centralFeature], centres.ellipse.scaled(times),
                                    Ellipse{centres.mean, radius, radius}.scaled(times)};
        };
        const auto row = [&](const CentresAndSpread& centres) { return rowOf(centres, points.plane()); };
        const Found found = analyseEachGroup(run, points, measure, row);

        writeCentres(run, found, points.plane());
        writeShapes(run, found, points.plane());
        run.write(mSummaryOutput, tableOf(found.summary));
        run.results(row(found.all.result));
        run.writeReport([&](Report& report) {
            describe(report, run, points);
            reportCentrography(report, points, found);
        });
    }

    void describe(Report& report, const Run& run, const PointSet& points) const {
        report.method(pointsMethod(run, mPoints, points))
            .method(trn("They were described by their mean centre, median centre, standard distance and standard "
                        "deviational ellipse (%1), which was drawn at %n standard deviation.",
                        "They were described by their mean centre, median centre, standard distance and standard "
                        "deviational ellipse (%1), which was drawn at %n standard deviations.",
                        run[mDeviations], cite(report, Work::Yuill1971)));
    }

    static Row rowOf(const CentresAndSpread& centres, const Plane& plane) {
        const Point mean = plane.inLayer(centres.mean);
        const Point median = plane.inLayer(centres.median);
        const Ellipse& ellipse = centres.scaledEllipse;
        return {{"mean_x", mean.x},
                {"mean_y", mean.y},
                {"median_x", median.x},
                {"median_y", median.y},
                {"standard_distance", centres.standardDistance},
                {"major", ellipse.major},
                {"minor", ellipse.minor},
                {"bearing", ellipse.bearing}};
    }

    static VectorStyle styleByGroup(const Found& found) {
        std::vector<StyleCategory> categories;
        for (const Found::Named& group : found.written())
            categories.push_back({group.name, group.name, palette::series(categories.size()), 3});
        return categoryStyle("group", std::move(categories));
    }

    /// Ellipses are bold and circles dashed, in the colour of their group.
    static VectorStyle shapeStyle(const Found& found) {
        std::vector<StyleCategory> categories;
        for (const Found::Named& group : found.written()) {
            const QColor colour = palette::series(categories.size() / 2);
            const auto labelled = [&](const QString& shape) {
                return found.groups.empty() ? shape : tr("%1: %2", group.name, shape);
            };
            categories.push_back({"ellipse " + group.name, labelled(tr("Ellipse")), colour, 0.7, true});
            categories.push_back({"circle " + group.name, labelled(tr("Standard distance")), colour, 0.35, true, true});
        }
        return categoryStyle("concat({kind}, ' ', {group})", std::move(categories));
    }

    void writeCentres(Run& run, const Found& found, const Plane& plane) const {
        std::vector<Point> places;
        Table table;
        for (const auto& [group, centres] : found.written()) {
            for (const auto& [kind, place] :
                 {std::pair("mean", centres.mean), {"median", centres.median}, {"central", centres.centralPoint}}) {
                const Point stored = plane.inLayer(place);
                places.push_back(place);
                table.addRow({{"group", group}, {"kind", kind}, {"x", stored.x}, {"y", stored.y}});
            }
        }
        const VectorStyle byKind = categoryStyle("kind", {{"mean", tr("Mean centre"), palette::red, 4},
                                                          {"median", tr("Median centre"), palette::blue, 3},
                                                          {"central", tr("Central feature"), palette::green, 2}});
        run.write(mOutput, layerOf(places, plane, table),
                  found.groups.empty() ? byKind : labelledStyle(styleByGroup(found), "kind"));
    }

    void writeShapes(Run& run, const Found& found, const Plane& plane) const {
        std::vector<MultiPolygon> shapes;
        Table table;
        for (const auto& [group, centres] : found.written()) {
            for (const auto& [kind, shape] :
                 {std::pair("circle", centres.scaledCircle), {"ellipse", centres.scaledEllipse}}) {
                shapes.push_back(shape.minor > 0 ? MultiPolygon{{shape.outline()}} : MultiPolygon());
                table.addRow({{"group", group},
                              {"kind", kind},
                              {"major", shape.major},
                              {"minor", shape.minor},
                              {"bearing", shape.bearing}});
            }
        }
        if (const auto flat = std::ranges::count_if(shapes, &MultiPolygon::empty); flat > 0)
            run.log().warn(
                trn("Points that lie in a line or at one place spread over no area. Left without geometry: %n shape.",
                    "Points that lie in a line or at one place spread over no area. Left without geometry: %n shapes.",
                    flat));
        run.write(mShapesOutput, layerOf(shapes, plane, table), shapeStyle(found));
    }

    PointInputs mPoints;
    SimulationInputs mSimulation;
    Input<double> mDeviations;
    Output mOutput;
    Output mShapesOutput;
    Output mSummaryOutput;
};

const Registered<CentrographyAlgorithm> centrographyEntry;

} // namespace
} // namespace clusterscope
