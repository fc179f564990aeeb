#pragma once

#include <QString>

#include <functional>

class QgsRasterLayer;
class QgsVectorLayer;

namespace clusterscope {

/// The name a result field has in the written layer, where it may have gained "_2" or been shortened.
using FieldNames = std::function<QString(const QString&)>;

/// Styles are applied on the main thread when a result is loaded, after its run has ended: capture by value.
using VectorStyle = std::function<void(QgsVectorLayer&, const FieldNames&)>;
using RasterStyle = std::function<void(QgsRasterLayer&)>;

} // namespace clusterscope
