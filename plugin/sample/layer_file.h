#pragma once

#include "methods/shared/geometry/geometry.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <filesystem>

namespace clusterscope::sample {

OGRSpatialReference spatialReference(int code);

/// A GeoPackage or Shapefile in the town's CRS, written feature by feature.
class LayerFile {
public:
    using Fields = std::vector<std::pair<const char*, OGRFieldType>>;
    /// One for each field, as text.
    using Values = std::vector<std::string>;

    LayerFile(const std::filesystem::path& path, OGRwkbGeometryType type, const Fields& fields);
    ~LayerFile();

    void add(Point point, const Values& values);
    void add(const Line& line, const Values& values);
    void add(const MultiPolygon& polygons, const Values& values);

private:
    void add(const OGRGeometry& geometry, const Values& values);

    GDALDatasetUniquePtr mFile;
    OGRLayer* mLayer = nullptr;
};

} // namespace clusterscope::sample
