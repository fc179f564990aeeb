#include "ui/explorer/echelon_layer.h"

#include "io/wording/messages.h"
#include "ui/charts/plot.h"
#include "ui/explorer/result_fields.h"
#include "ui/styles/cluster_styles.h"

#include <qgsproject.h>

namespace clusterscope {
namespace {

bool isOfAreas(const QgsVectorLayer& layer) {
    return hasResultFields(layer, {"echelon", "parent", "ech_value"});
}

bool isOfEchelons(const QgsVectorLayer& layer) {
    return hasResultFields(layer, {"echelon", "parent", "maxval", "minval", "cells"});
}

RecordedCell cellOfRecord(const QVariantList& values) {
    return {values[0].toLongLong(), values[1].toLongLong(), values[2].isValid() ? values[2].toDouble() : NAN};
}

LayerEchelons readAreaEchelons(const QgsVectorLayer& layer, const QString& nameField) {
    QgsAttributeList fields = resultFields(layer, {"echelon", "parent", "ech_value", "cluster"});
    // Echelon analysis writes its own columns between these two, and may have been run on a scan's result.
    const bool isScan = fields[1] == fields[0] + 1;
    fields << layer.fields().lookupField(nameField);
    std::vector<RecordedCell> cells;
    std::vector<QgsFeatureId> features;
    QStringList names;
    std::vector<DendrogramMark> clusters;
    forEachRecord(layer, fields, [&](QgsFeatureId id, const QVariantList& values) {
        if (const std::size_t cluster = isScan ? values[3].toUInt() : 0; cluster > 0 && cluster <= clustersNamed) {
            while (clusters.size() < cluster)
                clusters.push_back({tr("Cluster %1", clusters.size() + 1), palette::series(clusters.size() + 2)});
            clusters[cluster - 1].cells.push_back(static_cast<std::uint32_t>(cells.size()));
        }
        cells.push_back(cellOfRecord(values));
        features.push_back(id);
        if (fields.back() >= 0)
            names << values[4].toString();
    });
    std::vector<double> values = valuesOf(cells, &RecordedCell::value);
    const bool isNegated = isScan && std::ranges::none_of(values, [](double value) { return value > 0; });
    return {Dendrogram(restoreEchelons(cells), std::move(values), std::move(names)), std::move(features),
            LayerEchelons::Kind::Areas, std::move(clusters), isNegated};
}

/// Each row is the one cell of its echelon, at the top.
LayerEchelons readTableOfEchelons(const QgsVectorLayer& layer) {
    std::vector<RecordedCell> cells;
    std::vector<std::pair<double, std::uint32_t>> bottomsAndSizes;
    std::vector<QgsFeatureId> features;
    forEachRecord(layer, resultFields(layer, {"echelon", "parent", "maxval", "minval", "cells"}),
                  [&](QgsFeatureId id, const QVariantList& values) {
                      cells.push_back(cellOfRecord(values));
                      bottomsAndSizes.emplace_back(values[3].toDouble(), values[4].toUInt());
                      features.push_back(id);
                  });
    EchelonTree tree = restoreEchelons(cells);
    for (std::size_t row = 0; row < cells.size(); ++row)
        if (const std::uint32_t index = tree.echelonOf[row]; index != noEchelon)
            std::tie(tree.echelons[index].bottom, tree.echelons[index].cells) = bottomsAndSizes[row];
    return {Dendrogram(tree, valuesOf(cells, &RecordedCell::value)), std::move(features), LayerEchelons::Kind::Rows};
}

/// The tree in a table of echelons, with the features of `peaks` if they are its peaks.
std::optional<LayerEchelons> withPeaks(LayerEchelons table, const QgsVectorLayer& peaks) {
    const EchelonTree& tree = table.dendrogram.tree();
    std::vector<QgsFeatureId> featureOfPeak(tree.peakCount(), FID_NULL);
    bool areItsOwn = true;
    forEachRecord(peaks, resultFields(peaks, {"echelon", "parent", "maxval"}),
                  [&](QgsFeatureId id, const QVariantList& values) {
                      const RecordedCell peak = cellOfRecord(values);
                      const auto index = static_cast<std::size_t>(peak.echelon - 1);
                      areItsOwn = areItsOwn && index < featureOfPeak.size() &&
                                  echelonNumber(tree.echelons[index].parent) == peak.parent &&
                                  std::abs(tree.echelons[index].top - peak.value) <= 1e-9 * std::abs(peak.value);
                      if (areItsOwn)
                          featureOfPeak[index] = id;
                  });
    if (!areItsOwn)
        return {};
    std::ranges::transform(tree.echelonOf, table.features.begin(), [&](std::uint32_t index) {
        return index < featureOfPeak.size() ? featureOfPeak[index] : FID_NULL;
    });
    table.kind = LayerEchelons::Kind::Peaks;
    return table;
}

LayerEchelons readPeaksOfRaster(const QgsVectorLayer& peaks) {
    for (const QgsVectorLayer* table : QgsProject::instance()->layers<QgsVectorLayer*>()) {
        try {
            if (!table->isSpatial() && isOfEchelons(*table))
                if (std::optional<LayerEchelons> found = withPeaks(readTableOfEchelons(*table), peaks))
                    return std::move(*found);
        } catch (const InputError&) {
            // A table that holds no tree is not the one sought.
            continue;
        }
    }
    refuse(tr("These peaks need the table of echelons from the same run. Add it to the project."));
}

} // namespace

bool isEchelonResult(const QgsMapLayer* layer) {
    const auto* vector = qobject_cast<const QgsVectorLayer*>(layer);
    return vector && (isOfAreas(*vector) || isOfEchelons(*vector));
}

QgsFeatureIds LayerEchelons::featuresOf(std::uint32_t echelon, bool descendants) const {
    const EchelonTree& tree = dendrogram.tree();
    std::vector<bool> wanted(tree.size());
    wanted[echelon] = true;
    // A foundation that has no feature can only be shown by its peaks.
    descendants = descendants || std::ranges::count(features, FID_NULL) > 0;
    for (std::uint32_t i = echelon; descendants && i-- > 0;)
        wanted[i] = !tree.echelons[i].isRoot() && wanted[tree.echelons[i].parent];

    QgsFeatureIds found;
    for (std::size_t cell = 0; cell < features.size(); ++cell) {
        if (tree.echelonOf[cell] != noEchelon && wanted[tree.echelonOf[cell]])
            found.insert(features[cell]);
    }
    found.remove(FID_NULL);
    return found;
}

std::vector<std::uint32_t> LayerEchelons::cellsOf(const QgsFeatureIds& selected) const {
    std::vector<std::uint32_t> cells;
    for (std::uint32_t cell = 0; cell < features.size(); ++cell) {
        if (selected.contains(features[cell]))
            cells.push_back(cell);
    }
    return cells;
}

LayerEchelons readLayerEchelons(const QgsVectorLayer& layer, const QString& nameField) {
    if (isOfAreas(layer))
        return readAreaEchelons(layer, nameField);
    return layer.isSpatial() ? readPeaksOfRaster(layer) : readTableOfEchelons(layer);
}

} // namespace clusterscope
