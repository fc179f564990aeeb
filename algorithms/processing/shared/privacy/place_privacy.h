#pragma once

#include "io/layers/points/point_reader.h"
#include "methods/shared/places/crowds.h"
#include "processing/shared/privacy/place_names.h"

namespace clusterscope {

/// What a report, a verdict or a message may say of where cases are. They get passed on, so unless SHOW_POINTS is set
/// they show no case's place: no dots, no coordinates finer than a cell that holds 5 distinct places, and no place or
/// dates for a cluster of under 5 cases or of one address. Layers are the analyst's, and stay exact.
class PlacePrivacy {
public:
    static constexpr double fewestCases = 5;

    /// Hides nothing.
    PlacePrivacy() = default;
    explicit PlacePrivacy(const PointSet& cases) : PlacePrivacy(cases, cases.points()) {}
    /// This serves a map of only some of the cases.
    PlacePrivacy(const PointSet& cases, std::span<const Point> shown);
    /// This serves points that stand for areas, but may be homes.
    PlacePrivacy(const AreaSet& places, bool hides, PlaceNames names = {});

    bool hides() const { return mCrowds != nullptr; }
    /// It may be asked only where it hides().
    const Crowds& crowds() const { return *mCrowds; }
    /// The side of the finest cell that is ever shown.
    double leastSide() const { return mPlane.isMetric() ? 20 : 0; }
    const Plane& plane() const { return mPlane; }
    const PlaceNames& names() const { return *mNames; }

    /// Whether the place and the dates of a cluster may be told. `places` are those of its cases.
    bool mayLocate(double cases, std::span<const Point> places) const;
    /// "in the north-west (x 500120, y 3800450)" in the layer's own coordinates, or where it hides them "in the
    /// north-west (near x 500000, y 3800000)". Where areas have names it is "in Upton", with coordinates only if they
    /// are exact.
    QString whereIn(const Box& bounds, Point place) const;
    /// Says where some places are, without coordinates: "in Upton, Ashby and 2 more areas" with at `most` so many
    /// names, from the one with most of them, or else "in the north-west".
    QString whereAre(const Box& bounds, std::span<const Point> places, int most = 3) const;
    /// Those areas, as indices of names(). Where it hides places, an area that holds no crowd is not among them.
    std::vector<std::size_t> areasAt(std::span<const Point> places) const;
    /// The place itself, or where it hides them the middle of a cell around it that holds a crowd. NaN without one.
    Point blurred(Point place) const;
    /// A circle that holds the places of a cluster, whose centre and edge give none of them away. It may be empty.
    MultiPolygon circleAround(std::span<const Point> places) const;
    /// Tells whether a place may be drawn on a map whose cells or kernels are about `side` wide: whether a crowd is
    /// near it.
    std::function<bool(Point)> mayDraw(double side) const;

private:
    bool mayName(std::size_t area) const;
    /// The power of ten to which the layer's coordinates of a place may be given.
    std::optional<double> coarseStepAt(const Box& bounds, Point place, double unitsPerMetre) const;

    Plane mPlane;
    std::shared_ptr<const Crowds> mCrowds;
    std::shared_ptr<const PlaceNames> mNames = std::make_shared<PlaceNames>();
};

/// What a verdict says after a cluster that may not be located.
QString withheldText(double cases);

} // namespace clusterscope
