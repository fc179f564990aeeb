#include "io/layers/points/point_reader.h"
#include "io/wording/counted_nouns.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/places/repeats.h"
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
    const QString title = mSource->title();
    const QString sharing = numberText(repeats->points);
    const QString all = pointsText(size());
    if (harm == RepeatRule::Harm::All)
        mLog->doubt(trn("%1: %2 of %3 share %n place, which alone makes them look clustered.",
                        "%1: %2 of %3 share %n places, which alone makes them look clustered.", repeats->places, title,
                        sharing, all) +
                    ' ' +
                    tr("If those are households, set REPEATS to count each place once. If they are the centres of "
                       "streets or districts, set it to scatter the points."));
    else
        mLog->doubt(
            trn("%1: %2 of %3 share %n place.", "%1: %2 of %3 share %n places.", repeats->places, title, sharing, all) +
            ' ' +
            tr("That does no harm if they are the centres of streets or districts. If they are households, set REPEATS "
               "to count each place once."));
}

void PointSet::scatter(const RepeatRule& rule, const Progress& progress) {
    if (rule.scatterAreas == nullptr && rule.scatterRadius == 0)
        refuse(tr("To scatter the points that share a place, give SCATTER_RADIUS or SCATTER_AREAS."));
    const std::vector<MultiPolygon> polygons = rule.scatterAreas != nullptr
                                                   ? readPolygons(*rule.scatterAreas, mPlane, *mLog, progress)
                                                   : std::vector<MultiPolygon>();
    const Scattered done =
        scatterRepeats(mPoints, {polygons, rule.scatterRadius, mArea ? &*mArea : nullptr}, rule.seed, progress);
    mLog->read(trn("%n point that shared a place were scattered at random.",
                   "%n points that shared a place were scattered at random.", done.moved));
    if (done.stuck > 0)
        mLog->doubt(trn("%1: %n point still share a place, because no polygon of SCATTER_AREAS holds it or the study "
                        "area leaves no room. Check those layers, or give a SCATTER_RADIUS that fits.",
                        "%1: %n points still share a place, because no polygon of SCATTER_AREAS holds it or the study "
                        "area leaves no room. Check those layers, or give a SCATTER_RADIUS that fits.",
                        done.stuck, mSource->title()));
}

void PointSet::countPlacesOnce() {
    const std::size_t before = size();
    mRows = itemsAt(mRows, keepFirstAtEachPlace(mPoints, mWeights));
    enterInLedger(tr("at a place that is counted already"));
    for (PointGroup& group : mGroups)
        group.rows = itemsAt(group.rows, keepFirstAtEachPlace(group.points, group.weights));
    mLog->read(trn("Each place was counted once, which left out %n point.",
                   "Each place was counted once, which left out %n points.", before - size()));
}

} // namespace clusterscope
