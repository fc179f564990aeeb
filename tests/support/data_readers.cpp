#include "tests/support/public_data.h"

#ifdef WITH_GDAL

#include "methods/shared/population/spread_people.h"

#include <gdal.h>
#include <gdal_priv.h>
#include <ogr_api.h>

namespace clusterscope::test {
namespace {

Line verticesOf(OGRGeometryH curve) {
    Line line;
    for (int i = 0; i < OGR_G_GetPointCount(curve); ++i)
        line.push_back({OGR_G_GetX(curve, i), OGR_G_GetY(curve, i)});
    return line;
}

std::vector<Line> partsOf(OGRGeometryH geometry) {
    std::vector<Line> parts(OGR_G_GetGeometryCount(geometry));
    for (std::size_t i = 0; i < parts.size(); ++i)
        parts[i] = verticesOf(OGR_G_GetGeometryRef(geometry, static_cast<int>(i)));
    return parts;
}

void addGeometry(OGRGeometryH geometry, Dataset& data) {
    switch (wkbFlatten(OGR_G_GetGeometryType(geometry))) {
    case wkbPoint:
        data.points.push_back(verticesOf(geometry).at(0));
        break;
    case wkbLineString:
        data.lines.push_back(verticesOf(geometry));
        break;
    case wkbMultiLineString:
        std::ranges::copy(partsOf(geometry), std::back_inserter(data.lines));
        break;
    case wkbPolygon:
        data.polygons.push_back({partsOf(geometry)});
        break;
    case wkbMultiPolygon:
        data.polygons.emplace_back();
        for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i)
            data.polygons.back().push_back(partsOf(OGR_G_GetGeometryRef(geometry, i)));
        break;
    default:
        throw std::runtime_error(std::string("Unexpected geometry: ") + OGR_G_GetGeometryName(geometry));
    }
}

} // namespace

Dataset readDataset(const std::string& path, const std::string& where) {
    GDALAllRegister();
    const std::unique_ptr<void, decltype(&GDALClose)> file(
        GDALOpenEx(path.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr), GDALClose);
    if (!file)
        throw std::runtime_error("Cannot open " + path);
    OGRLayerH layer = GDALDatasetGetLayer(file.get(), 0);
    if (!where.empty() && OGR_L_SetAttributeFilter(layer, where.c_str()) != OGRERR_NONE)
        throw std::runtime_error("Bad condition " + where);

    Dataset data;
    while (OGRFeatureH feature = OGR_L_GetNextFeature(layer)) {
        if (OGRGeometryH geometry = OGR_F_GetGeometryRef(feature))
            addGeometry(geometry, data);
        for (int field = 0; field < OGR_F_GetFieldCount(feature); ++field) {
            const std::string name = OGR_Fld_GetNameRef(OGR_F_GetFieldDefnRef(feature, field));
            data.texts[name].emplace_back(OGR_F_GetFieldAsString(feature, field));
            data.numbers[name].push_back(
                OGR_F_IsFieldSetAndNotNull(feature, field) ? OGR_F_GetFieldAsDouble(feature, field) : std::nan(""));
        }
        OGR_F_Destroy(feature);
    }
    return data;
}

Population readPopulationCells(const std::string& path, const Region& area) {
    GDALAllRegister();
    const GDALDatasetUniquePtr file(GDALDataset::Open(path.c_str(), GDAL_OF_RASTER));
    std::array<double, 6> place{};
    if (!file || file->GetGeoTransform(place.data()) != CE_None)
        throw std::runtime_error("Cannot open " + path);
    const GridSize size{file->GetRasterXSize(), file->GetRasterYSize()};
    const CellGrid grid{{place[0], place[3] - size.rows * place[1]}, {place[1], place[1]}, size};
    std::vector<double> cells(grid.cellCount());
    if (file->GetRasterBand(1)->RasterIO(GF_Read, 0, 0, size.columns, size.rows, cells.data(), size.columns, size.rows,
                                         GDT_Float64, 0, 0) != CE_None)
        throw std::runtime_error("Cannot read " + path);
    return populationOnGrid(grid, area, [&](std::span<const Point> centres) {
        std::vector<double> people;
        for (const Point centre : centres) {
            const Point at = grid.inCellUnits(centre);
            people.push_back(cells[static_cast<int>(size.rows - at.y) * size.columns + static_cast<int>(at.x)]);
        }
        return people;
    });
}

} // namespace clusterscope::test

#else

namespace clusterscope::test {

Dataset readDataset(const std::string& path, const std::string& /*where*/) {
    throw std::runtime_error("No GDAL to read " + path);
}

Population readPopulationCells(const std::string& path, const Region& /*area*/) {
    throw std::runtime_error("No GDAL to read " + path);
}

} // namespace clusterscope::test

#endif
