#pragma once

#include "io/output/staging/staged_output.h"

/// Styles, as the text of a .qml file, stored where QGIS looks when it opens a result.
namespace clusterscope {

/// Makes the style the default of the one layer of a new GeoPackage.
void storeStyleInNewGeoPackage(const QString& path, const QString& style, const Destination& destination);

/// The same for a layer among others, once it is in place; `style` may be empty. A default style that the user has
/// saved stays the default. The result is already published, so a failure is only a warning of Qt's.
void storeStyleAmongLayers(const Storage& layer, const QString& style);

/// Writes a .qml file beside a raster at `stagedPath`. False if the destination has one that is not ours, which stays.
bool storeStyleBesideRaster(const QString& stagedPath, const QString& style, const Destination& destination);

} // namespace clusterscope
