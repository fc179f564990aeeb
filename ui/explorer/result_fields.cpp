#include "ui/explorer/result_fields.h"

#include "io/formats/values/area_names.h"
#include "plugin/provider/compat.h"

#include <QRegularExpression>

namespace clusterscope {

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

bool hasResultFields(const QgsVectorLayer& layer, const QStringList& names) {
    return !resultFields(layer, names).contains(-1);
}

void forEachRecord(const QgsVectorLayer& layer, const QgsAttributeList& fields,
                   const std::function<void(QgsFeatureId, const QVariantList&)>& visit) {
    QgsAttributeList fetched = fields;
    fetched.removeAll(-1);
    QgsFeatureIterator iterator =
        layer.getFeatures(QgsFeatureRequest().setFlags(compat::noGeometry).setSubsetOfAttributes(fetched));
    for (QgsFeature feature; iterator.nextFeature(feature);) {
        QVariantList values;
        for (const int field : fields)
            values << (field < 0 || compat::isNull(feature.attribute(field)) ? QVariant() : feature.attribute(field));
        visit(feature.id(), values);
    }
}

QgsAttributeList resultFields(const QgsVectorLayer& layer, const QStringList& names) {
    QgsAttributeList fields;
    for (const QString& name : names)
        fields << resultField(layer.fields(), name);
    return fields;
}

QString likelyNameField(const QgsVectorLayer& layer) {
    QStringList texts;
    for (const QgsField& field : layer.fields())
        if (compat::typeOf(field) == QMetaType::QString)
            texts << field.name();
    // With periods, each name comes once in each.
    const int period = std::max(resultField(layer.fields(), "ech_period"), resultField(layer.fields(), "period"));
    const auto valuesIn = [&](const QString& name) {
        std::vector<QString> names;
        std::optional<QVariant> first;
        forEachRecord(layer, {layer.fields().lookupField(name), period}, [&](QgsFeatureId, const QVariantList& values) {
            first = first.value_or(values[1]);
            if (values[1] == *first)
                names.push_back(values[0].toString());
        });
        return names;
    };
    return likeliestNameColumn(texts, valuesIn, true);
}

} // namespace clusterscope
