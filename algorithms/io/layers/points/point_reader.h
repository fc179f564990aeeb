#pragma once

#include "io/layers/geometry_reader.h"
#include "methods/shared/geometry/region.h"

namespace clusterscope {

/// The points that share a value of the group field.
struct PointGroup {
    QString name;
    std::vector<Point> points;
    /// It is empty if no weight field is given.
    std::vector<double> weights;
    std::vector<std::uint32_t> rows;
};

/// Each part of each feature, in the layer's coordinates, and its row. Polygons and lines give their centroids, and a
/// feature without geometry gives NaN.
struct LocatedRows {
    std::vector<Point> points;
    std::vector<std::uint32_t> rows;
};
LocatedRows readLocations(const Source& source, Log& log, const Progress& progress);

/// What to do with points that share a place.
struct RepeatRule {
    enum class Action { Keep, CountOnce, Scatter };

    Action action = Action::Keep;
    /// Zero and null where they are not given.
    double scatterRadius = 0;
    const Source* scatterAreas = nullptr;
    std::uint64_t seed = 0;
    /// Which repeats mislead: none where chance repeats places too, and only households where cases are counted by
    /// district anyway.
    enum class Harm { None, Households, All };
    Harm harm = Harm::All;
};

/// The usable points of a layer, in working coordinates and inside the study area.
class PointSet {
public:
    struct Request {
        std::optional<GivenArea> area;
        QString weightField;
        QString groupField;
        /// Fewer usable points are refused.
        std::size_t atLeast = 1;
        RepeatRule repeats;
        /// Whether a report may show where they are.
        bool mayBeShown = false;
        /// They may edit the set: the first before repeated places are seen to, the second once the points have their
        /// last places.
        std::function<void(PointSet&)> select;
        std::function<void(PointSet&)> admit;
    };
    /// Takes every part of a multipoint, and the centroid of a polygon or line. What is left out is counted in `log`,
    /// which like `source` must outlive the set.
    PointSet(const Source& source, const Request& request, Log& log, const Progress& progress);

    /// Another layer's points, in the plane and the given study area of `main`.
    PointSet(const Source& source, const PointSet& main, Log& log, const Progress& progress);

    const Source& source() const { return *mSource; }
    const Plane& plane() const { return mPlane; }
    std::span<const Point> points() const { return mPoints; }
    std::size_t size() const { return mPoints.size(); }
    /// The row that each point came from, ascending.
    std::span<const std::uint32_t> rows() const { return mRows; }
    /// Empty without a weight field; otherwise none is negative and some are positive.
    std::span<const double> weights() const { return mWeights; }
    /// Empty without a group field. Sorted by value, with the points that have none last.
    const std::vector<PointGroup>& groups() const { return mGroups; }

    bool mayBeShown() const { return mMayBeShown; }
    bool hasGivenArea() const { return mHasGivenArea; }
    /// The study area's bounds. Without one, the points' own, with a warning that this affects the result.
    Box frame() const;
    /// The study area, or else the points' bounding box with that warning. Refuses a box without width or height.
    const Region& area() const;

    /// Makes point i that many points, or none. The ledger gets the `reason` for those that go.
    void multiply(std::span<const std::size_t> times, const QString& reason);
    void moveTo(std::vector<Point> places) { mPoints = std::move(places); }
    /// For want of a given study area, takes the box of these and the points, with no warning.
    void frameWith(std::span<const Point> others);
    /// The share of all the points that were read, such as "12%".
    QString shareOfRead(std::size_t count) const;

    /// How a report names their places. It is null unless the reader's caller sets it.
    std::shared_ptr<struct PlaceNaming> naming;

private:
    void locate(const Progress& progress);
    /// The indices are in ascending order.
    void drop(std::span<const std::uint32_t> indices, const QString& reason);
    void dropStraysAtOrigin();
    void dropFarPoints(std::span<const std::uint32_t> strays);
    void dropFarFrom(const PointSet& main);
    void projectAll(const Progress& progress);
    void reportOutside(std::size_t before, bool isAreaInferred) const;
    void place(const std::optional<GivenArea>& area, const Progress& progress);
    void keepInside(const MultiPolygon& storedArea, const Progress& progress);
    void readWeights(const QString& field, const Progress& progress);
    void readGroups(const QString& field, const Progress& progress);
    void doubtRepeats(RepeatRule::Harm harm) const;
    void scatter(const RepeatRule& rule, const Progress& progress);
    void countPlacesOnce();
    /// Keeps the points for which keep(index) holds, and returns how many went.
    template <typename Keep>
    std::size_t keepIf(const QString& reason, const Keep& keep);
    /// Enters the rows that have lost their last point since the entry before.
    void enterInLedger(const QString& reason);

    const Source* mSource;
    Log* mLog;
    Ledger* mLedger = nullptr;
    Plane mPlane;
    std::vector<Point> mPoints;
    std::vector<std::uint32_t> mRows;
    std::vector<double> mWeights;
    std::vector<PointGroup> mGroups;
    std::size_t mReadCount = 0;
    bool mHasGivenArea;
    bool mMayBeShown = false;
    bool mIsFramed = false;
    mutable std::optional<Region> mArea;
};

/// A study area in a plane, for work that has no points.
Region regionOf(const GivenArea& area, const Plane& plane, Log& log);

} // namespace clusterscope
