#pragma once

#include <qgsprocessingcontext.h>

/// Where QGIS's layers get their data, so that the engine replaces none of it. Call these on the layer's thread.
namespace clusterscope {

/// Says where the layer's data come from, in the form that ReadData::ofLayer() takes.
QVariantMap originOf(const QgsMapLayer& layer);

/// The layer's own origin, and those of the layers that it joins, queries or refers to in a virtual field.
QVariantList originsReadBy(const QgsMapLayer& layer, const QgsProcessingContext& context);

} // namespace clusterscope
