#include "io/wording/counted_nouns.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/hdbscan/hdbscan_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/dendrogram_parameters.h"
#include "processing/shared/clusters/cluster_layers.h"
#include "processing/shared/clusters/cluster_report.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_methods.h"

namespace clusterscope {
namespace {

class Hdbscan final : public Algorithm {
public:
    static About about() {
        return {
            .id = "hdbscan",
            .name = tr("HDBSCAN clusters"),
            .family = Family::Density,
            .questions = {{Holding::Points, 8, tr("Which belong together, where the density varies?")}},
            .tags = tr("hierarchical dbscan, cluster, density, varying, noise, group, tree, dendrogram"),
            .purpose = tr("Groups points into clusters of any shape and of differing density, such as those of a town "
                          "and of the country round it. It needs only their least size. Random points form clusters "
                          "too, so each gets a p-value."),
            .definition = tr(
                "A point's core distance is the least that holds the minimum number of points, itself included. Two "
                "points are linked at the largest of their distance and their two core distances. As links are cut "
                "from the longest down, equal ones together, groups split and pieces under the least size fall out.\n\n"
                "A group is kept as a cluster unless those that it splits into are together more stable. The group of "
                "all points never is, so there are no clusters or at least two. The order of the rows changes "
                "nothing.\n\n"
                "The test is DBSCAN's, with a cluster's reach for the distance. Its reach is the median link at which "
                "its points fall out."),
            .reference = referencesTo({Work::Campello2013}),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        declarePointLayer(schema, tr("Points")).help(tr("Cases or other events."));
        mPoints.declareStudyArea(schema);
        mMinSize = schema.integer("MIN_SIZE", tr("Least size of a cluster"), 10)
                       .atLeast(2)
                       .section(Section::ClustersSought)
                       .help(tr("In points. Smaller groups are noise."));
        mMinPoints =
            schema.integer("MIN_POINTS", tr("Minimum points"))
                .optional()
                .atLeast(1)
                .advanced()
                .section(Section::Distances)
                .help(tr("How many points, itself included, measure the density at a point. More leave more noise. If "
                         "empty, the least size."));
        mPoints.declareGroups(schema);
        mPeople.declare(schema);
        mPeople.declareCaseField(schema, false);
        mPoints.declareRepeats(schema);
        mSimulation.declare(schema, 199);
        mPoints.shareSeed(mSimulation);
        mOutputs.declare(schema, mPoints.privacy, mSimulation,
                         tr("Each cluster's convex hull, grown by half its reach, with its size, core points and area; "
                            "with a population or simulations its expected points, llr, p_value, significant and "
                            "p_robust, and the interval of its points over those expected (ratio_low, ratio_high). The "
                            "first ten have a label. Also its reach and stability."));
        mDendrogram.declareOutput(schema);
    }

    void analyse(Run& run) const override {
        const int minSize = run[mMinSize];
        const HdbscanSettings settings{minSize, run[mMinPoints].value_or(minSize)};
        mDendrogram.checkFormat(run);
        const CaseStudy study(run, {mPoints, mPeople, mSimulation}, 2);
        const PointSet& points = study.points();
        const Simulation simulation = clusterSimulation(run, study);
        const Progress progress = run.progress();
        const double split = points.groups().empty() ? 0.95 : 0.5;
        HdbscanAnswer found = find(study, points.points(), settings, simulation, progress.part(0, split));
        found.summary = summariseGroups(
            run, points, clusterHeadline(found), progress.part(split, 0.95), [&](auto& group, auto& part) {
                return clusterHeadline(find(study, group.points, settings, simulation, part));
            });
        const HierarchicalClusters& hierarchy = found.hierarchy;
        if (hierarchy.stackCount > 0 && !found.robustP)
            run.log().doubt(trn("%n cluster is mostly points at the very same place, which nothing can be denser than. "
                                "Set %1, or raise %2 above the number at one place.",
                                "%n clusters are mostly points at the very same place, which nothing can be denser "
                                "than. Set %1, or raise %2 above the number at one place.",
                                hierarchy.stackCount, mPoints.repeats.title(), mMinSize.title()));
        mOutputs.addOutlines(run, points, found, hierarchy.reaches, progress.part(0.95, 1));
        mOutputs.write(run, points, found, [&](Table& outlines) {
            outlines.add("reach", hierarchy.reaches).add("stability", hierarchy.nodes, [&](std::uint32_t node) {
                return hierarchy.tree[node].stability;
            });
        });
        if (run.wants(mDendrogram.file) && hierarchy.tree.empty())
            run.log().warn(
                tr("There is no dendrogram: the points are at one place, or fewer than the least size of a cluster."));
        else if (run.wants(mDendrogram.file))
            run.writeChart(mDendrogram.file, clusterTreeChart(points.plane(), found));
        run.writeReport([&](Report& report) {
            describe(report, run, study, found);
            reportHdbscan(report, study, found);
        });
        run.results(clusterHeadline(found));
    }

    void describe(Report& report, const Run& run, const CaseStudy& study, const HdbscanAnswer& found) const {
        report.method(pointsMethod(run, study))
            .method(trn("Clusters of at least %n point were found by HDBSCAN (%1), with core distances that held %2.",
                        "Clusters of at least %n points were found by HDBSCAN (%1), with core distances that held %2.",
                        found.settings.minSize, cite(report, Work::Campello2013), pointsText(found.settings.minPoints)))
            .method(denseTestMethod(found))
            .method(nullMethod(run, study, found.simulation));
    }

    static HdbscanAnswer find(const CaseStudy& study, std::span<const Point> points, const HdbscanSettings& settings,
                              const Simulation& simulation, const Progress& progress) {
        HdbscanAnswer found = findOnce(study, points, study.populationFor(points), DistrictRisks::Equal, settings,
                                       simulation, progress.part(0, 0.8));
        addRobustTest(found, study, points, {}, [&](std::span<const std::uint32_t> counted) -> ClusterAnswer {
            const std::vector<Point> places = itemsAt(points, counted);
            return findOnce(study, places, study.robustPopulationFor(places), study.robustRisks(), settings, simulation,
                            progress.part(0.8, 1));
        });
        return found;
    }

    static HdbscanAnswer findOnce(const CaseStudy& study, std::span<const Point> points,
                                  std::shared_ptr<const Population> people, DistrictRisks risks,
                                  const HdbscanSettings& settings, const Simulation& simulation,
                                  const Progress& progress) {
        const double split = 1.0 / (simulation.count + 1);
        HierarchicalClusters found = findHierarchicalClusters(points, settings, progress.part(0, split));
        std::vector<TestedCluster> tests;
        if (simulation.count > 0 || study.hasPopulation())
            tests = testHierarchicalClusters(points, found, settings,
                                             *populationOrEven(study, std::move(people), progress.part(split, split)),
                                             study.points().area(), simulation, risks, progress.part(split, 1));
        ClusterAnswer answer{simulation, std::exchange(found.clusters, {}), std::move(tests)};
        return {std::move(answer), settings, std::move(found)};
    }

    PointInputs mPoints;
    PopulationInputs mPeople;
    SimulationInputs mSimulation;
    Input<int> mMinSize;
    Input<std::optional<int>> mMinPoints;
    ClusterOutputs mOutputs;
    DendrogramInputs mDendrogram;
};

const Registered<Hdbscan> hdbscanEntry;

} // namespace
} // namespace clusterscope
