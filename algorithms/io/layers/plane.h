#pragma once

#include "io/layers/log.h"
#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

#include <qgscoordinatereferencesystem.h>

#include <memory>

class OGRCoordinateTransformation;
class OGRSpatialReference;

namespace clusterscope {

/// Whether a CRS ties coordinates to the ground. QGIS calls undefined and engineering ones valid; they do not.
bool isOnEarth(const QgsCoordinateReferenceSystem& crs);

/// After how much x starts again, on going once round the globe: 360 in degrees, and the width of the map in a
/// cylindrical projection such as Web Mercator. In any other CRS it is 0.
double periodOfLongitudes(const QgsCoordinateReferenceSystem& crs);

/// The same CRS, in a state in which it can be used. QGIS shares each CRS among threads, but its PROJ object belongs to
/// the thread that first looked it up and goes when that thread ends, half a minute after a background task. The CRS
/// then still says that it is valid, with an empty definition.
QgsCoordinateReferenceSystem revivedCrs(const QgsCoordinateReferenceSystem& crs);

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
    Plane(const QgsCoordinateReferenceSystem& crs, std::span<const Point> data, const QString& title, Log& log,
          Measuring measuring = Measuring::InPlane);

    bool isMetric() const { return mIsMetric; }
    /// Whether a local projection stands in for the layer's CRS.
    bool isLocal() const { return mLocal != nullptr; }
    /// "m" or "units".
    QString unit() const { return mIsMetric ? "m" : "units"; }
    const QgsCoordinateReferenceSystem& layerCrs() const { return mLayerCrs; }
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
    using Transformation = std::shared_ptr<OGRCoordinateTransformation>;
    struct Local {
        Transformation toWorking;
        Transformation toLayer;
        Transformation toLonLat;
    };

    void project(const OGRSpatialReference& layer, std::span<const Point> data, const QString& title, Log& log,
                 Measuring measuring);

    QgsCoordinateReferenceSystem mLayerCrs;
    QString mRasterWkt;
    bool mIsMetric = false;
    double mMetresPerUnit = 1;
    double mPeriod = 0;
    std::shared_ptr<const Local> mLocal;
};

} // namespace clusterscope
