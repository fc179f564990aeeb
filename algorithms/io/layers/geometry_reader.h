#pragma once

#include "io/layers/crs/plane.h"
#include "io/layers/sources/source.h"
#include "methods/shared/geometry/longitude_frame.h"

/// The geometries of layers other than the points being analysed: study areas, lines and districts.
namespace clusterscope {

struct MixedShape;

/// A study area as the user gave it, before there is a plane to put it in.
struct GivenArea {
    /// The start of messages about it.
    QString title;
    MultiPolygon polygons;
    Crs crs;
    /// Whether it is only the ground that the layer of that title covers, for want of a study area.
    bool isInferred = false;

    /// Its polygons in another CRS, with vertices added so that long edges keep their course. Refuses an area that
    /// goes nearly round the globe.
    MultiPolygon polygonsIn(const Crs& target, Log& log) const;
};

[[noreturn]] void refuseWholeGlobe(const QString& title, bool isInferred);

/// The union of a layer's polygons, repaired where they are invalid.
GivenArea readGivenArea(const Source& source, Log& log);

/// The plane for work that has no points to choose it by.
Plane planeFor(const GivenArea& area, Log& log);
/// The same for polygons in `crs`. `title` begins the messages.
Plane planeFor(const MultiPolygon& area, const Crs& crs, const QString& title, Log& log);

struct LineSet {
    Plane plane;
    /// Each part of each feature, in working coordinates, and the row it came from.
    std::vector<Line> lines;
    std::vector<std::uint32_t> rows;
};

/// Refuses a layer without lines. They are put in `plane`, or without one in a plane of their own.
LineSet readLines(const Source& source, const Plane* plane, Log& log, const Progress& progress = {});

/// The polygons of each row, in the working coordinates of `plane`. Refuses a layer without any.
std::vector<MultiPolygon> readPolygons(const Source& source, const Plane& plane, Log& log,
                                       const Progress& progress = {});

/// The points, lines and polygons of each row, in the working coordinates of `plane`. Polygons are repaired. A row has
/// none if some of its coordinates are impossible there.
std::vector<MixedShape> readMixedShapes(const Source& source, const Plane& plane, Log& log, const Progress& progress);

/// The areas of a disease map: polygons, or points that stand for them. Each vector has an entry for each row.
struct AreaSet {
    Plane plane;
    /// The shapes as they are stored, in the layer's CRS.
    std::vector<Geometry> geometries;
    /// Centroids in working coordinates; NaN for a row without geometry.
    std::vector<Point> centres;
    /// The centroids in degrees where plane.isLocal(), for great-circle distances; otherwise empty.
    std::vector<Point> lonLat;
    bool arePolygons = false;
    /// A range of longitudes in which the 180th meridian does not cut the polygons.
    LongitudeFrame frame;

    std::size_t size() const { return geometries.size(); }
    /// In the layer's coordinates and in the frame, where shared boundaries still coincide exactly. Empty for points.
    MultiPolygon polygonsOfRow(std::size_t row) const;
    std::vector<MultiPolygon> storedPolygons() const;
    std::vector<MultiPolygon> workingPolygons() const;
};

/// Refuses a layer that is empty or has no geometry at all; rows without one are counted in a warning.
AreaSet readAreas(const Source& source, Log& log, const Progress& progress = {},
                  Plane::Measuring measuring = Plane::Measuring::InPlane);

/// Points that are in no layer, in the coordinates of `crs`; NaN for a row without one. `title` begins the messages.
AreaSet areasAt(std::vector<Point> points, const Crs& crs, const QString& title, Log& log, Plane::Measuring measuring);

/// Refuses a layer with no rows.
void requireRows(const Source& source, std::size_t rows);
/// Refuses a table without geometry, and says what is `wanted` instead. Mixed stands for polygons or points.
void requireGeometry(const Source& source, GeometryKind wanted);

/// Moves points of `source` to another CRS. One that cannot be moved becomes NaN.
void moveToCrs(std::span<Point> points, const Source& source, const Crs& target, Log& log);

} // namespace clusterscope
