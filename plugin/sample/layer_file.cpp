#include "layer_file.h"

#include "town.h"

namespace clusterscope::sample {
namespace {

void require(bool succeeded) {
    if (!succeeded)
        throw std::runtime_error(CPLGetLastErrorMsg());
}

template <typename Curve>
Curve curveOf(const Line& line) {
    Curve curve;
    for (const Point vertex : line)
        curve.addPoint(vertex.x, vertex.y);
    return curve;
}

} // namespace

OGRSpatialReference spatialReference(int code) {
    OGRSpatialReference reference;
    require(reference.importFromEPSG(code) == OGRERR_NONE);
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

LayerFile::LayerFile(const std::filesystem::path& path, OGRwkbGeometryType type, const Fields& fields) {
    GDALDriver* driver =
        GetGDALDriverManager()->GetDriverByName(path.extension() == ".shp" ? "ESRI Shapefile" : "GPKG");
    mFile.reset(driver->Create(path.string().c_str(), 0, 0, 0, GDT_Unknown, nullptr));
    require(mFile != nullptr);
    OGRSpatialReference reference = spatialReference(epsg);
    mLayer = mFile->CreateLayer(path.stem().string().c_str(), &reference, type);
    require(mLayer != nullptr);
    for (const auto& [name, fieldType] : fields) {
        OGRFieldDefn field(name, fieldType);
        require(mLayer->CreateField(&field) == OGRERR_NONE);
    }
    require(mLayer->StartTransaction() == OGRERR_NONE);
}

LayerFile::~LayerFile() {
    if (mLayer->CommitTransaction() != OGRERR_NONE)
        std::terminate();
}

void LayerFile::add(Point point, const Values& values) {
    add(OGRPoint(point.x, point.y), values);
}

void LayerFile::add(const Line& line, const Values& values) {
    add(curveOf<OGRLineString>(line), values);
}

void LayerFile::add(const MultiPolygon& polygons, const Values& values) {
    OGRMultiPolygon all;
    for (const Polygon& polygon : polygons) {
        OGRPolygon part;
        for (const Ring& ring : polygon) {
            auto outline = curveOf<OGRLinearRing>(ring);
            part.addRing(&outline);
        }
        all.addGeometry(&part);
    }
    add(all, values);
}

void LayerFile::add(const OGRGeometry& geometry, const Values& values) {
    OGRFeature feature(mLayer->GetLayerDefn());
    feature.SetGeometry(&geometry);
    for (std::size_t field = 0; field < values.size(); ++field)
        feature.SetField(static_cast<int>(field), values[field].c_str());
    require(mLayer->CreateFeature(&feature) == OGRERR_NONE);
}

} // namespace clusterscope::sample
