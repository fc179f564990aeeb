#include "io/layers/point_reader.h"
#include "methods/shared/geometry/distinct_places.h"
#include "methods/shared/geometry/repeats.h"
#include "methods/shared/sorting/items_at.h"

namespace clusterscope {
namespace {

/// Keeps the first point of each place, with the mean of the weights there. Returns the indexes of those kept.
std::vector<std::uint32_t> keepFirstAtEachPlace(std::vector<Point>& points, std::vector<double>& weights) {
    const DistinctPlaces distinct(points);
    const std::vector<double> totals = distinct.totals(weights);
    std::vector<std::uint32_t> kept;
    for (std::size_t place = 0; place < totals.size(); ++place) {
        kept.push_back(distinct.pointsAt(place).front());
        if (!weights.empty())
            weights[kept.back()] = totals[place] / static_cast<double>(distinct.pointsAt(place).size());
    }
    std::ranges::sort(kept);
    points = itemsAt(points, kept);
    weights = itemsAt(weights, kept);
    return kept;
}

} // namespace

void PointSet::doubtRepeats(RepeatRule::Harm harm) const {
    const std::optional<RepeatCount> repeats = harm == RepeatRule::Harm::None ? std::nullopt : manyRepeatsIn(mPoints);
    if (!repeats)
        return;
    mLog->doubt(
        mSource->title(), ": ", numberText(repeats->points), " of ", countText(size(), "point"), " share ",
        countText(repeats->places, "place"),
        harm == RepeatRule::Harm::All
            ? ", which alone makes them look clustered. If those are households, set REPEATS to count each place "
              "once. If they are the centres of streets or districts, set it to scatter the points."
            : ". That does no harm if they are the centres of streets or districts. If they are households, "
              "set REPEATS to count each place once.");
}

void PointSet::scatter(const RepeatRule& rule, const Progress& progress) {
    if (rule.scatterAreas == nullptr && rule.scatterRadius == 0)
        refuse("To scatter the points that share a place, give SCATTER_RADIUS or SCATTER_AREAS.");
    const std::vector<MultiPolygon> polygons = rule.scatterAreas != nullptr
                                                   ? readPolygons(*rule.scatterAreas, mPlane, *mLog, progress)
                                                   : std::vector<MultiPolygon>();
    const Scattered done =
        scatterRepeats(mPoints, {polygons, rule.scatterRadius, mArea ? &*mArea : nullptr}, rule.seed, progress);
    mLog->read(countText(done.moved, "point"), " that shared a place were scattered at random.");
    if (done.stuck > 0)
        mLog->doubt(mSource->title(), ": ", countText(done.stuck, "point"),
                    " still share a place, because no polygon of SCATTER_AREAS holds it or the study area leaves no "
                    "room. Check those layers, or give a SCATTER_RADIUS that fits.");
}

void PointSet::countPlacesOnce() {
    const std::size_t before = size();
    mRows = itemsAt(mRows, keepFirstAtEachPlace(mPoints, mWeights));
    for (PointGroup& group : mGroups)
        group.rows = itemsAt(group.rows, keepFirstAtEachPlace(group.points, group.weights));
    mLog->read("Each place was counted once, which left out ", countText(before - size(), "point"), ".");
}

} // namespace clusterscope
