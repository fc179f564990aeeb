#include "io/output/features.h"

#include "io/layers/shapes.h"

#include <boost/iterator/counting_iterator.hpp>

namespace clusterscope {
namespace {

void requireSameLength(std::size_t shapes, const Table& results) {
    if (!results.columns().empty() && shapes != results.rowCount())
        throw std::logic_error("A result has not as many rows as shapes.");
}

Features newFeatures(std::size_t count, const Table& results, std::function<Geometry(std::size_t)> geometryAt) {
    requireSameLength(count, results);
    return {
        .results = &results,
        .forEach = [count, geometryAt = std::move(geometryAt)](const Features::Visit& visit, const Progress& progress) {
            for (std::size_t row = 0; row < count; ++row) {
                progress.step(row, count);
                visit(geometryAt(row), {}, row);
            }
        }};
}

template <typename Shape>
Features shapesInPlane(std::span<const Shape> shapes, OGRwkbGeometryType type, const Plane& plane,
                       const Table& results) {
    Features features = newFeatures(shapes.size(), results,
                                    [shapes, &plane](std::size_t row) { return geometryOf(shapes[row], plane); });
    features.type = type;
    features.crs = plane.layerCrs();
    return features;
}

Features likeInput(const Source& input, const Table& results) {
    return {.results = &results,
            .inputFields = input.fields(),
            .keepsKey = input.isKey(input.fields().indexOf("fid")) && input.storage().path.endsWith(".gpkg") &&
                        input.hasSavedKeys(),
            .type = input.geometryType(),
            .crs = input.crs()};
}

const Source::Request wholeFeatures{.fields = std::nullopt, .geometry = true};

} // namespace

Features tableOf(const Table& results) {
    return newFeatures(results.rowCount(), results, [](std::size_t) { return Geometry(); });
}

Features layerOf(std::span<const Point> points, const Plane& plane, const Table& results) {
    return shapesInPlane(points, wkbPoint, plane, results);
}

Features layerOf(std::span<const Line> lines, const Plane& plane, const Table& results) {
    return shapesInPlane(lines, wkbLineString, plane, results);
}

Features layerOf(std::span<const MultiPolygon> polygons, const Plane& plane, const Table& results) {
    return shapesInPlane(polygons, wkbMultiPolygon, plane, results);
}

Features layerOf(std::span<const Geometry> geometries, OGRwkbGeometryType type, const Crs& crs, const Table& results) {
    Features features = newFeatures(geometries.size(), results, [=](std::size_t row) { return geometries[row]; });
    features.type = type;
    features.crs = crs;
    return features;
}

Features inputWith(const Source& input, const Table& results) {
    requireSameLength(input.rowCount(), results);
    Features features = likeInput(input, results);
    features.forEach = [&input](const Features::Visit& visit, const Progress& progress) {
        input.forEach(wholeFeatures, progress, [&](std::size_t row, const Feature& feature) {
            visit(feature.geometry, feature.attributes, row);
        });
    };
    return features;
}

Features inputWith(const Source& input, std::span<const std::uint32_t> rows, const Table& results) {
    requireSameLength(rows.size(), results);
    // The result rows in the order of their input rows; left empty where they are in it already.
    std::vector<std::uint32_t> order(std::ranges::is_sorted(rows) ? 0 : rows.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t result) { return rows[result]; });
    const auto resultAt = [order = std::move(order)](std::size_t place) {
        return order.empty() ? place : order[place];
    };

    Features features = likeInput(input, results);
    for (std::size_t place = 1; place < rows.size(); ++place)
        features.keepsKey = features.keepsKey && rows[resultAt(place - 1)] != rows[resultAt(place)];
    features.forEach = [&input, rows, resultAt](const Features::Visit& visit, const Progress& progress) {
        const boost::counting_iterator<std::size_t> first(0);
        const boost::counting_iterator<std::size_t> last(rows.size());
        input.forEach(wholeFeatures, progress, [&](std::size_t row, const Feature& feature) {
            auto place = std::partition_point(first, last, [&](std::size_t at) { return rows[resultAt(at)] < row; });
            for (; place != last && rows[resultAt(*place)] == row; ++place)
                visit(feature.geometry, feature.attributes, resultAt(*place));
        });
    };
    return features;
}

Features inputWith(const PointSet& points, const Table& results) {
    Features features = inputWith(points.source(), points.rows(), results);
    if (wkbFlatten(features.type) == wkbPoint)
        return features;

    features.type = wkbPoint;
    features.forEach = [&points, stored = std::move(features.forEach)](const Features::Visit& visit,
                                                                       const Progress& progress) {
        stored([&](const Geometry&, const Attributes& attributes,
                   std::size_t row) { visit(geometryOf(points.points()[row], points.plane()), attributes, row); },
               progress);
    };
    return features;
}

Features withShapes(Features features, OGRwkbGeometryType type, std::function<Geometry(std::size_t)> shapeOf,
                    const std::optional<Crs>& crs) {
    features.crs = crs.value_or(features.crs);
    features.type = type;
    features.forEach = [visitInput = std::move(features.forEach),
                        shapeOf = std::move(shapeOf)](const Features::Visit& visit, const Progress& progress) {
        visitInput(
            [&](const Geometry&, const Attributes& ofInput, std::size_t row) { visit(shapeOf(row), ofInput, row); },
            progress);
    };
    return features;
}

} // namespace clusterscope
