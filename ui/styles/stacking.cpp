#include "ui/styles/stacking.h"

#include <qgslayertree.h>
#include <qgsproject.h>

namespace clusterscope {
namespace {

constexpr const char* overlayProperty = "clusterscope/overlay";

QgsLayerTreeLayer* nodeOf(const QgsMapLayer& layer) {
    return layer.project() ? layer.project()->layerTreeRoot()->findLayer(layer.id()) : nullptr;
}

bool holdsOverlay(QgsLayerTreeNode* node) {
    const auto* leaf = qobject_cast<QgsLayerTreeLayer*>(node);
    return leaf && leaf->layer() && leaf->layer()->customProperty(overlayProperty).toBool();
}

} // namespace

void markAsOverlay(QgsMapLayer& layer) {
    layer.setCustomProperty(overlayProperty, true);
}

void putUnderOverlays(const QgsMapLayer& layer) {
    QgsLayerTreeLayer* node = nodeOf(layer);
    auto* group = node ? qobject_cast<QgsLayerTreeGroup*>(node->parent()) : nullptr;
    if (!group)
        return;
    for (auto place = group->children().indexOf(node); holdsOverlay(group->children().value(place + 1)); ++place) {
        QgsLayerTreeNode* overlay = group->children().at(place + 1);
        // The copy comes first, or the project would drop a layer that has left its tree.
        group->insertChildNode(static_cast<int>(place), overlay->clone());
        group->removeChildNode(overlay);
    }
}

void showLegend(const QgsMapLayer& layer) {
    if (QgsLayerTreeLayer* node = nodeOf(layer); node && node->isExpanded()) {
        node->setExpanded(false);
        node->setExpanded(true);
    }
}

} // namespace clusterscope
