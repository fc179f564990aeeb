#include "io/output/features.h"

#include "io/shapes.h"

namespace clusterscope {
namespace {

void requireSameLength(std::size_t shapes, const Table& results) {
    if (!results.columns().empty() && shapes != results.rowCount())
        throw std::logic_error("A result has not as many rows as shapes.");
}

Features newFeatures(std::size_t count, const Table& results, std::function<QgsGeometry(std::size_t)> geometryAt) {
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
Features shapesInPlane(std::span<const Shape> shapes, compat::WkbType type, const Plane& plane, const Table& results) {
    Features features = newFeatures(shapes.size(), results,
                                    [shapes, &plane](std::size_t row) { return geometryOf(shapes[row], plane); });
    features.type = type;
    features.crs = plane.layerCrs();
    return features;
}

Features likeInput(const Source& input, const Table& results) {
    return {.results = &results,
            .inputFields = input.fields(),
            .keepsKey = input.isKey(input.fields().lookupField("fid")) && input.storage().path.endsWith(".gpkg"),
            .type = input.wkbType(),
            .crs = input.crs()};
}

const Source::Request wholeFeatures{.fields = std::nullopt, .geometry = true};

} // namespace

Features tableOf(const Table& results) {
    return newFeatures(results.rowCount(), results, [](std::size_t) { return QgsGeometry(); });
}

Features layerOf(std::span<const Point> points, const Plane& plane, const Table& results) {
    return shapesInPlane(points, compat::WkbType::Point, plane, results);
}

Features layerOf(std::span<const Line> lines, const Plane& plane, const Table& results) {
    return shapesInPlane(lines, compat::WkbType::LineString, plane, results);
}

Features layerOf(std::span<const MultiPolygon> polygons, const Plane& plane, const Table& results) {
    return shapesInPlane(polygons, compat::WkbType::MultiPolygon, plane, results);
}

Features layerOf(std::span<const QgsGeometry> geometries, compat::WkbType type, const QgsCoordinateReferenceSystem& crs,
                 const Table& results) {
    Features features = newFeatures(geometries.size(), results, [=](std::size_t row) { return geometries[row]; });
    features.type = type;
    features.crs = crs;
    return features;
}

Features inputWith(const Source& input, const Table& results) {
    requireSameLength(input.rowCount(), results);
    Features features = likeInput(input, results);
    features.forEach = [&input](const Features::Visit& visit, const Progress& progress) {
        input.forEach(wholeFeatures, progress, [&](std::size_t row, const QgsFeature& feature) {
            visit(feature.geometry(), feature.attributes(), row);
        });
    };
    return features;
}

Features inputWith(const Source& input, std::span<const std::uint32_t> rows, const Table& results) {
    requireSameLength(rows.size(), results);
    // The result rows of each input row, as a list threaded through `next`.
    constexpr auto none = std::numeric_limits<std::uint32_t>::max();
    struct Lists {
        std::vector<std::uint32_t> first;
        std::vector<std::uint32_t> next;
    };
    const auto lists =
        std::make_shared<Lists>(Lists{std::vector(input.rowCount(), none), std::vector(rows.size(), none)});
    for (auto result = static_cast<std::uint32_t>(rows.size()); result-- > 0;)
        lists->next[result] = std::exchange(lists->first.at(rows[result]), result);

    Features features = likeInput(input, results);
    features.keepsKey = features.keepsKey && std::ranges::count(lists->next, none) == std::ssize(rows);
    features.forEach = [&input, lists](const Features::Visit& visit, const Progress& progress) {
        input.forEach(wholeFeatures, progress, [&](std::size_t row, const QgsFeature& feature) {
            for (std::uint32_t result = lists->first[row]; result != none; result = lists->next[result])
                visit(feature.geometry(), feature.attributes(), result);
        });
    };
    return features;
}

Features inputWith(const PointSet& points, const Table& results) {
    Features features = inputWith(points.source(), points.rows(), results);
    if (QgsWkbTypes::flatType(features.type) == compat::WkbType::Point)
        return features;

    features.type = compat::WkbType::Point;
    features.forEach = [&points, stored = std::move(features.forEach)](const Features::Visit& visit,
                                                                       const Progress& progress) {
        stored([&](const QgsGeometry&, const QgsAttributes& attributes,
                   std::size_t row) { visit(geometryOf(points.points()[row], points.plane()), attributes, row); },
               progress);
    };
    return features;
}

} // namespace clusterscope
