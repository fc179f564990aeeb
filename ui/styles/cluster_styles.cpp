#include "ui/styles/cluster_styles.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace clusterscope {
namespace {

int numberOfRanked(const RankedCluster& cluster, std::size_t index) {
    return static_cast<int>(cluster.number > 0 ? cluster.number : index + 1);
}

QString legendOfCluster(const RankedCluster& cluster, std::size_t index) {
    const int number = numberOfRanked(cluster, index);
    if (std::isnan(cluster.pValue))
        return cluster.low ? tr("Low cluster %1 (not tested)", number) : tr("Cluster %1 (not tested)", number);
    const QString p = pValueText(cluster.pValue);
    if (cluster.significant)
        return cluster.low ? tr("Low cluster %1 (%2)", number, p) : tr("Cluster %1 (%2)", number, p);
    if (cluster.classicalOnly)
        return cluster.low ? tr("Low cluster %1 (%2, classical test only)", number, p)
                           : tr("Cluster %1 (%2, classical test only)", number, p);
    return cluster.low ? tr("Low cluster %1 (%2, not significant)", number, p)
                       : tr("Cluster %1 (%2, not significant)", number, p);
}

/// The numbers of the clusters for which `fits` holds at their index.
QVariantList clustersWhere(std::span<const RankedCluster> clusters, const std::function<bool(std::size_t)>& fits) {
    QVariantList numbers;
    for (std::size_t index = 0; index < clusters.size(); ++index)
        if (fits(index))
            numbers << numberOfRanked(clusters[index], index);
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
    const auto rank = std::ranges::count_if(clusters.first(index + 1), [&](const RankedCluster& earlier) {
        return earlier.significant && earlier.low == cluster.low;
    });
    return cluster.low ? palette::coldspot(rank) : palette::hotspot(rank);
}

QColor fringeColour(const QColor& ofCore) {
    const auto paler = [](int channel) { return channel + (255 - channel) * 3 / 5; };
    return {paler(ofCore.red()), paler(ofCore.green()), paler(ofCore.blue())};
}

VectorStyle clusterMemberStyle(std::span<const RankedCluster> clusters, bool hasCertainty) {
    std::vector<StyleCategory> categories;
    QStringList withFringe;
    for (std::size_t index = 0; index < std::min(clusters.size(), clustersNamed); ++index) {
        const int number = numberOfRanked(clusters[index], index);
        categories.push_back({number, legendOfCluster(clusters[index], index), hotspotColour(clusters, index)});
        if (hasCertainty && clusters[index].significant) {
            categories.push_back({-number, tr("Its fringe"), fringeColour(hotspotColour(clusters, index))});
            withFringe << QString::number(number);
        }
    }
    const auto further = [&](const std::function<bool(const RankedCluster&)>& fits) {
        return clustersWhere(clusters, [&](auto index) { return index >= clustersNamed && fits(clusters[index]); });
    };
    for (const bool low : {false, true})
        categories.push_back({further([&](const RankedCluster& one) { return one.significant && one.low == low; }),
                              low ? tr("Further low clusters") : tr("Further clusters"),
                              low ? palette::coldspot(clustersNamed) : palette::hotspot(clustersNamed)});
    categories.push_back({further([](const RankedCluster& one) { return !one.significant; }),
                          tr("Further clusters, not significant"), palette::silver});
    std::erase_if(categories, hasNoCluster);
    const QString field = withFringe.isEmpty()
                              ? QString("cluster")
                              : QString("if({cluster} IN (%1) AND {certainty} < %2, -{cluster}, {cluster})")
                                    .arg(withFringe.join(','))
                                    .arg(coreCertainty);

    const auto withOthers = [&](const QColor& colour, double size) {
        CategorySymbols symbols{field, categories};
        symbols.categories.push_back({{}, tr("In no cluster"), colour, size, true});
        return symbols;
    };
    // The layer is translucent as a whole, as translucent symbols would darken where an area has a row for each period.
    return {.symbols = withOthers(palette::silver, 0),
            .polygonSymbols = withOthers(palette::ink, 0.2),
            .polygonOpacity = 0.35};
}

VectorStyle clusterOutlineStyle(std::span<const RankedCluster> clusters, const QColor& colour, const QString& meaning) {
    const bool areTested = !clusters.empty() && !std::isnan(clusters.front().pValue);
    const auto significant = [&](bool low, bool named) {
        return clustersWhere(clusters, [&](std::size_t index) {
            return clusters[index].significant && clusters[index].low == low && (index < clustersNamed) == named;
        });
    };
    std::vector<StyleCategory> categories{
        {significant(false, true), areTested ? meaning : tr("Cluster, not tested"), colour, 0.7, true},
        {significant(true, true), areTested ? tr("Significantly low") : tr("Low, not tested"), palette::blue, 0.7,
         true},
        {significant(false, false), tr("Significant, less likely"), colour, 0.2, true},
        {significant(true, false), tr("Significantly low, less likely"), palette::blue, 0.2, true},
        {clustersWhere(clusters, [&](std::size_t index) { return clusters[index].classicalOnly; }),
         tr("Passes only the classical test"), palette::grey, 0.35, true},
        {clustersWhere(
             clusters,
             [&](std::size_t index) { return !clusters[index].significant && !clusters[index].classicalOnly; }),
         tr("Not significant"), palette::grey, 0.25, true, true}};
    std::erase_if(categories, hasNoCluster);
    QStringList labelled;
    for (std::size_t index = 0; index < std::min(clusters.size(), clustersNamed); ++index)
        if (clusters[index].significant)
            labelled << QString::number(numberOfRanked(clusters[index], index));

    // The time goes on a line of its own.
    const QString wrapped = R"(regexp_replace({label}, '(, p [^,]*), ', '\\1\n'))";
    const QString text =
        labelled.size() > 1 || labelled.value(0, "1") != "1" ? "{cluster} || ': ' || " + wrapped : wrapped;

    // The sizes are the widths of outlines, and would be too small for points.
    std::vector<StyleCategory> ofUsualSize = categories;
    for (StyleCategory& category : ofUsualSize)
        category.size = 0;
    return {.symbols = CategorySymbols{"cluster", ofUsualSize},
            .polygonSymbols = CategorySymbols{"cluster", categories},
            .label =
                QString("if({cluster} IN (%1), %2, NULL)").arg(labelled.isEmpty() ? "0" : labelled.join(','), text)};
}

} // namespace clusterscope
