#include "processing/dbscan/dbscan_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/cluster_layers.h"
#include "processing/shared/points/groups.h"

namespace clusterscope {
namespace {

class Dbscan final : public Algorithm {
public:
    static About about() {
        return {
            .id = "dbscan",
            .name = tr("DBSCAN clusters"),
            .family = Family::Density,
            .questions = {{Holding::Points, 7, tr("Which of them belong together?")}},
            .tags = tr("dbscan, cluster, density, noise, group, outbreak, eps, st-dbscan, time"),
            .purpose = tr("Groups points that lie densely together into clusters of any shape. It tells which cases "
                          "belong together and which are isolated, with no distance to guess. Random points form "
                          "clusters too: with simulations, each gets a p-value."),
            .definition =
                tr("A core point has at least the minimum number of points, itself included, at or within the "
                   "distance. Core points within that distance of each other are in one cluster. Any other point "
                   "within it of a core point is a border point and joins the nearest; the rest are noise. The order "
                   "of the rows changes nothing.\n\n"
                   "Without a distance, the radius at the critical scale is used.\n\n"
                   "A cluster's statistic is the likelihood ratio of its points against those expected within the "
                   "distance of its core points: from a population, from controls, or else from an even spread. Its "
                   "p-value ranks that among the best clusters of random patterns, each with its own automatic "
                   "distance, so it allows for the whole search.\n\n"
                   "With a time, neighbours must be within both limits, and the test shuffles the times among the "
                   "points."),
            .reference =
                tr("Ester, M., Kriegel, H.-P., Sander, J. and Xu, X. (1996). A density-based algorithm for discovering "
                   "clusters in large spatial databases with noise. Proceedings of KDD, 226-231. ") +
                criticalScaleReference(),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}},
        };
    }

private:
    void declare(ParameterSchema& schema) const override {
        schema.layer("INPUT", tr("Points"), LayerKind::Points).help(tr("Cases or other events."));
        schema.studyArea();
        schema.distance("EPS", tr("Distance between neighbours (eps)"))
            .optional()
            .help(tr("Points this close are neighbours. If empty, the radius at the critical scale."));
        schema.integer("MIN_POINTS", tr("Minimum points"), 3)
            .atLeast(1)
            .help(tr("How many points, itself included, a point needs within that distance to be a core point."));
        declareTimeField(schema).optional().advanced().help(
            tr("For clusters in space and time: a date, or a number such as a day."));
        schema.number("EPS_TIME", tr("Time between neighbours"))
            .optional()
            .advanced()
            .atLeast(0)
            .help(tr("For clusters in space and time: in days, or in the field's own unit if it holds numbers."));
        schema.groups();
        declarePopulation(schema);
        declareCaseField(schema, false);
        declareLevelOffset(schema);
        schema.repeats();
        schema.simulation(199);
        declareClusterOutputs(schema, tr("the distance"), tr("With a time, also its start and end."));
        schema.numberOutput("EPS_USED", tr("Distance used"));
    }

    void analyse(Run& run) const override {
        const CaseStudy study(run, 1);
        const PointSet& points = study.points();
        const ClusterFinder finder(run, study);
        const Progress progress = run.progress();
        DbscanAnswer found = finder.ofAll(progress.part(0, 0.5));
        run.log().info("The distance is ", planeLengthText(points.plane(), found.eps.value), ", ", found.eps.origin,
                       ".");
        found.summary =
            summariseGroups(run, points, headline(found), progress.part(0.5, 0.8), [&](auto& group, auto& part) {
                return headline(finder.of(group.points, group.rows, part));
            });
        addOutlines(run, points, found, std::vector(found.clusters.sizes.size(), found.eps.value),
                    progress.part(0.8, 1));
        writeClusterLayers(run, points, found);
        run.writeReport([&](Report& report) { reportDbscan(report, study, found, run.writing()); });
        run.results(headline(found));
    }

    static Row headline(const DbscanAnswer& found) {
        Row row = clusterHeadline(found);
        row.insert(row.begin(), {"eps_used", found.eps.value});
        return row;
    }
};

const Registered<Dbscan> dbscanEntry;

} // namespace
} // namespace clusterscope
