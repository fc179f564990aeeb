#include "io/wording/cluster_label.h"
#include "processing/dbscan/dbscan_report.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/groups.h"
#include "ui/styles/cluster_styles.h"
#include "ui/styles/period_styles.h"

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
    void declare(Dialog& dialog) const override {
        dialog.layer("INPUT", tr("Points"), LayerKind::Points).help(tr("Cases or other events."));
        dialog.studyArea();
        dialog.distance("EPS", tr("Distance between neighbours (eps)"))
            .optional()
            .help(tr("Points this close are neighbours. If empty, the radius at the critical scale."));
        dialog.integer("MIN_POINTS", tr("Minimum points"), 3)
            .atLeast(1)
            .help(tr("How many points, itself included, a point needs within that distance to be a core point."));
        declareTimeField(dialog).optional().help(
            tr("For clusters in space and time: a date, or a number such as a day."));
        dialog.number("EPS_TIME", tr("Time between neighbours"))
            .optional()
            .atLeast(0)
            .help(tr("For clusters in space and time: in days, or in the field's own unit if it holds numbers."));
        dialog.groups();
        declarePopulation(dialog);
        declareCaseField(dialog, false);
        declareLevelOffset(dialog);
        dialog.repeats();
        dialog.simulation(0).inDialogs(199);
        dialog.layerOutput("OUTPUT", tr("Clustered points"), LayerKind::Points)
            .optional()
            .help(tr("The points with cluster_id (1 is the largest, NULL is noise), cluster_size and role; with "
                     "simulations also their cluster's p_value, and significant."));
        dialog.layerOutput("CLUSTERS", tr("Cluster outlines"), LayerKind::Polygons)
            .optional()
            .help(tr("Each cluster's convex hull, grown by half the distance, with its size, core points and area; "
                     "with a population or simulations its expected points, llr, p_value and significant. The first "
                     "ten have a label. With a time, also its start and end."));
        dialog.summaryOutput();
        dialog.reportOutput();
        dialog.numberOutput("NUM_CLUSTERS", tr("Number of clusters"));
        dialog.numberOutput("NUM_NOISE", tr("Number of noise points"));
        dialog.numberOutput("NUM_CORE", tr("Number of core points"));
        dialog.numberOutput("LARGEST", tr("Points in the largest cluster"));
        dialog.numberOutput("EPS_USED", tr("Distance used"));
        dialog.numberOutput("NUM_SIGNIFICANT", tr("Number of significant clusters"));
        dialog.numberOutput("P_VALUE", tr("P-value of the most likely cluster"));
    }

    void analyse(Run& run) const override {
        const CaseStudy study(run, 1);
        const PointSet& points = study.points();
        const ClusterFinder finder(run, study);
        const Progress progress = run.progress();
        ClusterAnswer found = finder.ofAll(progress.part(0, 0.5));
        run.log().info("The distance is ", planeLengthText(points.plane(), found.eps.value), ", ", found.eps.origin,
                       ".");
        found.summary =
            summariseGroups(run, points, headline(found), progress.part(0.5, 0.8), [&](auto& group, auto& part) {
                return headline(finder.of(group.points, group.rows, part));
            });
        if (run.wants("CLUSTERS") || run.wants("REPORT"))
            for (Polygon& outline :
                 outlineClusters(points.points(), found.clusters, found.eps.value / 2, progress.part(0.8, 1)))
                found.outlines.push_back({std::move(outline)});

        if (run.wants("OUTPUT"))
            run.write("OUTPUT", inputWith(points, pointResults(found)), pointStyle(found));
        if (run.wants("CLUSTERS"))
            run.write("CLUSTERS", layerOf(found.outlines, points.plane(), outlineResults(found)),
                      found.starts.areDates ? lastingStyle(outlineStyleOf(found)) : outlineStyleOf(found));
        run.write("SUMMARY", tableOf(found.summary));
        run.writeReport([&](Report& report) { reportClusters(report, study, found, run.writing()); });
        run.results(headline(found));
    }

    /// The significant clusters, or untested the ten largest, each in a colour of its own; and then the others.
    static std::vector<StyleCategory> clusterCategories(const ClusterAnswer& found) {
        if (found.isTested())
            return {{1, tr("Significant cluster"), palette::red},
                    {0, tr("Cluster that chance could make"), palette::grey}};
        std::vector<StyleCategory> categories;
        for (const std::size_t cluster : found.named())
            categories.push_back(
                {static_cast<int>(cluster) + 1, tr("Cluster %1").arg(cluster + 1), palette::series(cluster)});
        if (found.clusters.sizes.size() > clustersNamed)
            categories.push_back({0, tr("Smaller clusters"), palette::grey});
        return categories;
    }

    static VectorStyle styleOf(const ClusterAnswer& found, std::vector<StyleCategory> categories) {
        return categoryStyle(found.isTested() ? "significant"
                                              : QString("if({cluster_id} > %1, 0, {cluster_id})").arg(clustersNamed),
                             std::move(categories));
    }

    static VectorStyle pointStyle(const ClusterAnswer& found) {
        std::vector<StyleCategory> categories = clusterCategories(found);
        for (StyleCategory& category : categories)
            category.size = category.value == 0 ? 1 : 1.4;
        categories.push_back({{}, tr("Noise"), palette::faded(palette::silver, 0.7), 0.8});
        return styleOf(found, std::move(categories));
    }

    static VectorStyle outlineStyleOf(const ClusterAnswer& found) {
        std::vector<StyleCategory> categories = clusterCategories(found);
        for (StyleCategory& category : categories) {
            category.outline = true;
            category.size = category.value == 0 ? 0.1 : 0.5;
            category.colour = category.value == 0 ? palette::silver : category.colour.darker(130);
        }
        return labelledStyle(styleOf(found, std::move(categories)), "label");
    }

    /// For each of these clusters, where 0 is none.
    static void addTestColumns(Table& results, std::span<const std::uint32_t> ids, const ClusterAnswer& found) {
        const auto isTested = [&](std::uint32_t id) { return id > 0 && found.isTested(); };
        results.add("p_value", ids, [&](auto id) { return isTested(id) ? found.tests[id - 1].pValue : nullNumber; })
            .add("significant", ids, [&](auto id) { return isTested(id) ? found.isSignificant(id - 1) : nullInteger; });
    }

    static Row headline(const ClusterAnswer& found) {
        const DensityClusters& clusters = found.clusters;
        return {
            {"eps_used", found.eps.value},
            {"num_clusters", clusters.sizes.size()},
            {"num_noise", clusters.noiseCount},
            {"num_core", clusters.coreCount},
            {"largest", clusters.sizes.empty() ? 0 : clusters.sizes.front()},
            {"num_significant", found.isTested() ? static_cast<std::int64_t>(found.significantCount()) : nullInteger},
            {"p_value", found.isTested() ? found.leastP() : nullNumber}};
    }

    static Table pointResults(const ClusterAnswer& found) {
        const DensityClusters& clusters = found.clusters;
        const std::array<QString, 3> roles{"noise", "border", "core"};
        Table results;
        results.add("cluster_id", clusters.clusterOf, [](std::int64_t id) { return id > 0 ? id : nullInteger; })
            .add("cluster_size", clusters.clusterOf,
                 [&](std::uint32_t id) { return id > 0 ? clusters.sizes[id - 1] : nullInteger; })
            .add("role", clusters.roles, [&](PointRole role) { return roles[static_cast<int>(role)]; });
        if (found.isTested())
            addTestColumns(results, clusters.clusterOf, found);
        return results;
    }

    static Table outlineResults(const ClusterAnswer& found) {
        std::vector<std::uint32_t> ids(found.outlines.size());
        std::iota(ids.begin(), ids.end(), 1);
        Table results;
        results.add("cluster_id", ids)
            .add("cluster_size", ids, [&](std::int64_t id) { return found.clusters.sizes[id - 1]; })
            .add("num_core", ids, [&](std::int64_t id) { return found.clusters.coreSizes[id - 1]; })
            .add("area", found.outlines, areaOf);
        const std::vector<TestedCluster> tests =
            found.tests.empty() ? std::vector(ids.size(), TestedCluster{nullNumber, nullNumber}) : found.tests;
        results.add("expected", tests, &TestedCluster::expected).add("llr", tests, &TestedCluster::llr);
        addTestColumns(results, ids, found);
        if (found.epsTime) {
            addTimeColumn(results, "start", found.starts.values, found.starts.areDates);
            addTimeColumn(results, "end", found.ends.values, found.ends.areDates);
        }
        return results.add("label", labelsOf(found));
    }

    static std::vector<QString> labelsOf(const ClusterAnswer& found) {
        std::vector<QString> labels(found.outlines.size());
        for (const std::size_t cluster : found.named()) {
            const auto size = static_cast<double>(found.clusters.sizes[cluster]);
            labels[cluster] =
                QString::number(cluster + 1) + ": " +
                (found.isTested() ? clusterLabel(size / found.tests[cluster].expected, found.tests[cluster].pValue)
                                  : countText(size, "point"));
            if (found.epsTime)
                labels[cluster] += ", " + timeSpanLabel(found.starts.values[cluster], found.ends.values[cluster],
                                                        found.starts.areDates);
        }
        return labels;
    }
};

const Registered<Dbscan> dbscanEntry;

} // namespace
} // namespace clusterscope
