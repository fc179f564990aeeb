#include "processing/shared/privacy/place_privacy.h"

#include "io/table/table.h"
#include "methods/shared/geometry/ellipse.h"
#include "methods/shared/geometry/longitude_frame.h"
#include "processing/shared/algorithm/about.h"
#include "ui/report/brevity.h"

#include <map>

namespace clusterscope {
namespace {

QString partOfMap(const Box& bounds, Point place) {
    const auto third = [](double share) { return share < 0.36 ? 0 : share > 0.64 ? 2 : 1; };
    const std::array names{tr("in the south-west"), tr("in the south"),  tr("in the south-east"),
                           tr("in the west"),       tr("in the middle"), tr("in the east"),
                           tr("in the north-west"), tr("in the north"),  tr("in the north-east")};
    return names[3 * third((place.y - bounds.yMin) / bounds.height()) +
                 third((place.x - bounds.xMin) / bounds.width())];
}

QString coordinateText(double value, double step) {
    const int decimals = static_cast<int>(std::clamp(std::round(-std::log10(step)), 0.0, 9.0));
    // Adding 0 turns -0 into 0.
    return QString::number(step * std::round(value / step) + 0, 'f', decimals);
}

} // namespace

PlacePrivacy::PlacePrivacy(const PointSet& cases, std::span<const Point> shown)
    : mPlane(cases.plane()), mCrowds(cases.mayBeShown() ? nullptr : std::make_shared<Crowds>(shown)),
      mNames(placeNamesOf(cases)) {}

PlacePrivacy::PlacePrivacy(const AreaSet& places, bool hides, PlaceNames names)
    : mPlane(places.plane), mCrowds(hides ? std::make_shared<Crowds>(places.centres) : nullptr),
      mNames(std::make_shared<PlaceNames>(std::move(names))) {}

bool PlacePrivacy::mayLocate(double cases, std::span<const Point> places) const {
    return !hides() ||
           (cases >= fewestCases && std::ranges::adjacent_find(places, std::not_equal_to()) != places.end());
}

std::optional<double> PlacePrivacy::coarseStepAt(const Box& bounds, Point place, double unitsPerMetre) const {
    const double span = std::max(bounds.width(), bounds.height()) * unitsPerMetre;
    const Point stored = mPlane.inLayer(place);
    const double finest = std::max(span / 1000, leastSide() * unitsPerMetre);
    for (double step = std::pow(10, std::ceil(std::log10(finest))); step < 2 * span; step *= 10) {
        const auto rounded = [&](Point at) {
            return Point{std::round(nearestTurn(at.x, stored.x, mPlane.period()) / step), std::round(at.y / step)};
        };
        std::vector<Point> near =
            mCrowds->placesIn(Box{place.x, place.y, place.x, place.y}.grown(2 * step / unitsPerMetre));
        mPlane.toLayer(near);
        if (std::cmp_greater_equal(std::ranges::count(near, rounded(stored), rounded), Crowds::fewestPlaces))
            return step;
    }
    return {};
}

bool PlacePrivacy::mayName(std::size_t area) const {
    if (mNames->names()[area].isEmpty() || !hides())
        return !mNames->names()[area].isEmpty();
    std::size_t inside = 0;
    return std::ranges::any_of(mCrowds->placesIn(mNames->bounds()[area]), [&](Point place) {
        return mNames->areaAt(place) == area && ++inside == Crowds::fewestPlaces;
    });
}

std::vector<std::size_t> PlacePrivacy::areasAt(std::span<const Point> places) const {
    // An even sample tells which areas hold most of them.
    constexpr std::size_t mostLookedUp = 500;
    std::map<std::size_t, int> placesInArea;
    for (std::size_t i = 0; i < places.size(); i += places.size() / mostLookedUp + 1)
        if (const std::optional<std::size_t> area = mNames->areaAt(places[i]))
            ++placesInArea[*area];
    std::vector<std::pair<std::size_t, int>> ranked(placesInArea.begin(), placesInArea.end());
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<std::size_t, int>::second);
    std::vector<std::size_t> areas;
    for (const auto& [area, count] : ranked)
        if (mayName(area))
            areas.push_back(area);
    return areas;
}

QString PlacePrivacy::whereAre(const Box& bounds, std::span<const Point> places, int most) const {
    QStringList names;
    for (const std::size_t area : areasAt(places))
        names << mNames->names()[area];
    names.removeDuplicates();
    return names.isEmpty() || most == 0 ? partOfMap(bounds, boundsOf(places).centre())
                                        : tr("in %1", areaListText(names, most));
}

QString PlacePrivacy::whereIn(const Box& bounds, Point place) const {
    QString part = whereAre(bounds, {&place, 1});
    if (hides() && !areasAt({&place, 1}).empty())
        return part;
    const Point stored = mPlane.inLayer(place);
    const double pace = 1e-3 * std::max(bounds.width(), bounds.height());
    // Northward, as degrees of longitude shrink and start again.
    const double storedPace = distance(stored, mPlane.inLayer(place + Point{0, pace}));
    double step = storedPace > 0 ? std::min(1.0, std::pow(10, std::floor(std::log10(storedPace)))) : 1;
    if (hides())
        step = storedPace > 0 ? coarseStepAt(bounds, place, storedPace / pace).value_or(0) : 0;

    if (step == 0)
        return part;
    const QString x = coordinateText(stored.x, step);
    const QString y = coordinateText(stored.y, step);
    return hides() ? tr("%1 (near x %2, y %3)", part, x, y) : tr("%1 (x %2, y %3)", part, x, y);
}

Point PlacePrivacy::blurred(Point place) const {
    if (!hides())
        return place;
    const std::optional<Box> cell = mCrowds->cellAround(place, leastSide());
    return cell ? cell->centre() : Point{nullNumber, nullNumber};
}

MultiPolygon PlacePrivacy::circleAround(std::span<const Point> places) const {
    const std::optional<Box> cell = mCrowds->cellAround(boundsOf(places).centre(), leastSide());
    if (!cell)
        return {};
    double reach = 0.71 * cell->width();
    for (const Point place : places)
        reach = std::max(reach, distance(place, cell->centre()));
    const double radius = cell->width() / 4 * (std::floor(4 * reach / cell->width()) + 1);
    return {{Ellipse{cell->centre(), radius, radius}.outline()}};
}

std::function<bool(Point)> PlacePrivacy::mayDraw(double side) const {
    if (!hides())
        return [](Point) { return true; };
    return [ground = CrowdedGround(*mCrowds, side)](Point place) { return ground.contains(place); };
}

QString withheldText(double cases) {
    return cases < PlacePrivacy::fewestCases
               ? tr("As it has fewer than 5 cases, only the layers say where and when.")
               : tr("As its cases are at one address, only the layers say where and when.");
}

} // namespace clusterscope
