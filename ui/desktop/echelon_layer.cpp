#include "ui/desktop/echelon_layer.h"

#include "io/compat.h"

#include <QRegularExpression>

namespace clusterscope {
namespace {

/// The last field with this name, to which a clash may have added "_2" and a Shapefile cut the end; -1 if none.
int resultField(const QgsFields& fields, const QString& name) {
    static const QRegularExpression clashSuffix(R"(_\d+$)");
    constexpr int shapefileLength = 10;
    for (int i = fields.count() - 1; i >= 0; --i) {
        const QString written = fields.at(i).name().toLower();
        const QString stem = QString(written).remove(clashSuffix);
        if (stem == name || (written.size() == shapefileLength && name.startsWith(stem)))
            return i;
    }
    return -1;
}

QgsAttributeList treeFields(const QgsFields& fields) {
    return {resultField(fields, "echelon"), resultField(fields, "parent"), resultField(fields, "ech_value")};
}

} // namespace

bool isEchelonResult(const QgsMapLayer* layer) {
    const auto* vector = qobject_cast<const QgsVectorLayer*>(layer);
    return vector && !treeFields(vector->fields()).contains(-1);
}

QString likelyNameField(const QgsVectorLayer& layer) {
    const QStringList names = layer.fields().names();
    const int exact = layer.fields().lookupField("name");
    return exact >= 0 ? names[exact] : names.filter("name", Qt::CaseInsensitive).value(0);
}

QgsFeatureIds LayerEchelons::featuresOf(std::uint32_t echelon, bool descendants) const {
    const EchelonTree& tree = dendrogram.tree();
    std::vector<bool> wanted(tree.size());
    wanted[echelon] = true;
    for (std::uint32_t i = echelon; descendants && i-- > 0;)
        wanted[i] = !tree.echelons[i].isRoot() && wanted[tree.echelons[i].parent];

    QgsFeatureIds found;
    for (std::size_t cell = 0; cell < features.size(); ++cell) {
        if (tree.echelonOf[cell] != noEchelon && wanted[tree.echelonOf[cell]])
            found.insert(features[cell]);
    }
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
    QgsAttributeList fields = treeFields(layer.fields());
    if (const int name = layer.fields().lookupField(nameField); name >= 0)
        fields << name;
    QgsFeatureRequest request;
    request.setFlags(compat::noGeometry).setSubsetOfAttributes(fields);

    std::vector<RecordedCell> cells;
    std::vector<double> values;
    std::vector<QgsFeatureId> features;
    QStringList names;
    QgsFeatureIterator iterator = layer.getFeatures(request);
    for (QgsFeature feature; iterator.nextFeature(feature);) {
        const auto attribute = [&](int i) { return feature.attribute(fields[i]); };
        values.push_back(compat::isNull(attribute(2)) ? NAN : attribute(2).toDouble());
        cells.push_back({attribute(0).toLongLong(), attribute(1).toLongLong(), values.back()});
        features.push_back(feature.id());
        if (fields.size() > 3)
            names << (compat::isNull(attribute(3)) ? QString() : attribute(3).toString());
    }
    return {Dendrogram(restoreEchelons(cells), std::move(values), std::move(names)), std::move(features)};
}

} // namespace clusterscope
