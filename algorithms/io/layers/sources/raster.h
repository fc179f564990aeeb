#pragma once

#include "io/layers/crs/plane.h"
#include "io/layers/sources/layer_input.h"

#include <QRect>

class GDALDataset;

namespace clusterscope {

/// Where a grid lies. Its cells run in rows from the top left.
struct RasterPlacement {
    QString wkt;
    /// The top left corner and the size of a cell, in the units of that CRS.
    Point corner;
    double cellWidth = 0;
    double cellHeight = 0;
    int columns = 0;
    int rows = 0;
    /// Of a rotated grid: how far x moves from one row to the next, and y from one column to the next.
    Point skew;

    /// The place so many cells right of and below the top left corner.
    Point at(double column, double row) const {
        return corner + Point{cellWidth, skew.y} * column + Point{skew.x, -cellHeight} * row;
    }
    /// The reverse.
    Point inCells(Point place) const;
    std::size_t cellCount() const { return static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows); }
};

/// Places a grid that is given in working coordinates.
RasterPlacement placeRaster(const Plane& plane, Point topLeft, double cellSize, int columns, int rows);

/// An input raster, with the cells of its file. QGIS would give a grid for display: turned north-up, resampled and
/// without its mask.
class RasterSource {
public:
    /// Returns nothing if the raster cannot be opened.
    static std::optional<RasterSource> open(const LayerInput& input);

    const QString& name() const { return mName; }
    /// The start of a message: Raster “density”.
    const QString& title() const { return mTitle; }
    const Crs& crs() const { return mCrs; }
    const RasterPlacement& placement() const { return mPlacement; }
    /// The unit that the file gives for a band's values; usually empty.
    QString unitOf(int band) const;
    /// Whether read<float> keeps every value of the band distinct.
    bool fitsFloat(int band) const;
    /// A band (the first is 1) as float or double, with NaN for no data. Refuses more than `cellLimit` cells.
    template <typename Value>
    std::vector<Value> read(int band, std::int64_t cellLimit, const Progress& progress) const;

    /// Calls visit(row, values) for each row of a window, from the top, with NaN for no data.
    void forEachRow(int band, const QRect& window, std::int64_t cellLimit, const Progress& progress,
                    const std::function<void(int, std::span<const double>)>& visit) const;

private:
    RasterSource(const LayerInput& input, std::shared_ptr<GDALDataset> file);
    void requireBand(int band) const;
    /// Reads the cells of a window, with NaN for no data. The result is empty if they cannot be read.
    std::vector<double> cellsOfFile(int band, const QRect& window) const;

    QString mName;
    QString mTitle;
    Crs mCrs;
    std::shared_ptr<GDALDataset> mFile;
    /// For each band, what the user has told QGIS of cells without data.
    QVariantList mNoData;
    /// Whether the file's rows run from the south.
    bool mIsFlipped = false;
    RasterPlacement mPlacement;
};

} // namespace clusterscope
