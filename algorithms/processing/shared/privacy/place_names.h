#pragma once

#include "io/layers/points/point_reader.h"

namespace clusterscope {

/// The named areas among which some points lie, so that a report can say "in Upton" and put names on its maps. They are
/// the polygons of another input, or else the values of a field of the points such as "district" or "village".
class PlaceNames {
public:
    /// Has no names.
    PlaceNames() = default;
    /// Takes the first of the `layers` that has several polygons with names, or else such a field of `source`, of whose
    /// `rows` the points are.
    PlaceNames(std::span<const Source* const> layers, const Plane& plane, const Source& source,
               std::span<const Point> points, std::span<const std::uint32_t> rows);

    /// The index of the area that holds a place. Without polygons it is that of the nearest point.
    std::optional<std::size_t> areaAt(Point place) const;

    /// These have an entry for each area. A centre is NaN where it could give a home away.
    std::span<const QString> names() const { return mNames; }
    std::span<const Point> centres() const { return mCentres; }
    std::span<const Box> bounds() const { return mBounds; }
    /// There are none where the names are those of a field.
    std::span<const MultiPolygon> polygons() const { return mPolygons; }

private:
    bool readAreasOf(const Source& layer, const Plane& plane);
    void readField(const Source& source, std::span<const Point> points, std::span<const std::uint32_t> rows);

    std::vector<QString> mNames;
    std::vector<Point> mCentres;
    std::vector<Box> mBounds;
    std::vector<MultiPolygon> mPolygons;
    /// Each distinct place with its area, in ascending order.
    std::vector<std::pair<Point, std::size_t>> mAreaOfPlace;
};

/// Where the names of a PointSet's places are looked for, and what was found once they were needed.
struct PlaceNaming {
    std::vector<const Source*> layers;
    std::shared_ptr<const PlaceNames> found;
};

/// It is never null.
std::shared_ptr<const PlaceNames> placeNamesOf(const PointSet& points);

} // namespace clusterscope
