#pragma once

#include <qgsvectorlayer.h>

/// Reading what an algorithm wrote, from a layer that may since have been saved in any format.
namespace clusterscope {

/// The last field with this name, to which a clash may have added "_2" and a Shapefile cut the end; -1 if none.
int resultField(const QgsFields& fields, const QString& name);
QgsAttributeList resultFields(const QgsVectorLayer& layer, const QStringList& names);
bool hasResultFields(const QgsVectorLayer& layer, const QStringList& names);

/// Calls visit(id, values) with the values of these fields in each feature. A field of -1 is NULL.
void forEachRecord(const QgsVectorLayer& layer, const QgsAttributeList& fields,
                   const std::function<void(QgsFeatureId, const QVariantList&)>& visit);

/// A field that names the areas, or an empty string.
QString likelyNameField(const QgsVectorLayer& layer);

} // namespace clusterscope
