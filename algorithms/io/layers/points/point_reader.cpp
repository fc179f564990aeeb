#include "io/layers/points/point_reader.h"

#include "io/layers/crs/antimeridian.h"
#include "io/layers/points/stray_places.h"
#include "io/layers/shapes.h"
#include "methods/shared/places/far_points.h"

#include <map>
#include <numeric>

namespace clusterscope {
namespace {

Region regionInPlane(const MultiPolygon& stored, const Plane& plane, const QString& title) {
    MultiPolygon polygons = stored;
    if (plane.isLocal()) {
        // An edge that is straight in the layer's CRS curves in the local projection.
        polygons = withShortEdges(stored, plane.period());
    }
    polygons = plane.inWorking(std::move(polygons));
    for (const Polygon& polygon : polygons)
        if (!std::ranges::all_of(polygon.front(), isFinite))
            refuse(tr("%1 has coordinates that are impossible in its CRS. Assign the right CRS.", title));
    return Region(std::move(polygons));
}

Point nearestOnBoundary(const Region& region, Point point) {
    const Segment edge =
        std::ranges::min(region.edges(), {}, [&](const Segment& e) { return squaredDistance(point, e); });
    const Point along = edge.to - edge.from;
    return edge.from + along * std::clamp(dot(point - edge.from, along) / dot(along, along), 0.0, 1.0);
}

/// Numbers in their order, then texts in theirs, then no value.
auto groupOrder(const QString& name) {
    bool isNumber = false;
    const double number = name.toDouble(&isNumber);
    isNumber = isNumber && !std::isnan(number);
    return std::tuple(name.isEmpty(), !isNumber, isNumber ? number : 0, name);
}

LocatedRows locationsOfFeatures(const Source& source, Log& log, const Progress& progress) {
    std::vector<Point> points;
    std::vector<std::uint32_t> rows;
    std::size_t centroids = 0;
    const Antimeridian antimeridian(source.crs());
    source.forEach({.geometry = true}, progress, [&](std::size_t row, const Feature& feature) {
        const Geometry& geometry = feature.geometry;
        if (geometry.kind() != GeometryKind::Points || geometry.isEmpty()) {
            centroids += geometry.isEmpty() ? 0 : 1;
            points.push_back(antimeridian.centroidOfWhole(geometry));
        } else if (geometry.isMultipart()) {
            std::ranges::copy(pointsOf(geometry), std::back_inserter(points));
        } else {
            points.push_back(centroidOf(geometry));
        }
        rows.resize(points.size(), static_cast<std::uint32_t>(row));
    });
    if (centroids > 0)
        log.warn(trn("%1 does not hold points: using the centroids of %n feature.",
                     "%1 does not hold points: using the centroids of %n features.", centroids, source.title()));
    return {std::move(points), std::move(rows)};
}

} // namespace

LocatedRows readLocations(const Source& source, Log& log, const Progress& progress) {
    requireGeometry(source, GeometryKind::Points);
    LocatedRows located;
    if (std::optional<std::vector<Point>> points = source.singlePoints(progress)) {
        located.points = std::move(*points);
        located.rows.resize(located.points.size());
        std::iota(located.rows.begin(), located.rows.end(), 0U);
    } else {
        located = locationsOfFeatures(source, log, progress);
    }
    requireRows(source, source.rowCount());
    std::ranges::replace_if(located.points, std::not_fn(isPlace), Point{std::nan(""), std::nan("")});
    return located;
}

Region regionOf(const GivenArea& area, const Plane& plane, Log& log) {
    return regionInPlane(area.polygonsIn(plane.layerCrs(), log), plane, area.title);
}

template <typename Keep>
std::size_t PointSet::keepIf(const QString& reason, const Keep& keep) {
    const std::size_t before = mPoints.size();
    std::size_t kept = 0;
    for (std::size_t i = 0; i < before; ++i) {
        if (keep(i)) {
            mPoints[kept] = mPoints[i];
            mRows[kept++] = mRows[i];
        }
    }
    mPoints.resize(kept);
    mRows.resize(kept);
    enterInLedger(reason);
    return before - kept;
}

void PointSet::enterInLedger(const QString& reason) {
    std::size_t rows = 0;
    for (std::size_t i = 0; i < size(); ++i)
        rows += i == 0 || mRows[i] != mRows[i - 1] ? 1 : 0;
    mLedger->leaveOut(reason, mLedger->counted.rows - rows);
    mLedger->counted.cases =
        mWeights.empty() ? static_cast<double>(size()) : std::accumulate(mWeights.begin(), mWeights.end(), 0.0);
}

PointSet::PointSet(const Source& source, const Request& request, Log& log, const Progress& progress)
    : mSource(&source), mLog(&log), mHasGivenArea(request.area.has_value()), mMayBeShown(request.mayBeShown) {
    locate(progress.part(0, 0.6));
    place(request.area, progress.part(0.6, 0.8));
    if (!request.weightField.isEmpty())
        readWeights(request.weightField, progress.part(0.8, 0.9));
    if (request.select)
        request.select(*this);
    if (request.repeats.action == RepeatRule::Action::Scatter)
        scatter(request.repeats, progress.part(0.9, 0.9));
    if (request.admit)
        request.admit(*this);
    if (!request.groupField.isEmpty())
        readGroups(request.groupField, progress.part(0.9, 1));
    if (request.repeats.action == RepeatRule::Action::CountOnce)
        countPlacesOnce();
    else if (request.repeats.action == RepeatRule::Action::Keep)
        doubtRepeats(request.repeats.harm);
    if (size() < request.atLeast)
        refuse(mHasGivenArea ? trn("%1 has %n usable point in the study area, and this analysis needs at least %2. "
                                   "Choose a layer or selection with more.",
                                   "%1 has %n usable points in the study area, and this analysis needs at least %2. "
                                   "Choose a layer or selection with more.",
                                   size(), source.title(), request.atLeast)
                             : trn("%1 has %n usable point, and this analysis needs at least %2. Choose a layer or "
                                   "selection with more.",
                                   "%1 has %n usable points, and this analysis needs at least %2. Choose a layer or "
                                   "selection with more.",
                                   size(), source.title(), request.atLeast));
    const QString name = inQuotes(source.name());
    log.summarise(mWeights.empty() ? trn("%n point of %1 was analysed.", "%n points of %1 were analysed.", size(), name)
                                   : trn("%n point of %1 was analysed, with a total weight of %2.",
                                         "%n points of %1 were analysed, with a total weight of %2.", size(), name,
                                         numberText(std::accumulate(mWeights.begin(), mWeights.end(), 0.0))));
}

PointSet::PointSet(const Source& source, const PointSet& main, Log& log, const Progress& progress)
    : mSource(&source), mLog(&log), mPlane(main.mPlane), mHasGivenArea(false) {
    locate(progress.part(0, 0.7));
    dropStraysAtOrigin();
    moveToCrs(mPoints, source, mPlane.layerCrs(), log);
    projectAll(progress.part(0.7, 1));
    dropFarFrom(main);
    const std::size_t before = size();
    if (main.mHasGivenArea)
        keepIf(tr("outside the study area"), [&](std::size_t i) { return main.mArea->contains(mPoints[i]); });
    reportOutside(before, false);
    mLedger->counted.cases = nullNumber;
}

void PointSet::multiply(std::span<const std::size_t> times, const QString& reason) {
    std::vector<Point> points;
    std::vector<std::uint32_t> rows;
    std::vector<double> weights;
    for (std::size_t i = 0; i < size(); ++i) {
        points.insert(points.end(), times[i], mPoints[i]);
        rows.insert(rows.end(), times[i], mRows[i]);
        if (!mWeights.empty())
            weights.insert(weights.end(), times[i], mWeights[i]);
    }
    mPoints = std::move(points);
    mRows = std::move(rows);
    mWeights = std::move(weights);
    enterInLedger(reason);
}

void PointSet::frameWith(std::span<const Point> others) {
    if (mHasGivenArea)
        return;
    Box bounds = mArea ? mArea->bounds() : boundsOf(mPoints);
    for (const Point point : others)
        bounds.include(point);
    mIsFramed = bounds.area() > 0;
    if (mIsFramed)
        mArea.emplace(bounds);
}

QString PointSet::shareOfRead(std::size_t count) const {
    return percentText(static_cast<double>(count) / static_cast<double>(mReadCount));
}

void PointSet::locate(const Progress& progress) {
    LocatedRows located = readLocations(*mSource, *mLog, progress);
    mPoints = std::move(located.points);
    mRows = std::move(located.rows);
    mReadCount = size();
    mLedger = &mLog->keep(mSource->ledger());
    const std::size_t without = keepIf(tr("no location"), [&](std::size_t i) { return isFinite(mPoints[i]); });
    if (mPoints.empty())
        refuse(
            tr("%1 has no feature with a location. Choose another layer, or repair its geometries.", mSource->title()));
    if (without > 0)
        mLog->doubt(trn("%1: skipped %n feature with no location (%2 of all). Locate them if you can.",
                        "%1: skipped %n features with no location (%2 of all). Locate them if you can.", without,
                        mSource->title(), shareOfRead(without)));
}

void PointSet::drop(std::span<const std::uint32_t> indices, const QString& reason) {
    keepIf(reason, [&](std::size_t i) { return !std::ranges::binary_search(indices, i); });
}

void PointSet::dropStraysAtOrigin() {
    const std::vector<std::uint32_t> strays = straysAtOrigin(mPoints, mSource->crs());
    if (strays.empty())
        return;
    mLog->doubt(trn("%1 lies at (0, 0), far from the other points, which usually means that its location is unknown. "
                    "Skipped %n such point (%2 of all). Locate them if you can.",
                    "%1 lies at (0, 0), far from the other points, which usually means that its location is unknown. "
                    "Skipped %n such points (%2 of all). Locate them if you can.",
                    strays.size(), mSource->where(mRows[strays.front()]), shareOfRead(strays.size())));
    drop(strays, tr("at (0, 0)"));
}

void PointSet::dropFarPoints(std::span<const std::uint32_t> strays) {
    if (strays.empty())
        return;
    mLog->doubt(trn(
        "%1 lies far from the rest, as a placeholder or a mistyped coordinate would, and would set the scale of the "
        "analysis. Skipped %n such point (%2 of all). Correct them, or to keep them give a study area that holds them.",
        "%1 lies far from the rest, as a placeholder or a mistyped coordinate would, and would set the scale of the "
        "analysis. Skipped %n such points (%2 of all). Correct them, or to keep them give a study area that holds "
        "them.",
        strays.size(), mSource->where(mRows[strays.front()]), shareOfRead(strays.size())));
    drop(strays, tr("far from all the rest"));
}

void PointSet::dropFarFrom(const PointSet& main) {
    if (main.mHasGivenArea)
        return;
    std::vector<Point> both = mPoints;
    both.insert(both.end(), main.mPoints.begin(), main.mPoints.end());
    std::vector<std::uint32_t> strays = farPoints(both);
    // Where one of the main points is as far, the place is real.
    if (!strays.empty() && strays.back() < size() && strays.size() < size())
        dropFarPoints(strays);
}

void PointSet::projectAll(const Progress& progress) {
    mPlane.toWorking(mPoints, progress);
    if (const std::size_t lost =
            keepIf(tr("impossible coordinates"), [&](std::size_t i) { return isFinite(mPoints[i]); }))
        mLog->doubt(trn("%1: skipped %n point impossible in its CRS (%2 of all). Correct their coordinates.",
                        "%1: skipped %n points impossible in its CRS (%2 of all). Correct their coordinates.", lost,
                        mSource->title(), shareOfRead(lost)));
}

void PointSet::place(const std::optional<GivenArea>& area, const Progress& progress) {
    if (!area) {
        dropStraysAtOrigin();
        dropFarPoints(straysFarAway(mPoints, mSource->crs()));
        mPlane = Plane(mSource->crs(), mPoints, mSource->title(), *mLog);
        return projectAll(progress);
    }

    const MultiPolygon stored = area->polygonsIn(mSource->crs(), *mLog);
    if (!boundsOf(stored).contains({0, 0}))
        dropStraysAtOrigin();
    // The area chooses the plane, so that every layer analysed in it gets the same frame and raster grid.
    mPlane = planeFor(stored, mSource->crs(), mSource->title(), *mLog);
    mArea = regionInPlane(stored, mPlane, area->title);

    const std::size_t before = size();
    keepInside(stored, progress);
    reportOutside(before, area->isInferred);
}

void PointSet::reportOutside(std::size_t before, bool isAreaInferred) const {
    const QString title = mSource->title();
    if (mPoints.empty())
        refuse(isAreaInferred ? tr("%1 has no point in the ground that the population covers. Check that both cover "
                                   "the same place and that each has the right CRS.",
                                   title)
                              : tr("%1 has no point in the study area. Check that both cover the same place and that "
                                   "each has the right CRS.",
                                   title));
    if (const std::size_t outside = before - size(); outside > 0)
        mLog->doubt(isAreaInferred ? trn("%1: left out %n point outside the ground that the population covers (%2 of "
                                         "all). If they belong to the study, give a larger area.",
                                         "%1: left out %n points outside the ground that the population covers (%2 of "
                                         "all). If they belong to the study, give a larger area.",
                                         outside, title, shareOfRead(outside))
                                   : trn("%1: left out %n point outside the study area (%2 of all). If they belong to "
                                         "the study, give a larger area.",
                                         "%1: left out %n points outside the study area (%2 of all). If they belong to "
                                         "the study, give a larger area.",
                                         outside, title, shareOfRead(outside)));
}

void PointSet::keepInside(const MultiPolygon& storedArea, const Progress& progress) {
    // Projecting moves an edge slightly against a point that lies on it. Such a point stays, on the edge.
    std::vector<bool> wasInside(size());
    if (mPlane.isLocal()) {
        const Region stored(storedArea);
        for (std::size_t i = 0; i < size(); ++i)
            wasInside[i] =
                stored.contains({nearestTurn(mPoints[i].x, stored.bounds().centre().x, mPlane.period()), mPoints[i].y});
    }
    const double slight = 0.002 * std::hypot(mArea->bounds().width(), mArea->bounds().height());
    mPlane.toWorking(mPoints, progress.part(0, 0.7));
    const Progress testing = progress.part(0.7, 1);
    keepIf(tr("outside the study area"), [&, total = size()](std::size_t i) {
        testing.step(i, total);
        if (mArea->contains(mPoints[i]))
            return true;
        if (!wasInside[i] || !mArea->bounds().grown(slight).contains(mPoints[i]))
            return false;
        const Point outside = std::exchange(mPoints[i], nearestOnBoundary(*mArea, mPoints[i]));
        return distance(outside, mPoints[i]) <= slight;
    });
}

void PointSet::readWeights(const QString& field, const Progress& progress) {
    const std::vector<double> ofRow = mSource->numbers(field, progress);
    double lost = 0;
    for (std::size_t row = 0; row < ofRow.size() && size() < mReadCount; ++row)
        lost += std::ranges::binary_search(mRows, row) ? 0 : std::fmax(ofRow[row], 0);
    if (lost > 0)
        mLog->doubt(tr("The points that were left out have a weight of %1 in %2.", numberText(lost), inQuotes(field)));
    if (const std::size_t missing =
            keepIf(tr("no weight"), [&](std::size_t i) { return !std::isnan(ofRow[mRows[i]]); }))
        mLog->doubt(trn("%1: skipped %n point with no value in %2 (%3 of all). Fill in their weights to keep them.",
                        "%1: skipped %n points with no value in %2 (%3 of all). Fill in their weights to keep them.",
                        missing, mSource->title(), inQuotes(field), shareOfRead(missing)));
    mWeights.reserve(size());
    for (const std::uint32_t row : mRows) {
        if (ofRow[row] < 0)
            refuse(tr("%1 is %2. A weight cannot be negative: correct it.", mSource->where(row, field), ofRow[row]));
        mWeights.push_back(ofRow[row]);
    }
    if (std::ranges::none_of(mWeights, [](double weight) { return weight > 0; }))
        refuse(tr("%1, field %2 has no weight above zero. Choose another field or none.", mSource->title(),
                  inQuotes(field)));
    enterInLedger({});
}

void PointSet::readGroups(const QString& field, const Progress& progress) {
    const std::vector<QString> ofRow = mSource->texts(field, progress);
    std::map<QString, PointGroup> byName;
    for (std::size_t i = 0; i < size(); ++i) {
        PointGroup& group = byName[ofRow[mRows[i]]];
        group.points.push_back(mPoints[i]);
        group.rows.push_back(mRows[i]);
        if (!mWeights.empty())
            group.weights.push_back(mWeights[i]);
    }
    for (auto& [name, group] : byName) {
        group.name = name;
        mGroups.push_back(std::move(group));
    }
    std::ranges::sort(mGroups, {}, [](const PointGroup& group) { return groupOrder(group.name); });
    if (PointGroup& last = mGroups.back(); last.name.isEmpty()) {
        last.name = "(no value)";
        mLog->warn(trn("%1: %n point with no value in %2 form the group %3.",
                       "%1: %n points with no value in %2 form the group %3.", last.points.size(), mSource->title(),
                       inQuotes(field), inQuotes(last.name)));
    }
}

Box PointSet::frame() const {
    if (mHasGivenArea || mIsFramed)
        return mArea->bounds();
    mLog->doubt(tr("No study area was given, so the points' bounding box is used. This affects the result: give the "
                   "area in which points could have been found."));
    return boundsOf(mPoints);
}

const Region& PointSet::area() const {
    if (!mArea) {
        const Box bounds = frame();
        if (!(bounds.area() > 0))
            refuse(tr("%1 has all its points at one place or in one line, so they span no area. Give a study area or "
                      "an extent.",
                      mSource->title()));
        mArea.emplace(bounds);
    }
    return *mArea;
}

} // namespace clusterscope
