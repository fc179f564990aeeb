#pragma once

#include "ui/styles/style.h"

/// Styles as the text of a .qml file, in the form that QGIS 3.22 writes and later versions read. The parts of the
/// writer are in the folder qml, and leave out whatever QGIS assumes.
namespace clusterscope {

/// Symbols, labels, opacity and times; empty for no style. It leaves the rest of a layer as it is.
QString qmlOf(const VectorStyle& style, const WrittenLayer& written);
/// Where the bands are periods, it also replaces the layer's custom properties by one that lists those.
QString qmlOf(const RasterStyle& style);

/// The custom properties to give a layer after its QML. They cannot be in it: QGIS turns off the times of a stored
/// style when it opens the file, and these say that the times are on.
QVariantMap customPropertiesOf(const VectorStyle& style);

} // namespace clusterscope
