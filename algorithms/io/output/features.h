#pragma once

#include "io/layers/points/point_reader.h"
#include "io/table/table.h"

namespace clusterscope {

/// The rows of a result layer, before a format is chosen. Made by the functions below, which keep references to their
/// arguments: make it in the call that writes it.
struct Features {
    using Visit = std::function<void(const Geometry&, const Attributes& ofInput, std::size_t resultRow)>;

    const Table* results;
    Fields inputFields;
    /// Whether the input's "fid" is still distinct in every row.
    bool keepsKey = false;
    /// Whether an input field gives way, and takes another name, when a result column has its own.
    bool resultsKeepNames = false;
    /// About how it was made. A temporary layer passes them on to the verdict of whatever reads it.
    QStringList doubts;
    OGRwkbGeometryType type = wkbNone;
    Crs crs;
    std::function<void(const Visit&, const Progress&)> forEach;
};

/// A table without geometry.
Features tableOf(const Table& results);

/// A shape for each row of `results`, in working coordinates. It is written in the CRS of the plane's layer.
/// A NaN point or an empty shape is a row without geometry.
Features layerOf(std::span<const Point> points, const Plane& plane, const Table& results);
Features layerOf(std::span<const Line> lines, const Plane& plane, const Table& results);
Features layerOf(std::span<const MultiPolygon> polygons, const Plane& plane, const Table& results);
/// Makes a layer of geometries that are already in `crs`.
Features layerOf(std::span<const Geometry> geometries, OGRwkbGeometryType type, const Crs& crs, const Table& results);

/// The input's features, each with its row of `results` added.
Features inputWith(const Source& input, const Table& results);
/// Row i of `results` goes with input row rows[i]; an input row may come several times, or not at all.
Features inputWith(const Source& input, std::span<const std::uint32_t> rows, const Table& results);
/// The points that were analysed, each with the attributes of its feature and its row of `results`.
Features inputWith(const PointSet& points, const Table& results);

/// Input features, with their attributes, that take new shapes: shapeOf(row of the results). They are in the input's
/// CRS unless another is given.
Features withShapes(Features features, OGRwkbGeometryType type, std::function<Geometry(std::size_t)> shapeOf,
                    const std::optional<Crs>& crs = {});

} // namespace clusterscope
