#include "rasters.h"

#include "layer_file.h"

namespace clusterscope::sample {
namespace {

/// Cells over the town from its top left, in rows.
struct TownRaster {
    static constexpr float noData = -1;

    TownRaster(const Town& town, double cellSize)
        : bounds(boundsOf(town.outline)), cellSize(cellSize), columns(static_cast<int>(bounds.width() / cellSize) + 1),
          rows(static_cast<int>(bounds.height() / cellSize) + 1),
          cells(static_cast<std::size_t>(columns) * rows, noData) {}

    Point centreOf(int column, int row) const {
        return {bounds.xMin + cellSize * (column + 0.5), bounds.yMax - cellSize * (row + 0.5)};
    }

    float& at(Point place) {
        return cells[static_cast<int>((bounds.yMax - place.y) / cellSize) * columns +
                     static_cast<int>((place.x - bounds.xMin) / cellSize)];
    }

    void write(const char* name) {
        const GDALDatasetUniquePtr file(
            GetGDALDriverManager()->GetDriverByName("GTiff")->Create(name, columns, rows, 1, GDT_Float32, nullptr));
        std::array transform{bounds.xMin, cellSize, 0.0, bounds.yMax, 0.0, -cellSize};
        GDALSetGeoTransform(file.get(), transform.data());
        const OGRSpatialReference reference = spatialReference(epsg);
        file->SetSpatialRef(&reference);
        file->GetRasterBand(1)->SetNoDataValue(noData);
        if (file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, columns, rows, cells.data(), columns, rows, GDT_Float32, 0,
                                             0) != CE_None)
            throw std::runtime_error(CPLGetLastErrorMsg());
    }

    Box bounds;
    double cellSize;
    int columns;
    int rows;
    std::vector<float> cells;
};

} // namespace

void writeSurface(const Town& town) {
    const Region region(town.outline);
    TownRaster raster(town, 100);
    for (int row = 0; row < raster.rows; ++row) {
        for (int column = 0; column < raster.columns; ++column) {
            const Point centre = raster.centreOf(column, row);
            double sum = 0;
            for (const Case& one : town.cases)
                sum += std::exp(-squaredDistance(centre, one.place) / (2 * 250 * 250));
            if (region.contains(centre))
                raster.at(centre) = static_cast<float>(sum);
        }
    }
    raster.write("surface.tif");
}

void writePopulation(const Town& town) {
    // Each person is shared among many homes, which evens out chance and leaves no inhabited cell empty.
    constexpr int homesEach = 32;
    TownRaster raster(town, 50);
    Random random(50);
    for (const District& district : town.districts) {
        const Region region(district.shape);
        for (int home = 0; home < homesEach * district.people(); ++home) {
            float& people = raster.at(randomHome(district, region, random));
            people = std::max(people, 0.0F) + 1.0F / homesEach;
        }
    }
    raster.write("population.tif");
}

} // namespace clusterscope::sample
