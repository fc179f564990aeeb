#include "ui/styles/result_group.h"

#include "ui/styles/style.h"

#include <qgsfillsymbollayer.h>
#include <qgslayertree.h>
#include <qgsproject.h>
#include <qgsrenderer.h>
#include <qgssymbol.h>
#include <qgsvectorlayer.h>

namespace clusterscope {
namespace {

constexpr auto runProperty = "clusterscope/run";
constexpr auto batchProperty = "clusterscope/batch";
constexpr auto answerProperty = "clusterscope/answer";
constexpr auto verdictProperty = "clusterscope/verdict";
constexpr auto cautionsProperty = "clusterscope/cautions";
constexpr auto reportProperty = "clusterscope/report";
constexpr auto untickedProperty = "clusterscope/unticked";
constexpr auto temporaryProperty = "clusterscope/temporary";

QList<QgsLayerTreeGroup*> groupsUnder(const QgsLayerTreeGroup& root) {
    QList<QgsLayerTreeGroup*> groups = root.findGroups();
    for (int index = 0; index < groups.size(); ++index)
        groups += groups[index]->findGroups();
    return groups;
}

QgsLayerTreeGroup& groupOfRun(QgsLayerTree& root, const RunRecord& record, const QString& batch) {
    for (QgsLayerTreeGroup* group : root.findGroups())
        if (group->customProperty(runProperty) == record.id)
            return *group;
    QString name = record.title;
    for (int number = 2; root.findGroup(name) != nullptr; ++number)
        name = record.title + ", run " + QString::number(number);
    QgsLayerTreeGroup& group = *root.insertGroup(0, name);
    group.setCustomProperty(runProperty, record.id);
    group.setCustomProperty(batchProperty, batch);
    group.setCustomProperty(verdictProperty, record.verdict);
    group.setCustomProperty(cautionsProperty, record.doubts);
    group.setCustomProperty(reportProperty, record.report);
    group.setCustomProperty(temporaryProperty, record.isTemporary);
    return group;
}

bool holdsAnswer(const QgsLayerTreeLayer* node) {
    return node->layer() != nullptr && isAnswerLayer(*node->layer());
}

/// QGIS puts a new layer where the current one is, so the user's own may have got into a group of results.
void untickEarlierAnswers(const QgsLayerTree& root, const QString& batch) {
    for (QgsLayerTreeGroup* group : groupsUnder(root)) {
        const QList<QgsLayerTreeLayer*> nodes = group->findLayers();
        if (!group->customProperty(runProperty).isValid() || group->customProperty(batchProperty) == batch ||
            std::ranges::none_of(nodes, holdsAnswer))
            continue;
        for (const QString& id : group->customProperty(untickedProperty).toStringList())
            if (QgsLayerTreeLayer* input = root.findLayer(id))
                input->setItemVisibilityChecked(true);
        group->removeCustomProperty(untickedProperty);
        if (std::ranges::all_of(nodes, holdsAnswer)) {
            group->setItemVisibilityChecked(false);
            group->setExpanded(false);
            continue;
        }
        for (QgsLayerTreeLayer* node : nodes)
            if (holdsAnswer(node))
                node->setItemVisibilityChecked(false);
    }
}

/// The next answer ticks it again.
void untickInput(QgsLayerTreeLayer& node, QgsLayerTreeGroup& group) {
    node.setItemVisibilityChecked(false);
    group.setCustomProperty(untickedProperty, group.customProperty(untickedProperty).toStringList() << node.layerId());
}

/// Null unless it is a vector layer that can be seen.
const QgsFeatureRenderer* visibleRendererOf(const QgsLayerTreeLayer* node) {
    const auto* layer =
        node != nullptr && node->isVisible() ? qobject_cast<const QgsVectorLayer*>(node->layer()) : nullptr;
    return layer != nullptr ? layer->renderer() : nullptr;
}

/// A light fill over an input that QGIS happened to colour red would be a hotspot everywhere.
void untickRedrawn(const QgsLayerTree& root, QgsLayerTreeGroup& group, const QgsMapLayer& result, const QString& id) {
    QgsLayerTreeLayer* node = root.findLayer(id);
    if (const QgsFeatureRenderer* renderer = visibleRendererOf(node);
        renderer != nullptr && renderer->type() == "singleSymbol" &&
        (stackingOf(result) == Stacking::Tints || stackingOf(result) == Stacking::Points))
        untickInput(*node, group);
}

/// Whether it is a fill that is neither clear nor nearly white.
bool tintsWhatIsAbove(const QgsSymbolLayer* part) {
    const auto* fill = dynamic_cast<const QgsSimpleFillSymbolLayer*>(part);
    if (fill == nullptr || fill->brushStyle() == Qt::NoBrush)
        return false;
    const QColor colour = fill->color();
    return colour.alphaF() * (255 - std::min({colour.red(), colour.green(), colour.blue()})) > 25;
}

/// A surface is multiplied with what lies under it, so over coloured polygons it would not match its legend.
void untickFilledInputs(const QgsLayerTree& root, QgsLayerTreeGroup& group, const QStringList& ids) {
    QgsRenderContext context;
    for (const QString& id : ids) {
        QgsLayerTreeLayer* node = root.findLayer(id);
        const QgsFeatureRenderer* renderer = visibleRendererOf(node);
        if (renderer != nullptr && std::ranges::any_of(renderer->symbols(context), [](QgsSymbol* symbol) {
                return std::ranges::any_of(symbol->symbolLayers(), tintsWhatIsAbove);
            }))
            untickInput(*node, group);
    }
}

/// Of several that would hide one another, only the top one is ticked.
void untickCovered(const QgsLayerTreeGroup& group) {
    std::optional<Stacking> above;
    for (QgsLayerTreeLayer* node : group.findLayers()) {
        const Stacking stacking = stackingOf(*node->layer());
        const bool isCovered = above == stacking && (stacking == Stacking::Areas || stacking == Stacking::Surface);
        node->setItemVisibilityChecked(!isCovered);
        // QGIS 3.22 folds a restyled layer's legend without noting that it has.
        node->setExpanded(false);
        node->setExpanded(!isCovered);
        above = stacking;
    }
}

/// Lists of layers do not show their groups.
void nameResult(QgsMapLayer& layer, const QString& group) {
    if (const auto* vector = qobject_cast<QgsVectorLayer*>(&layer); vector != nullptr && vector->featureCount() == 0)
        layer.setName(layer.name() + ": none");
    if (layer.project()->mapLayersByName(layer.name()).size() > 1)
        layer.setName(layer.name() + " (" + group + ')');
}

} // namespace

RunRecord RunRecord::of(const QgsLayerTreeGroup& group) {
    return {group.name(), group.customProperty(verdictProperty).toStringList(),
            group.customProperty(cautionsProperty).toStringList(), group.customProperty(reportProperty).toString(),
            group.customProperty(temporaryProperty).toBool()};
}

void addToResults(QgsMapLayer& layer, const RunRecord& record, const QString& batch) {
    QgsLayerTree* root = layer.project() != nullptr ? layer.project()->layerTreeRoot() : nullptr;
    QgsLayerTreeLayer* node = root != nullptr ? root->findLayer(&layer) : nullptr;
    if (node == nullptr)
        return;
    layer.setCustomProperty(answerProperty, record.isAnswer);
    QgsLayerTreeGroup& group = groupOfRun(*root, record, batch);
    nameResult(layer, group.name());
    const auto placeOf = [](const QgsMapLayer& one) { return std::pair(stackingOf(one), one.name()); };
    const QList<QgsLayerTreeLayer*> nodes = group.findLayers();
    const auto below = std::ranges::find_if(
        nodes, [&](const QgsLayerTreeLayer* other) { return placeOf(*other->layer()) > placeOf(layer); });
    // The copy comes first, or the project would drop a layer that has left its tree.
    group.insertChildNode(static_cast<int>(below - nodes.begin()), node->clone());
    qobject_cast<QgsLayerTreeGroup*>(node->parent())->removeChildNode(node);
    untickCovered(group);
    if (record.isAnswer && layer.isSpatial()) {
        untickEarlierAnswers(*root, batch);
        untickRedrawn(*root, group, layer, record.redrawn);
        if (stackingOf(layer) == Stacking::Surface)
            untickFilledInputs(*root, group, record.inputs);
    }
    group.setCustomProperty(resultCountProperty, static_cast<int>(group.children().size()));
}

bool isAnswerLayer(const QgsMapLayer& layer) {
    return layer.customProperty(answerProperty).toBool();
}

QList<QgsMapLayer*> layersBeside(QgsMapLayer& layer) {
    QgsLayerTreeLayer* node =
        layer.project() != nullptr ? layer.project()->layerTreeRoot()->findLayer(&layer) : nullptr;
    if (node == nullptr || !node->parent()->customProperty(runProperty).isValid())
        return {&layer};
    QList<QgsMapLayer*> layers;
    for (const QgsLayerTreeLayer* other : qobject_cast<QgsLayerTreeGroup*>(node->parent())->findLayers())
        if (other->layer() != nullptr)
            layers << other->layer();
    return layers;
}

} // namespace clusterscope
