#pragma once

#include "ui/charts/dendrogram.h"

#include <qgsfeatureid.h>

class QgsMapLayer;
class QgsVectorLayer;

namespace clusterscope {

/// Whether a layer has the fields that echelon analysis writes. They are all that is needed to draw its tree, so a
/// result can be explored from any file, at any later time.
bool isEchelonResult(const QgsMapLayer* layer);

/// A field that looks as if it names the areas, or an empty string.
QString likelyNameField(const QgsVectorLayer& layer);

/// The tree in a result layer, and the feature of each of its cells.
struct LayerEchelons {
    Dendrogram dendrogram;
    std::vector<QgsFeatureId> features;

    /// The features of an echelon, and with `descendants` those of all that stand on it.
    QgsFeatureIds featuresOf(std::uint32_t echelon, bool descendants) const;
    std::vector<std::uint32_t> cellsOf(const QgsFeatureIds& selected) const;
};

/// Throws an InputError if the layer has been filtered or edited so that it no longer holds a tree.
LayerEchelons readLayerEchelons(const QgsVectorLayer& layer, const QString& nameField);

} // namespace clusterscope
