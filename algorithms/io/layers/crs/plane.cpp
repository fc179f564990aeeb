#include "io/layers/crs/plane.h"

#include <ogr_spatialref.h>

#include <array>
#include <numbers>

namespace clusterscope {
namespace {

constexpr double acceptedScaleError = 0.02;

OGRSpatialReference referenceOf(const Crs& crs) {
    OGRSpatialReference reference = *crs.reference();
    reference.StripVertical();
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

/// Degrees from Greenwich on the ellipsoid of `layer`. With no datum named, PROJ shifts none.
OGRSpatialReference degreesFor(const OGRSpatialReference& layer) {
    OGRSpatialReference degrees;
    degrees.SetGeogCS("unknown", "unknown", "unknown", layer.GetSemiMajor(), layer.GetInvFlattening());
    degrees.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return degrees;
}

/// On the layer's own datum where that can be, so that rasters line up with the layer in any project.
OGRSpatialReference equalAreaAround(Point lonLat, const OGRSpatialReference& layer) {
    const bool inGreenwichDegrees =
        layer.GetPrimeMeridian() == 0 && std::abs(layer.GetAngularUnits() - std::numbers::pi / 180) < 1e-9;
    const OGRSpatialReference degrees = degreesFor(layer);
    OGRSpatialReference local;
    local.SetProjCS("Local equal-area projection");
    local.CopyGeogCSFrom(inGreenwichDegrees ? &layer : &degrees);
    local.SetLAEA(lonLat.y, lonLat.x, 0, 0);
    local.SetLinearUnits(SRS_UL_METER, 1);
    local.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return local;
}

/// The outermost points in each direction, the same whatever the order of the data.
std::vector<Point> extremesOf(std::span<const Point> data) {
    const auto [west, east] = std::ranges::minmax(data, [](Point a, Point b) { return a < b; });
    const auto [south, north] = std::ranges::minmax(data, {}, [](Point p) { return std::pair(p.y, p.x); });
    return {west, east, south, north};
}

/// The largest relative error of a short distance in any direction, at the edges and the middle of the data.
double scaleError(const OGRSpatialReference& layer, std::span<const Point> data, const QString& title) {
    const CoordinateTransform toDegrees(layer, degreesFor(layer), title);
    const double step = 10 / layer.GetLinearUnits();
    const double squaredEccentricity = layer.GetSquaredEccentricity();
    std::vector<Point> probes = extremesOf(data);
    probes.push_back(boundsOf(probes).centre());

    double worst = 0;
    for (const Point probe : probes) {
        std::array corners{probe, probe + Point{step, 0}, probe + Point{0, step}};
        toDegrees.apply(corners);
        // Ground positions about the Earth's centre, which hold at the poles and across 180 degrees.
        std::array<std::array<double, 3>, 3> ground{};
        std::ranges::transform(corners, ground.begin(), [&](Point degrees) {
            const Point angle = degrees * (std::numbers::pi / 180);
            const double sine = std::sin(angle.y);
            const double normal = layer.GetSemiMajor() / std::sqrt(1 - squaredEccentricity * sine * sine);
            return std::array{normal * std::cos(angle.y) * std::cos(angle.x),
                              normal * std::cos(angle.y) * std::sin(angle.x),
                              normal * (1 - squaredEccentricity) * sine};
        });
        const auto metric = [&](int a, int b) {
            double sum = 0;
            for (int axis = 0; axis < 3; ++axis)
                sum += (ground[a][axis] - ground[0][axis]) * (ground[b][axis] - ground[0][axis]);
            return sum / 100;
        };
        // The metric's eigenvalues are the squared axes of Tissot's ellipse. A probe that fails gives NaN, passed over.
        const double mean = (metric(1, 1) + metric(2, 2)) / 2;
        const double spread = std::hypot((metric(1, 1) - metric(2, 2)) / 2, metric(1, 2));
        worst =
            std::max({worst, std::abs(1 / std::sqrt(mean + spread) - 1), std::abs(1 / std::sqrt(mean - spread) - 1)});
    }
    return worst;
}

/// The middle of the data in degrees, to two decimals. Longitudes are taken whichever way round spans less.
Point middleOf(std::span<const Point> lonLat) {
    Box plain;
    Box acrossDateLine;
    for (Point point : lonLat) {
        point.x -= point.x > 180 ? 360 : 0;
        plain.include(point);
        acrossDateLine.include({point.x < 0 ? point.x + 360 : point.x, point.y});
    }
    const Point middle = (acrossDateLine.width() < plain.width() - 1 ? acrossDateLine : plain).centre();
    return {std::round(std::remainder(middle.x, 360) * 100) / 100, std::round(middle.y * 100) / 100};
}

void warnOfOwnUnits(std::span<const Point> data, const QString& title, Log& log) {
    const Box bounds = boundsOf(data);
    // Degrees of a study lie close together and away from zero; a plot's own coordinates start near it.
    const bool looksLikeDegrees = bounds.xMin >= -180 && bounds.xMax <= 360 && bounds.yMin >= -90 &&
                                  bounds.yMax <= 90 &&
                                  !bounds.grown(std::max(bounds.width(), bounds.height()) / 4).contains({0, 0});
    if (looksLikeDegrees)
        log.doubt(tr("%1 has no CRS, and its coordinates look like degrees. If they are, every distance and shape here "
                     "is wrong: set the layer's CRS (usually EPSG:4326) and run again.",
                     title));
    else
        log.warn(tr("%1 has no CRS, so distances are in its own units. Set the layer's CRS to work in metres.", title));
}

} // namespace

double periodOfLongitudes(const Crs& crs) {
    if (!crs.isOnEarth())
        return 0;
    const OGRSpatialReference layer = referenceOf(crs);
    if (layer.IsGeographic())
        return std::round(2 * std::numbers::pi / layer.GetAngularUnits() * 1e6) / 1e6;
    // In a cylindrical projection half a degree of longitude is the same level step everywhere.
    std::array places{Point{10.2, 0}, Point{10.7, 0}, Point{-100.7, 50}, Point{-100.2, 50}};
    CoordinateTransform(degreesFor(layer), layer, crs.name()).apply(places);
    const Point step = places[1] - places[0];
    const bool isCylindrical =
        distance(step, places[3] - places[2]) < 1e-9 * step.x && std::abs(step.y) < 1e-9 * step.x;
    return isCylindrical ? 720 * step.x : 0;
}

Plane::Plane(const Crs& crs, std::span<const Point> data, const QString& title, Log& log, Measuring measuring)
    : mLayerCrs(crs), mIsMetric(crs.isOnEarth()), mPeriod(periodOfLongitudes(crs)) {
    if (!mIsMetric) {
        warnOfOwnUnits(data, title, log);
        return;
    }
    const OGRSpatialReference layer = referenceOf(crs);
    const Box bounds = boundsOf(data);
    const bool mayBeCut =
        mPeriod > 0 && (bounds.width() > mPeriod / 2 || std::max(-bounds.xMin, bounds.xMax) > mPeriod / 2);
    if (!data.empty() && (layer.IsGeographic() || mayBeCut || scaleError(layer, data, title) >= acceptedScaleError)) {
        project(layer, data, title, log, measuring);
        return;
    }
    mRasterWkt = mLayerCrs.wkt();
    mMetresPerUnit = layer.GetLinearUnits();
    if (mMetresPerUnit != 1)
        log.info(tr("%1 is not in metres. Its coordinates are converted, at %2 m a unit.", title, mMetresPerUnit));
}

void Plane::project(const OGRSpatialReference& layer, std::span<const Point> data, const QString& title, Log& log,
                    Measuring measuring) {
    const CoordinateTransform toDegrees(layer, degreesFor(layer), title);
    std::vector<Point> lonLat(data.begin(), data.end());
    toDegrees.apply(lonLat);
    std::erase_if(lonLat, [](Point p) { return !(std::abs(p.x) <= 360 && std::abs(p.y) <= 90); });
    if (lonLat.size() * 2 <= data.size())
        refuse(tr("%1 has coordinates of about (%2, %3), which are impossible in its CRS, %4. Assign the right CRS, or "
                  "check whether x and y are swapped.",
                  title, roughly(data[0].x), roughly(data[0].y), mLayerCrs.name()));

    const Point middle = middleOf(lonLat);
    const OGRSpatialReference local = equalAreaAround(middle, layer);
    mRasterWkt = wktOf(local);
    mLocal = std::make_shared<Local>(Local{{layer, local, title}, {local, layer, title}, toDegrees});
    // The exact centre of a few cases would be their home.
    log.info(layer.IsGeographic()
                 ? tr("%1 is in degrees, so it is worked in a local Lambert azimuthal equal-area projection centred "
                      "near longitude %2, latitude %3.",
                      title, std::lround(middle.x), std::lround(middle.y))
                 : tr("%1 is in a projection that distorts its distances by 2% or more, so it is worked in a local "
                      "Lambert azimuthal equal-area projection centred near longitude %2, latitude %3.",
                      title, std::lround(middle.x), std::lround(middle.y)));

    std::vector<Point> edges = extremesOf(lonLat);
    CoordinateTransform(degreesFor(layer), local, title).apply(edges);
    std::erase_if(edges, [](Point p) { return !isFinite(p); });
    const double error = edges.empty() ? 0 : scaleError(local, edges, title);
    if (measuring == Measuring::InPlane && error >= acceptedScaleError)
        log.doubt(tr("%1 covers so much of the globe that distances at its edges are out by up to %2%. Analyse smaller "
                     "regions one at a time where that matters.",
                     title, std::ceil(100 * error)));
}

void Plane::toWorking(std::span<Point> points, const Progress& progress) const {
    // The two ends of the map are one line, and must be projected to the very same places.
    for (Point& point : points.first(mLocal && mPeriod > 0 ? points.size() : 0))
        point.x = std::abs(std::abs(point.x) - mPeriod / 2) < 1e-12 * mPeriod ? mPeriod / 2 : point.x;
    if (mLocal)
        mLocal->toWorking.apply(points, progress);
    else if (mMetresPerUnit != 1)
        std::ranges::transform(points, points.begin(), [&](Point p) { return p * mMetresPerUnit; });
}

void Plane::toLayer(std::span<Point> points) const {
    if (mLocal)
        mLocal->toLayer.apply(points);
    else if (mMetresPerUnit != 1)
        std::ranges::transform(points, points.begin(), [&](Point p) { return p * (1 / mMetresPerUnit); });
}

void Plane::toLonLat(std::span<Point> points) const {
    mLocal->toLonLat.apply(points);
}

Point Plane::inLayer(Point working) const {
    toLayer({&working, 1});
    return working;
}

Point Plane::inDegrees(Point working) const {
    const OGRSpatialReference layer = referenceOf(mLayerCrs);
    Point point = inLayer(working);
    CoordinateTransform(layer, degreesFor(layer), mLayerCrs.name()).apply({&point, 1});
    return point;
}

MultiPolygon Plane::inWorking(MultiPolygon polygons) const {
    for (Polygon& polygon : polygons)
        for (Ring& ring : polygon)
            toWorking(ring);
    return polygons;
}

} // namespace clusterscope
