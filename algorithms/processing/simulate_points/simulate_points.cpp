#include "methods/simulate_points/simulate_points.h"
#include "methods/shared/control/limits.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/population_parameters.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class SimulatePoints final : public Algorithm {
public:
    static About about() {
        return {
            .id = "simulatepoints",
            .name = tr("Simulate points"),
            .family = Family::Prepare,
            .tags = tr("random, csr, poisson, matern, cox, null model, simulation"),
            .purpose = tr("Makes a random or clustered point pattern. Use it to see what chance looks like in your "
                          "study area, or to try a method on clusters that you know."),
            .definition =
                tr("Uniform: every place in the area is equally likely. Matern cluster: points are uniform in "
                   "discs about random parents. Segment Cox: points are uniform along segments of random "
                   "place and direction. Matern-Cox: points are uniform within a buffer of lines.\n\n"
                   "The number of points is fixed. Parents are uniform in the area, and a point that falls "
                   "outside it is drawn again.\n\n"
                   "With a population, the uniform process gives every person the same risk. With controls, it takes "
                   "that many of them."),
            .reference = tr("Li, L., Bian, L., Rogerson, P. and Yan, G. (2015). Point pattern analysis for clusters "
                            "influenced by linear features. Transactions in GIS 19(6). doi:10.1111/tgis.12119"),
            .example = {{"PROCESS", 1}, {"AREA", "town.gpkg"}},
        };
    }

private:
    enum class Process { Uniform, MaternCluster, SegmentCox, MaternCox };

    void declare(ParameterSchema& schema) override {
        mProcess = schema
                       .choice<Process>(
                           "PROCESS", tr("Process"),
                           {tr("Uniform"), tr("Matern cluster"), tr("Segment Cox"), tr("Matern-Cox (along lines)")})
                       .help(tr("How the points are placed."));
        mPoints.declareStudyArea(schema).unless(tr("or an extent, lines or a population"));
        mCount = schema.integer("COUNT", tr("Number of points"), 500)
                     .between(1, limits::simulatedPoints)
                     .help(tr("Exactly this many are made."));
        mLines = schema.layer("LINES", tr("Lines"), LayerKind::Lines)
                     .unless(tr("needed for Matern-Cox"))
                     .section(Section::Data)
                     .help(tr("For Matern-Cox: streams or roads."));
        mPeople.declare(schema);
        mParents = schema.integer("PARENTS", tr("Number of clusters or segments"), 10)
                       .between(1, 1e6)
                       .advanced()
                       .help(tr("For Matern cluster and segment Cox."));
        mRadius =
            schema.distance("RADIUS", tr("Cluster radius"))
                .optional()
                .advanced()
                .help(tr("For Matern cluster. If empty, a twentieth of the side of a square as large as the area."));
        mSegmentLength =
            schema.distance("SEGMENT_LENGTH", tr("Segment length"))
                .optional()
                .advanced()
                .help(tr("For segment Cox. If empty, a quarter of the side of a square as large as the area."));
        mBuffer = schema.distance("BUFFER", tr("Distance from the lines"), 100)
                      .advanced()
                      .section(Section::Distances)
                      .help(tr("For Matern-Cox."));
        mSimulation.declareSeed(schema);
        mOutput =
            schema.layerOutput("OUTPUT", tr("Simulated points"), LayerKind::Points)
                .help(tr("Points with point_id, and parent: the cluster or segment, where the process has them."));
        schema.numberOutput("NUM_POINTS", tr("Number of points"));
    }

    void analyse(Run& run) const override {
        const auto process = run[mProcess];
        Random random(run[mSimulation.seed]);
        const RiskSource source = mPeople.riskSource(run);
        if (source != RiskSource::None && process != Process::Uniform)
            refuse(tr("A population or controls go only with the uniform %1. Choose that one.", mProcess.title()));
        const auto [plane, pattern] = source != RiskSource::None      ? amongPeople(run, source, random)
                                      : process == Process::MaternCox ? alongLines(run, random)
                                                                      : inStudyArea(run, process, random);
        run.write(mOutput, layerOf(pattern.points, plane, attributesOf(pattern)), singleStyle());
        run.result("NUM_POINTS", pattern.points.size());
    }

    std::pair<Plane, SimulatedPattern> inStudyArea(Run& run, Process process, Random& random) const {
        const std::optional<GivenArea> given = mPoints.givenArea(run, {});
        if (!given)
            refuse(
                tr("There is nowhere to put the points. Give %1 or %2.", mPoints.area.title(), mPoints.extent.title()));
        const Plane plane = planeFor(*given, run.log());
        const Region area = regionOf(*given, plane, run.log());
        const std::size_t count = run[mCount];
        const auto parents = [&](const Input<std::optional<double>>& size, double share) {
            return Parents{static_cast<std::uint32_t>(run[mParents]),
                           run[size].value_or(share * std::sqrt(area.area()))};
        };
        if (process == Process::MaternCluster)
            return {plane, maternClusterPattern(area, count, parents(mRadius, 0.05), random, run.progress())};
        if (process == Process::SegmentCox)
            return {plane, segmentCoxPattern(area, count, parents(mSegmentLength, 0.25), random, run.progress())};
        return {plane, uniformPattern(area, count, random, run.progress())};
    }

    std::pair<Plane, SimulatedPattern> amongPeople(Run& run, RiskSource source, Random& random) const {
        const std::size_t count = run[mCount];
        const auto drawFrom = [&](const Population& population) {
            if (population.controlsBeside(count) < 0)
                refuse(trn("%1 is more than the %n control to take from.",
                           "%1 is more than the %n controls to take from.", population.total(), mCount.title()));
            return SimulatedPattern{population.asNull().draw(count, random, run.progress()).points};
        };
        if (source == RiskSource::Raster || source == RiskSource::Polygons) {
            std::optional<GivenArea> given = mPoints.givenArea(
                run, source == RiskSource::Raster ? run[mPeople.raster].crs() : run[mPeople.areas].crs());
            if (!given)
                given = mPeople.ground(run, source);
            const Plane plane = planeFor(*given, run.log());
            const Region area = regionOf(*given, plane, run.log());
            return {plane, drawFrom(mPeople.readSpread(run, source, {plane, area, mPoints.hasStudyArea(run)}))};
        }
        const Source& layer = run[source == RiskSource::Places ? mPeople.areas : mPeople.controls];
        const PointSet places(
            layer, {.area = mPoints.givenArea(run, layer.crs()), .repeats = {.harm = RepeatRule::Harm::None}},
            run.log(), run.reading());
        const Region around(boundsOf(places.points()).grown(1));
        return {places.plane(),
                drawFrom(source == RiskSource::Places
                             ? Population::atPlaces(places.points(),
                                                    peopleAt(places, mPeople.fieldOfPeople(run), run.log()), around)
                             : Population::ofLabelled({}, places.points(), around))};
    }

    std::pair<Plane, SimulatedPattern> alongLines(Run& run, Random& random) const {
        const LineSet set = readLines(run[mLines], nullptr, run.log(), run.reading());
        const double buffer = run[mBuffer];
        const std::optional<GivenArea> given = mPoints.givenArea(run, set.plane.layerCrs());
        const Region area =
            given ? regionOf(*given, set.plane, run.log()) : Region(boundsOf(MultiPolygon{set.lines}).grown(buffer));
        return {set.plane, maternCoxPattern(area, run[mCount], {set.lines, buffer}, random, run.progress())};
    }

    static Table attributesOf(const SimulatedPattern& pattern) {
        std::vector<std::int64_t> ids(pattern.points.size());
        std::iota(ids.begin(), ids.end(), 1);
        std::vector<std::int64_t> parents(ids.size(), nullInteger);
        std::ranges::transform(pattern.parents, parents.begin(), [](std::int64_t parent) { return parent + 1; });
        Table attributes;
        attributes.add({"point_id", std::move(ids)}).add({"parent", std::move(parents)});
        return attributes;
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    SimulationInputs mSimulation;
    Input<Process> mProcess;
    Input<int> mCount;
    Input<Source> mLines;
    Input<int> mParents;
    Input<std::optional<double>> mRadius;
    Input<std::optional<double>> mSegmentLength;
    Input<double> mBuffer;
    Output mOutput;
};

const Registered<SimulatePoints> simulatePointsEntry;

} // namespace
} // namespace clusterscope
