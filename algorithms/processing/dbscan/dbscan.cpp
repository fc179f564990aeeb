#include "processing/dbscan/dbscan_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/groups.h"
#include "ui/styles/vector_styles.h"

#include <numeric>

namespace clusterscope {
namespace {

class Dbscan final : public AlgorithmOf<Dbscan> {
public:
    static About about() {
        return {
            .id = "dbscan",
            .name = tr("DBSCAN clusters"),
            .family = Family::Density,
            .tags = tr("dbscan, cluster, density, noise, group, outbreak, eps"),
            .purpose = tr("Groups points that lie densely together into clusters of any shape. It tells which cases "
                          "belong together and which are isolated, with no distance to guess. It is not a test: "
                          "random points form clusters too."),
            .definition =
                tr("A core point has at least the minimum number of points, itself included, at or within the "
                   "distance. Core points within that distance of each other are in one cluster. Any other point "
                   "within it of a core point is a border point and joins the nearest; the rest are noise. The order "
                   "of the rows changes nothing.\n\n"
                   "Without a distance, the radius at the critical scale is used."),
            .reference =
                tr("Ester, M., Kriegel, H.-P., Sander, J. and Xu, X. (1996). A density-based algorithm for discovering "
                   "clusters in large spatial databases with noise. Proceedings of KDD, 226-231. ") +
                criticalScaleReference(),
            .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}},
        };
    }

private:
    void declare(Dialog& dialog) const override {
        dialog.layer("INPUT", tr("Points"), LayerKind::Points).help(tr("Cases or other events."));
        dialog.studyArea();
        dialog.distance("EPS", tr("Distance between neighbours (eps)"))
            .optional()
            .help(tr("Points this close are neighbours. If empty, the radius at the critical scale."));
        dialog.integer("MIN_POINTS", tr("Minimum points"), 3)
            .atLeast(1)
            .help(tr("How many points, itself included, a point needs within that distance to be a core point."));
        dialog.groups();
        declareLevelOffset(dialog);
        dialog.repeats();
        dialog.seed();
        dialog.layerOutput("OUTPUT", tr("Clustered points"), LayerKind::Points)
            .optional()
            .help(tr("The points with cluster_id (1 is the largest, NULL is noise), cluster_size and role."));
        dialog.layerOutput("CLUSTERS", tr("Cluster outlines"), LayerKind::Polygons)
            .optional()
            .help(tr("Each cluster's convex hull, grown by half the distance, with its size, core points and area."));
        dialog.summaryOutput();
        dialog.reportOutput();
        dialog.numberOutput("NUM_CLUSTERS", tr("Number of clusters"));
        dialog.numberOutput("NUM_NOISE", tr("Number of noise points"));
        dialog.numberOutput("NUM_CORE", tr("Number of core points"));
        dialog.numberOutput("LARGEST", tr("Points in the largest cluster"));
        dialog.numberOutput("EPS_USED", tr("Distance used"));
    }

    void analyse(Run& run) const override {
        const PointSet points = run.points(1);
        const Progress progress = run.progress();
        ClusterAnswer found = findClusters(run, points, points.points(), progress.part(0, 0.5));
        const std::size_t count = found.clusters.sizes.size();
        run.log().info("The distance is ", planeLengthText(points.plane(), found.eps.value), ", ", found.eps.origin,
                       ".");
        found.summary =
            summariseGroups(run, points, headline(found), progress.part(0.5, 0.8), [&](auto& group, auto& part) {
                return headline(findClusters(run, points, group.points, part));
            });
        if (run.wants("CLUSTERS") || run.wants("REPORT"))
            for (Polygon& outline :
                 outlineClusters(points.points(), found.clusters, found.eps.value / 2, progress.part(0.8, 1)))
                found.outlines.push_back({std::move(outline)});

        if (run.wants("OUTPUT"))
            run.write("OUTPUT", inputWith(points, pointResults(found.clusters)), idStyle("cluster_id", count));
        run.write("CLUSTERS", layerOf(found.outlines, points.plane(), outlineResults(found)),
                  idStyle("cluster_id", count, tr("Cluster"), {}, 0.35));
        run.write("SUMMARY", tableOf(found.summary));
        run.writeReport([&](Report& report) { reportClusters(report, points, found, run.writing()); });
        run.results(headline(found));
    }

    static ClusterAnswer findClusters(const Run& run, const PointSet& all, std::span<const Point> points,
                                      const Progress& progress) {
        ClusterAnswer found{run.has("EPS") ? ChosenDistance{run.number("EPS"), tr("as given")}
                                           : criticalRadius(run, all, points, progress.part(0, 0.2)),
                            run.integer("MIN_POINTS")};
        found.clusters = findDensityClusters(points, found.eps.value, found.minPoints, progress.part(0.2, 1));
        return found;
    }

    static Row headline(const ClusterAnswer& found) {
        const DensityClusters& clusters = found.clusters;
        return {{"eps_used", found.eps.value},
                {"num_clusters", clusters.sizes.size()},
                {"num_noise", clusters.noiseCount},
                {"num_core", clusters.coreCount},
                {"largest", clusters.sizes.empty() ? 0 : clusters.sizes.front()}};
    }

    static Table pointResults(const DensityClusters& clusters) {
        const std::array<QString, 3> roles{"noise", "border", "core"};
        Table results;
        results.add("cluster_id", clusters.clusterOf, [](std::int64_t id) { return id > 0 ? id : nullInteger; })
            .add("cluster_size", clusters.clusterOf,
                 [&](std::uint32_t id) { return id > 0 ? clusters.sizes[id - 1] : nullInteger; })
            .add("role", clusters.roles, [&](PointRole role) { return roles[static_cast<int>(role)]; });
        return results;
    }

    static Table outlineResults(const ClusterAnswer& found) {
        std::vector<std::int64_t> ids(found.outlines.size());
        std::iota(ids.begin(), ids.end(), 1);
        Table results;
        results.add("cluster_id", ids)
            .add("cluster_size", ids, [&](std::int64_t id) { return found.clusters.sizes[id - 1]; })
            .add("num_core", ids, [&](std::int64_t id) { return found.clusters.coreSizes[id - 1]; })
            .add("area", found.outlines, outlineArea);
        return results;
    }
};

const Registered<Dbscan> dbscanEntry;

} // namespace
} // namespace clusterscope
