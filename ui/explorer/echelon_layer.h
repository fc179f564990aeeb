#pragma once

#include "ui/charts/dendrogram.h"

#include <qgsfeatureid.h>

class QgsMapLayer;
class QgsVectorLayer;

namespace clusterscope {

/// Whether a layer has the fields that echelon analysis or the echelon scan writes for each area, or those of a table
/// of echelons or of a raster's peaks. The tree is drawn from them alone, so a result can be explored from any file,
/// at any later time.
bool isEchelonResult(const QgsMapLayer* layer);

/// The tree in a result layer, and the feature of each of its cells.
struct LayerEchelons {
    Dendrogram dendrogram;
    /// FID_NULL for a cell that the layer has no feature for.
    std::vector<QgsFeatureId> features;
    enum class Kind { Areas, Peaks, Rows };
    /// What the features are.
    Kind kind = Kind::Areas;
    /// Only the result of a scan has clusters.
    std::vector<DendrogramMark> clusters;
    /// Whether it is a scan for low rates, whose tree is that of the negated values.
    bool isNegated = false;

    /// The features of an echelon, and with `descendants` those of all that stand on it.
    QgsFeatureIds featuresOf(std::uint32_t echelon, bool descendants) const;
    std::vector<std::uint32_t> cellsOf(const QgsFeatureIds& selected) const;
};

/// Throws an InputError if the layer has been filtered or edited so that it no longer holds a tree. The peaks of a
/// raster need its table of echelons in the project.
LayerEchelons readLayerEchelons(const QgsVectorLayer& layer, const QString& nameField);

} // namespace clusterscope
