#pragma once

#include "io/layers/crs/crs.h"
#include "io/layers/log.h"

namespace clusterscope {

/// After how much x starts again, on going once round the globe: 360 in degrees, and the width of the map in a
/// cylindrical projection such as Web Mercator. In any other CRS it is 0.
double periodOfLongitudes(const Crs& crs);

/// The working coordinates of a run: ground metres, whatever the CRS of its layer.
/// A projected CRS that is true to 2% at the data is kept, converting feet. Degrees and distorting projections are
/// replaced by an equal-area projection centred on the data. Without a CRS the layer's own units are kept.
/// Its conversions are for one thread at a time.
class Plane {
public:
    /// What distances will be measured along. On the globe, a wide local projection is no cause for a warning.
    enum class Measuring { InPlane, OnGlobe };

    /// Own units.
    Plane() = default;
    /// For data at these finite layer coordinates. `title` begins the messages.
    Plane(const Crs& crs, std::span<const Point> data, const QString& title, Log& log,
          Measuring measuring = Measuring::InPlane);

    bool isMetric() const { return mIsMetric; }
    /// Whether a local projection stands in for the layer's CRS.
    bool isLocal() const { return mLocal != nullptr; }
    /// "m" or "units".
    QString unit() const { return mIsMetric ? "m" : "units"; }
    const Crs& layerCrs() const { return mLayerCrs; }
    /// The periodOfLongitudes() of the layer's CRS.
    double period() const { return mPeriod; }
    /// The CRS that rasters are written in, and the working units in one of its units.
    const QString& rasterWkt() const { return mRasterWkt; }
    double rasterUnit() const { return mMetresPerUnit; }

    /// Each converts in place. A point that cannot be converted becomes infinite or NaN.
    void toWorking(std::span<Point> points, const Progress& progress = {}) const;
    void toLayer(std::span<Point> points) const;
    /// From layer coordinates to degrees of longitude and latitude. Only where isLocal().
    void toLonLat(std::span<Point> points) const;

    Point inLayer(Point working) const;
    /// Longitude and latitude. Only where isMetric().
    Point inDegrees(Point working) const;
    MultiPolygon inWorking(MultiPolygon polygons) const;

private:
    struct Local {
        CoordinateTransform toWorking;
        CoordinateTransform toLayer;
        CoordinateTransform toLonLat;
    };

    void project(const OGRSpatialReference& layer, std::span<const Point> data, const QString& title, Log& log,
                 Measuring measuring);

    Crs mLayerCrs;
    QString mRasterWkt;
    bool mIsMetric = false;
    double mMetresPerUnit = 1;
    double mPeriod = 0;
    std::shared_ptr<const Local> mLocal;
};

} // namespace clusterscope
