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
            .family = Family::PointStatistics,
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

    void declare(ParameterSchema& schema) const override {
        schema
            .choice("PROCESS", tr("Process"),
                    {tr("Uniform"), tr("Matern cluster"), tr("Segment Cox"), tr("Matern-Cox (along lines)")})
            .help(tr("How the points are placed."));
        schema.studyArea().unless(tr("or an extent, lines or a population"));
        schema.integer("COUNT", tr("Number of points"), 500)
            .between(1, limits::simulatedPoints)
            .help(tr("Exactly this many are made."));
        schema.layer("LINES", tr("Lines"), LayerKind::Lines)
            .unless(tr("needed for Matern-Cox"))
            .help(tr("For Matern-Cox: streams or roads."));
        declarePopulation(schema);
        schema.integer("PARENTS", tr("Number of clusters or segments"), 10)
            .between(1, 1e6)
            .advanced()
            .help(tr("For Matern cluster and segment Cox."));
        schema.distance("RADIUS", tr("Cluster radius"))
            .optional()
            .advanced()
            .help(tr("For Matern cluster. If empty, a twentieth of the side of a square as large as the area."));
        schema.distance("SEGMENT_LENGTH", tr("Segment length"))
            .optional()
            .advanced()
            .help(tr("For segment Cox. If empty, a quarter of the side of a square as large as the area."));
        schema.distance("BUFFER", tr("Distance from the lines"), 100).advanced().help(tr("For Matern-Cox."));
        schema.seed();
        schema.layerOutput("OUTPUT", tr("Simulated points"), LayerKind::Points)
            .help(tr("Points with point_id, and parent: the cluster or segment, where the process has them."));
        schema.numberOutput("NUM_POINTS", tr("Number of points"));
    }

    void analyse(Run& run) const override {
        const auto process = run.choice<Process>("PROCESS");
        Random random(run.integer("SEED"));
        const RiskSource source = riskSourceOf(run);
        if (source != RiskSource::None && process != Process::Uniform)
            refuse("A population or controls go only with the uniform ", run.title("PROCESS"), ". Choose that one.");
        const auto [plane, pattern] = source != RiskSource::None      ? amongPeople(run, source, random)
                                      : process == Process::MaternCox ? alongLines(run, random)
                                                                      : inStudyArea(run, process, random);
        run.write("OUTPUT", layerOf(pattern.points, plane, attributesOf(pattern)), singleStyle());
        run.result("NUM_POINTS", pattern.points.size());
    }

    static std::pair<Plane, SimulatedPattern> inStudyArea(Run& run, Process process, Random& random) {
        const std::optional<GivenArea> given = run.givenArea({}, run.log());
        if (!given)
            refuse("There is nowhere to put the points. Give ", run.title("AREA"), " or ", run.title("EXTENT"), ".");
        const Plane plane = planeFor(*given, run.log());
        const Region area = regionOf(*given, plane, run.log());
        const std::size_t count = run.integer("COUNT");
        const auto parents = [&](const char* size, double share) {
            return Parents{static_cast<std::uint32_t>(run.integer("PARENTS")),
                           run.optionalNumber(size).value_or(share * std::sqrt(area.area()))};
        };
        if (process == Process::MaternCluster)
            return {plane, maternClusterPattern(area, count, parents("RADIUS", 0.05), random, run.progress())};
        if (process == Process::SegmentCox)
            return {plane, segmentCoxPattern(area, count, parents("SEGMENT_LENGTH", 0.25), random, run.progress())};
        return {plane, uniformPattern(area, count, random, run.progress())};
    }

    static std::pair<Plane, SimulatedPattern> amongPeople(Run& run, RiskSource source, Random& random) {
        const std::size_t count = run.integer("COUNT");
        const auto drawFrom = [&](const Population& population) {
            if (population.controlsBeside(count) < 0)
                refuse(run.title("COUNT"), " is more than the ", countText(population.total(), "control"),
                       " to take from.");
            return SimulatedPattern{population.asNull().draw(count, random, run.progress()).points};
        };
        if (source == RiskSource::Raster || source == RiskSource::Polygons) {
            std::optional<GivenArea> given =
                run.givenArea(source == RiskSource::Raster ? run.raster("POPULATION_RASTER").crs()
                                                           : run.source("POPULATION_AREAS").crs(),
                              run.log());
            if (!given)
                given = groundOfPopulation(run, source);
            const Plane plane = planeFor(*given, run.log());
            return {plane, drawFrom(readSpreadPopulation(run, source, plane, regionOf(*given, plane, run.log())))};
        }
        const Source& layer = run.source(source == RiskSource::Places ? "POPULATION_AREAS" : "CONTROL_POINTS");
        const PointSet places(
            layer, {.area = run.givenArea(layer.crs(), run.log()), .repeats = {.harm = RepeatRule::Harm::None}},
            run.log(), run.reading());
        const Region around(boundsOf(places.points()).grown(1));
        return {places.plane(),
                drawFrom(source == RiskSource::Places
                             ? Population::atPlaces(places.points(), peopleAt(places, populationField(run), run.log()),
                                                    around)
                             : Population::ofLabelled({}, places.points(), around))};
    }

    static std::pair<Plane, SimulatedPattern> alongLines(Run& run, Random& random) {
        const LineSet set = readLines(run.source("LINES"), nullptr, run.log(), run.reading());
        const double buffer = run.number("BUFFER");
        const std::optional<GivenArea> given = run.givenArea(set.plane.layerCrs(), run.log());
        const Region area =
            given ? regionOf(*given, set.plane, run.log()) : Region(boundsOf(MultiPolygon{set.lines}).grown(buffer));
        return {set.plane, maternCoxPattern(area, run.integer("COUNT"), {set.lines, buffer}, random, run.progress())};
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
};

const Registered<SimulatePoints> simulatePointsEntry;

} // namespace
} // namespace clusterscope
