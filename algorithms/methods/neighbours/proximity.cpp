#include "methods/neighbours/neighbours.h"

#include "methods/neighbours/link_collector.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/indexes/point_index.h"

namespace clusterscope {
namespace {

constexpr double squaredSlack = 1 + 2e-9;

/// Refuses, from a sample of the places, a reach that would clearly give too many links.
void checkReach(std::span<const Point> places, const PointIndex& index, double reach) {
    const std::size_t stride = places.size() / 64 + 1;
    std::vector<PointIndex::Match> matches;
    const auto estimate = [&](double radius) {
        double links = 0;
        for (std::size_t place = 0; place < places.size(); place += stride) {
            index.within(places[place], radius * radius, matches);
            links += static_cast<double>((matches.size() - 1) * stride);
        }
        return links;
    };
    constexpr auto limit = static_cast<double>(limits::neighbourLinks);
    if (estimate(reach) <= 1.2 * limit)
        return;
    const Box bounds = boundsOf(places);
    double shorter = std::min(reach, bounds.width() + bounds.height()) / 2;
    while (estimate(shorter) > limit / 2)
        shorter /= 2;
    refuse(message("A neighbour distance of %1 would give more than the limit of %2 links between neighbours. A "
                   "distance of %3 would work.",
                   reach, limits::neighbourLinks, shorter >= 1 ? std::floor(shorter) : shorter));
}

/// The squared distance from a place within which there are `count` points other than one of its own.
double squaredReach(const DistinctPlaces& distinct, const PointIndex& index, std::size_t place, std::size_t count) {
    thread_local std::vector<PointIndex::Match> matches;
    index.nearest(distinct.places()[place], std::min(count + 1, distinct.places().size()), matches);
    std::size_t found = 0;
    for (const PointIndex::Match& match : matches)
        if ((found += distinct.pointsAt(match.index).size()) > count)
            return match.squaredDistance;
    return matches.back().squaredDistance;
}

} // namespace

Graph neighboursWithin(std::span<const Point> points, double reach, const Progress& progress) {
    const DistinctPlaces distinct(points);
    const std::span<const Point> places = distinct.places();
    const PointIndex index(places);
    checkReach(places, index, reach);
    const auto linkNear = [&](std::uint32_t place, std::vector<Graph::Link>& links) {
        thread_local std::vector<PointIndex::Match> matches;
        index.within(places[place], reach * reach * squaredSlack, matches);
        for (const PointIndex::Match& match : matches)
            if (match.index > place)
                links.push_back({place, match.index});
    };
    return linkPoints(distinct,
                      collectLinks(places.size(), message("Use a shorter neighbour distance."), progress, linkNear));
}

double reachForAll(std::span<const Point> points, const Progress& progress) {
    const DistinctPlaces distinct(points);
    const PointIndex index(distinct.places());
    double largest = 0;
    for (std::size_t place = 0; place < distinct.places().size(); ++place) {
        progress.step(place, distinct.places().size());
        largest = std::max(largest, squaredReach(distinct, index, place, 1));
    }
    return std::sqrt(largest);
}

Graph nearestNeighbours(std::span<const Point> points, std::size_t count, const Progress& progress) {
    const DistinctPlaces distinct(points);
    const std::span<const Point> places = distinct.places();
    const std::size_t workable = limits::neighbourLinks / 2 / std::max<std::size_t>(places.size(), 1);
    const std::string remedy = message("Use at most %1 nearest neighbours.", workable);
    checkLinkCount(static_cast<double>(places.size() * std::min(count, places.size())), remedy);

    const PointIndex index(places);
    const auto linkNearest = [&](std::uint32_t place, std::vector<Graph::Link>& links) {
        thread_local std::vector<PointIndex::Match> matches;
        index.within(places[place], squaredReach(distinct, index, place, count) * squaredSlack, matches);
        for (const PointIndex::Match& match : matches)
            if (match.index != place)
                links.push_back({place, match.index});
    };
    return linkPoints(distinct, collectLinks(places.size(), remedy, progress, linkNearest));
}

} // namespace clusterscope
