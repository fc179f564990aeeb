#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

#include <QString>

#include <memory>
#include <optional>

class OGRCoordinateTransformation;
class OGRSpatialReference;

namespace clusterscope {

struct DatumTransform;

/// A coordinate reference system, or the lack of one. Its coordinates are always x first, which is longitude or
/// easting. It is for one thread at a time.
class Crs {
public:
    /// No CRS.
    Crs() = default;
    /// From a code such as "EPSG:4326", WKT or a PROJ string. Any other text gives no CRS.
    explicit Crs(const QString& definition);
    /// A null reference gives an empty Crs.
    static Crs of(const OGRSpatialReference* reference);
    static Crs wgs84() { return Crs(QStringLiteral("EPSG:4326")); }

    bool isValid() const { return mReference != nullptr; }
    bool isGeographic() const;
    /// Whether it ties coordinates to the ground. Undefined and engineering ones are valid, but do not.
    bool isOnEarth() const;
    QString name() const;
    /// Returns an empty text if there is no CRS.
    QString wkt() const;
    /// Returns null if there is no CRS.
    OGRSpatialReference* reference() const { return mReference.get(); }
    /// In its own coordinates, the ground for which it is meant. Nothing if that is not known.
    std::optional<Box> areaOfUse() const;

    /// The same CRS, with the user's choices of how to go from one CRS to another.
    Crs withDatumTransforms(std::shared_ptr<const std::vector<DatumTransform>> transforms) const;
    std::span<const DatumTransform> datumTransforms() const;

    friend bool operator==(const Crs& a, const Crs& b);

private:
    std::shared_ptr<OGRSpatialReference> mReference;
    std::shared_ptr<const std::vector<DatumTransform>> mDatumTransforms;
};

/// The PROJ pipeline that a project has chosen between two CRSs. It takes and gives x first.
struct DatumTransform {
    Crs from;
    Crs to;
    QString pipeline;
};

/// Converts coordinates from one CRS to another. It is for one thread at a time.
class CoordinateTransform {
public:
    /// Both refuse CRSs that PROJ cannot connect. `title` names the layer in that message.
    CoordinateTransform(const OGRSpatialReference& from, const OGRSpatialReference& to, const QString& title);
    /// This one takes a datum transform of either CRS that joins the two.
    CoordinateTransform(const Crs& from, const Crs& to, const QString& title);

    /// A point that cannot be converted becomes NaN.
    void apply(std::span<Point> points, const Progress& progress = {}) const;

private:
    void adopt(OGRCoordinateTransformation* transformation, const QString& title);

    std::shared_ptr<OGRCoordinateTransformation> mTransformation;
};

QString wktOf(const OGRSpatialReference& reference);

} // namespace clusterscope
