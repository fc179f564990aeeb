#pragma once

#include "io/output/staged_output.h"

#include <memory>

/// Styles, as the text of a .qml file, stored where QGIS looks when it opens a result.
namespace clusterscope {

/// Makes the style the default of the one layer of a new GeoPackage. The table of styles is left out of the file's
/// contents, so programs that take the first entry there still get the result.
void storeStyleInNewGeoPackage(const QString& path, const QString& style, const Destination& destination);

/// The same for a layer among others, once it is published. A default style that the user has saved stays the default.
std::unique_ptr<StagedOutput> withStyleInGeoPackage(std::unique_ptr<StagedOutput> layer, QString style,
                                                    const Destination& destination);

/// Writes a .qml file beside a raster at `stagedPath`. False if the destination has one that is not ours, which stays.
bool storeStyleBesideRaster(const QString& stagedPath, const QString& style, const Destination& destination);

} // namespace clusterscope
