#pragma once

#include "methods/shared/control/progress.h"

#include <QString>

class GDALDataset;
class OGRLayer;

namespace clusterscope {

/// Fills the new, empty layer `to` of a GeoPackage with the rows and the finished spatial index of the only layer of
/// another, which has the same columns. It is done in SQL, within the open transaction of `file`, and takes a tenth of
/// the time that adding the features would.
///
/// Returns false, and has changed nothing, where the two cannot be joined so. GDAL's errors tell of any later failure.
bool transferTable(const QString& fromPath, OGRLayer& from, GDALDataset& file, OGRLayer& to, const Progress& progress);

} // namespace clusterscope
