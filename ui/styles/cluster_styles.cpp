#include "ui/styles/cluster_styles.h"

#include "io/compat.h"
#include "io/wording/number_text.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

QString legendOfCluster(const RankedCluster& cluster, std::size_t index) {
    const QString name = QString(cluster.low ? "Low cluster %1" : "Cluster %1").arg(index + 1);
    if (std::isnan(cluster.pValue))
        return name + " (not tested)";
    return name + " (" + pValueText(cluster.pValue) + (cluster.significant ? ")" : ", not significant)");
}

/// The numbers of the clusters for which `fits` holds at their index.
QVariantList clustersWhere(std::size_t count, const std::function<bool(std::size_t)>& fits) {
    QVariantList numbers;
    for (std::size_t index = 0; index < count; ++index)
        if (fits(index))
            numbers << static_cast<int>(index) + 1;
    return numbers;
}

bool hasNoCluster(const StyleCategory& category) {
    return category.value.userType() == QMetaType::QVariantList && category.value.toList().isEmpty();
}

} // namespace

QColor hotspotColour(std::span<const RankedCluster> clusters, std::size_t index) {
    const RankedCluster& cluster = clusters[index];
    if (!cluster.significant)
        return palette::silver;
    const auto rank = std::ranges::count(clusters.first(index + 1), cluster.low, &RankedCluster::low);
    return cluster.low ? palette::coldspot(rank) : palette::hotspot(rank);
}

VectorStyle clusterMemberStyle(std::span<const RankedCluster> clusters) {
    std::vector<StyleCategory> categories;
    for (std::size_t index = 0; index < std::min(clusters.size(), clustersNamed); ++index)
        categories.push_back(
            {static_cast<int>(index) + 1, legendOfCluster(clusters[index], index), hotspotColour(clusters, index)});
    for (const bool low : {false, true})
        categories.push_back(
            {clustersWhere(clusters.size(),
                           [&](auto index) { return index >= clustersNamed && clusters[index].low == low; }),
             low ? "Further low clusters" : "Further clusters",
             low ? palette::coldspot(clustersNamed) : palette::hotspot(clustersNamed)});
    std::erase_if(categories, hasNoCluster);

    return [categories](QgsVectorLayer& layer, const WrittenLayer& written) {
        const bool ofPolygons = layer.geometryType() == compat::polygonGeometry;
        std::vector<StyleCategory> all = categories;
        all.push_back({{}, "In no cluster", ofPolygons ? palette::ink : palette::silver, ofPolygons ? 0.2 : 0, true});
        categoryStyle("cluster", all)(layer, written);
        if (!ofPolygons)
            return;
        // Translucent symbols would darken where an area has a row for each period.
        layer.setOpacity(0.35);
        setStacking(layer, Stacking::Tints);
    };
}

VectorStyle clusterOutlineStyle(std::span<const RankedCluster> clusters, const QColor& colour, const QString& meaning) {
    const bool areTested = !clusters.empty() && !std::isnan(clusters.front().pValue);
    const auto significant = [&](bool low, bool named) {
        return clustersWhere(clusters.size(), [&](std::size_t index) {
            return clusters[index].significant && clusters[index].low == low && (index < clustersNamed) == named;
        });
    };
    std::vector<StyleCategory> categories{
        {significant(false, true), areTested ? meaning : "Cluster, not tested", colour, 0.7, true},
        {significant(true, true), areTested ? "Significantly low" : "Low, not tested", palette::blue, 0.7, true},
        {significant(false, false), "Significant, less likely", colour, 0.2, true},
        {significant(true, false), "Significantly low, less likely", palette::blue, 0.2, true},
        {clustersWhere(clusters.size(), [&](std::size_t index) { return !clusters[index].significant; }),
         "Not significant", palette::grey, 0.25, true, true}};
    std::erase_if(categories, hasNoCluster);
    const auto labelled =
        std::min<std::size_t>(clustersNamed, std::ranges::count(clusters, true, &RankedCluster::significant));

    // The time goes on a line of its own.
    const QString wrapped = R"(regexp_replace({label}, '(, p [^,]*), ', '\\1\n'))";
    const QString text = labelled > 1 ? "{cluster} || ': ' || " + wrapped : wrapped;

    return [=](QgsVectorLayer& layer, const WrittenLayer& written) {
        std::vector<StyleCategory> sized = categories;
        for (StyleCategory& category : sized)
            category.size = layer.geometryType() == compat::polygonGeometry ? category.size : 0;
        labelledStyle(categoryStyle("cluster", sized),
                      QString("if({cluster} <= %1, %2, NULL)").arg(labelled).arg(text))(layer, written);
    };
}

} // namespace clusterscope
