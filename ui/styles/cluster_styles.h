#pragma once

#include "io/wording/translation.h"
#include "ui/styles/vector_styles.h"

#include <span>

/// Styles for layers whose field `cluster` numbers the clusters from the most likely.
namespace clusterscope {

/// So many clusters have a label and an entry in the legend. More would hide the map.
inline constexpr std::size_t clustersNamed = 10;

struct RankedCluster {
    double pValue = 0;
    bool significant = true;
    bool low = false;
    /// Whether it passes the classical test, though it is not significant by the robust one.
    bool classicalOnly = false;
    /// Its value in the field `cluster`, where that is not its rank.
    std::size_t number = 0;
};

/// An area is of its cluster's core from this certainty, and otherwise of its fringe.
inline constexpr double coreCertainty = 0.75;
QColor fringeColour(const QColor& ofCore);

/// Reds for high clusters and blues for low ones, the first the darkest; silver if it is not significant.
QColor hotspotColour(std::span<const RankedCluster> clusters, std::size_t index);

/// The members of each cluster in its colour: points as they are, and polygons as a light fill that leaves the others
/// open. With a field `certainty`, the fringe of a significant cluster is paler.
VectorStyle clusterMemberStyle(std::span<const RankedCluster> clusters, bool hasCertainty = false);

/// A feature for each cluster, with a field `label`. The first significant ones are bold outlines with that label,
/// later ones are fine, and those that are not significant dashed and grey.
VectorStyle clusterOutlineStyle(std::span<const RankedCluster> clusters, const QColor& colour = palette::ink,
                                const QString& meaning = tr("Significant cluster"));

} // namespace clusterscope
