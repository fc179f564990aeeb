#include "processing/shared/clusters/cluster_layers.h"

#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/scan/cluster_layer.h"
#include "ui/styles/cluster_styles.h"
#include "ui/styles/period_styles.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The significant clusters, or untested the ten largest, each in a colour of its own; and then the others.
std::vector<StyleCategory> densityCategories(const ClusterAnswer& found) {
    if (found.isTested())
        return {{1, tr("Significant cluster"), palette::red}, {0, tr("Cluster that chance could make"), palette::grey}};
    std::vector<StyleCategory> categories;
    for (const std::size_t cluster : found.named())
        categories.push_back({static_cast<int>(cluster) + 1, tr("Cluster %1", cluster + 1), palette::series(cluster)});
    if (found.clusters.sizes.size() > clustersNamed)
        categories.push_back({0, tr("Smaller clusters"), palette::grey});
    return categories;
}

VectorStyle densityClusterStyle(const ClusterAnswer& found, std::vector<StyleCategory> categories) {
    // Where the two tests agree, the plain field is easier to restyle by.
    bool agree = true;
    for (std::size_t cluster = 0; cluster < found.tests.size(); ++cluster)
        agree = agree && found.stands(cluster) == found.isSignificant(cluster);
    return categoryStyle(!agree             ? QString("to_int({p_robust} <= %1)").arg(found.simulation.alpha)
                         : found.isTested() ? "significant"
                                            : QString("if({cluster_id} > %1, 0, {cluster_id})").arg(clustersNamed),
                         std::move(categories));
}

VectorStyle memberStyle(const ClusterAnswer& found) {
    std::vector<StyleCategory> categories = densityCategories(found);
    for (StyleCategory& category : categories)
        category.size = category.value == 0 ? 1 : 1.4;
    categories.push_back({{}, tr("Noise"), palette::faded(palette::silver, 0.7), 0.8});
    return densityClusterStyle(found, std::move(categories));
}

VectorStyle outlineStyleOf(const ClusterAnswer& found) {
    std::vector<StyleCategory> categories = densityCategories(found);
    for (StyleCategory& category : categories) {
        category.outline = true;
        category.size = category.value == 0 ? 0.1 : 0.5;
        category.colour = category.value == 0 ? palette::silver : category.colour.darker(130);
    }
    return labelledStyle(densityClusterStyle(found, std::move(categories)), "label");
}

/// Adds the test of each of these clusters, where 0 is none.
void addClusterTests(Table& results, std::span<const std::uint32_t> ids, const ClusterAnswer& found) {
    const auto isTested = [&](std::uint32_t id) { return id > 0 && found.isTested(); };
    results.add("p_value", ids, [&](auto id) { return isTested(id) ? found.tests[id - 1].pValue : nullNumber; })
        .add("significant", ids, [&](auto id) { return isTested(id) ? found.isSignificant(id - 1) : nullInteger; });
}

void addRobustColumn(Table& results, std::span<const std::uint32_t> ids, const ClusterAnswer& found) {
    if (found.robustP)
        results.add("p_robust", ids, [&](auto id) { return id > 0 ? found.decidingP(id - 1) : nullNumber; });
}

Table memberResults(const ClusterAnswer& found) {
    const DensityClusters& clusters = found.clusters;
    const std::array<QString, 3> roles{"noise", "border", "core"};
    Table results;
    results.add("cluster_id", clusters.clusterOf, [](std::int64_t id) { return id > 0 ? id : nullInteger; })
        .add("cluster_size", clusters.clusterOf,
             [&](std::uint32_t id) { return id > 0 ? clusters.sizes[id - 1] : nullInteger; })
        .add("role", clusters.roles, [&](PointRole role) { return roles[static_cast<int>(role)]; });
    if (found.isTested())
        addClusterTests(results, clusters.clusterOf, found);
    addRobustColumn(results, clusters.clusterOf, found);
    return results;
}

std::vector<QString> outlineLabels(const ClusterAnswer& found) {
    std::vector<QString> labels(found.outlines.size());
    for (const std::size_t cluster : found.named()) {
        const auto size = static_cast<double>(found.clusters.sizes[cluster]);
        labels[cluster] =
            tr("%1: %2", cluster + 1,
               found.isTested() ? clusterLabel(size / found.tests[cluster].expected, found.decidingP(cluster))
                                : pointsText(size));
        if (found.epsTime)
            labels[cluster] =
                tr("%1, %2", labels[cluster],
                   timeSpanLabel(found.starts.values[cluster], found.ends.values[cluster], found.starts.areDates));
    }
    return labels;
}

Table outlineResults(const ClusterAnswer& found) {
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
    addClusterTests(results, ids, found);
    if (found.epsTime) {
        addTimeColumn(results, "start", found.starts.values, found.starts.areDates);
        addTimeColumn(results, "end", found.ends.values, found.ends.areDates);
    }
    results.add("label", outlineLabels(found));
    addRobustColumn(results, ids, found);
    if (found.isTested())
        addIntervalColumns(results, intervalsOf(found.tests));
    return results;
}

} // namespace

void ClusterOutputs::declare(ParameterSchema& schema, PrivacyInputs& privacy, SimulationInputs& simulation,
                             const QString& outlinesHelp) {
    members = schema.layerOutput("OUTPUT", tr("Clustered points"), LayerKind::Points)
                  .optional()
                  .help(tr("The points with cluster_id (1 is the largest, NULL is noise), cluster_size and role; with "
                           "simulations also their cluster's p_value, significant and p_robust."));
    outlines =
        schema.layerOutput("CLUSTERS", tr("Cluster outlines"), LayerKind::Polygons).optional().help(outlinesHelp);
    summary = declareSummaryOutput(schema);
    privacy.declareWithReport(schema);
    schema.numberOutput("NUM_CLUSTERS", tr("Number of clusters"));
    schema.numberOutput("NUM_NOISE", tr("Number of noise points"));
    schema.numberOutput("NUM_CORE", tr("Number of core points"));
    schema.numberOutput("LARGEST", tr("Points in the largest cluster"));
    schema.numberOutput("NUM_SIGNIFICANT", tr("Number of significant clusters"));
    schema.numberOutput("P_VALUE", tr("P-value of the most likely cluster"));
    declareRobustPoints(schema, simulation);
    schema.numberOutput("NUM_ROBUST", tr("Number of clusters that pass the robust test"));
}

Row clusterHeadline(const ClusterAnswer& found) {
    const DensityClusters& clusters = found.clusters;
    return {{"num_clusters", clusters.sizes.size()},
            {"num_noise", clusters.noiseCount},
            {"num_core", clusters.coreCount},
            {"largest", clusters.sizes.empty() ? 0 : clusters.sizes.front()},
            {"num_significant", found.isTested() ? static_cast<std::int64_t>(found.significantCount()) : nullInteger},
            {"p_value", found.isTested() ? found.leastP() : nullNumber},
            {"p_robust", !found.robustP           ? nullNumber
                         : found.robustP->empty() ? 1
                                                  : std::ranges::min(*found.robustP)},
            {"num_robust", found.robustP ? static_cast<std::int64_t>(found.standingCount()) : nullInteger}};
}

void ClusterOutputs::addOutlines(const Run& run, const PointSet& points, ClusterAnswer& found,
                                 std::vector<double> reaches, const Progress& progress) const {
    if (!run.wants(outlines) && !run.wantsReport())
        return;
    for (double& reach : reaches)
        reach /= 2;
    for (Polygon& outline : outlineClusters(points.points(), found.clusters, reaches, progress))
        found.outlines.push_back({std::move(outline)});
}

void ClusterOutputs::write(Run& run, const PointSet& points, const ClusterAnswer& found,
                           const std::function<void(Table&)>& more) const {
    if (run.wants(members))
        run.write(members, inputWith(points, memberResults(found)), memberStyle(found));
    if (run.wants(outlines)) {
        Table results = outlineResults(found);
        if (more)
            more(results);
        run.write(outlines, layerOf(found.outlines, points.plane(), results),
                  found.starts.areDates ? lastingStyle(outlineStyleOf(found)) : outlineStyleOf(found));
    }
    run.write(summary, tableOf(found.summary));
}

} // namespace clusterscope
