#include "methods/mask_points/mask_points.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/indexes/box_index.h"
#include "methods/shared/places/distinct_places.h"

#include <numbers>

namespace clusterscope {
namespace {

constexpr int mostMaskTries = 100'000;

/// The signed area that the triangle of the origin, `from` and `to` shares with a disc about the origin.
double triangleInDisc(Point from, Point to, double radius) {
    const auto sector = [&](Point a, Point b) { return radius * radius * std::atan2(cross(a, b), dot(a, b)) / 2; };
    const Point along = to - from;
    const double length = dot(along, along);
    if (length == 0)
        return 0;
    const double nearest = -dot(from, along) / length;
    const double halfChord = nearest * nearest - (dot(from, from) - radius * radius) / length;
    if (halfChord <= 0)
        return sector(from, to);
    const double entry = std::clamp(nearest - std::sqrt(halfChord), 0.0, 1.0);
    const double exit = std::clamp(nearest + std::sqrt(halfChord), 0.0, 1.0);
    const Point first = from + along * entry;
    const Point last = from + along * exit;
    return (entry > 0 ? sector(from, first) : 0) + cross(first, last) / 2 + (exit < 1 ? sector(last, to) : 0);
}

Box squareAbout(Point centre, double radius) {
    return Box{centre.x, centre.y, centre.x, centre.y}.grown(radius);
}

/// The patches or places of a population, which are both called homes here, and the people of each within a circle.
class Neighbourhoods {
public:
    explicit Neighbourhoods(const Population& population) : mPopulation(population), mIndex(boxesOf(population)) {
        for (std::size_t home = 0; home < (population.isSpread() ? population.patches().size() : population.size());
             ++home) {
            mBounds.include({mIndex[home].xMin, mIndex[home].yMin});
            mBounds.include({mIndex[home].xMax, mIndex[home].yMax});
        }
    }

    MaskedPoint mask(Point point, const MaskRing& ring, Random& random) const {
        const double all = distance(point, mBounds.centre()) + std::hypot(mBounds.width(), mBounds.height());
        const double limit = std::min(ring.outer, all);
        std::vector<std::uint32_t> near;
        const double inner = ring.inner ? *ring.inner : radiusHolding(ring.people / 10, point, limit, near);
        if (!(inner < limit))
            return {};
        mIndex.meeting(squareAbout(point, inner), near);
        const double outer = radiusHolding(peopleWithin(near, point, inner) + ring.people, point, limit, near);
        if (std::isnan(outer))
            return {};

        std::vector<double> people;
        people.reserve(near.size());
        for (const std::uint32_t home : near)
            people.push_back((people.empty() ? 0 : people.back()) +
                             std::max(peopleWithin(home, point, outer) - peopleWithin(home, point, inner), 0.0));
        const std::uint32_t home =
            near[std::upper_bound(people.begin(), people.end() - 1, random.uniform() * people.back()) - people.begin()];
        if (!mPopulation.isSpread())
            return {mPopulation.centres()[home], outer};
        const Patch& patch = mPopulation.patches()[home];
        const Box& box = mIndex[home];
        for (int tries = 0; tries < mostMaskTries; ++tries) {
            const Point place{random.uniform(std::max(box.xMin, point.x - outer), std::min(box.xMax, point.x + outer)),
                              random.uniform(std::max(box.yMin, point.y - outer), std::min(box.yMax, point.y + outer))};
            if (const double moved = distance(place, point); moved > inner && moved <= outer && patch.contains(place))
                return {place, outer};
        }
        return {};
    }

private:
    static std::vector<Box> boxesOf(const Population& population) {
        std::vector<Box> boxes;
        for (const Patch& patch : population.patches())
            boxes.push_back(boundsOf(patch.corners));
        if (!population.isSpread())
            for (const Point place : population.centres())
                boxes.push_back(squareAbout(place, 0));
        return boxes;
    }

    double peopleWithin(std::uint32_t home, Point centre, double radius) const {
        if (!mPopulation.isSpread())
            return distance(mPopulation.centres()[home], centre) <= radius ? mPopulation.people()[home] : 0;
        const Patch& patch = mPopulation.patches()[home];
        const double density = mPopulation.densityOfPatch(home);
        if (std::ranges::all_of(patch.corners, [&](Point corner) { return distance(corner, centre) <= radius; }))
            return density * patch.area();
        double area = 0;
        for (std::size_t corner = 0; corner < 4; ++corner)
            area += triangleInDisc(patch.corners[corner] - centre, patch.corners[(corner + 1) % 4] - centre, radius);
        return density * area;
    }

    double peopleWithin(std::span<const std::uint32_t> homes, Point centre, double radius) const {
        double people = 0;
        for (const std::uint32_t home : homes)
            people += peopleWithin(home, centre, radius);
        return people;
    }

    /// The radius of a circle that holds the people and is at most a thousandth wider than it need be; NaN if that is
    /// beyond the limit. `near` gets the homes that it may meet.
    double radiusHolding(double people, Point centre, double limit, std::vector<std::uint32_t>& near) const {
        double low = 0;
        double high = std::min(limit, 1e-6 * std::hypot(mBounds.width(), mBounds.height()) + 1e-9);
        for (;; low = std::exchange(high, std::min(2 * high, limit))) {
            mIndex.meeting(squareAbout(centre, high), near);
            if (peopleWithin(near, centre, high) >= people)
                break;
            if (high == limit)
                return std::numeric_limits<double>::quiet_NaN();
        }
        for (int halving = 0; halving < 10; ++halving) {
            const double middle = (low + high) / 2;
            (peopleWithin(near, centre, middle) >= people ? high : low) = middle;
        }
        return high;
    }

    const Population& mPopulation;
    BoxIndex mIndex;
    Box mBounds;
};

std::vector<MaskedPoint> maskEachPlace(std::span<const Point> points, Random& random, const Progress& progress,
                                       const std::function<MaskedPoint(Point, Random&)>& mask) {
    const DistinctPlaces distinct(points);
    const std::uint64_t seed = random();
    const std::uint64_t firstStream = random();
    std::vector<MaskedPoint> masked(points.size());
    parallelFor(distinct.places().size(), progress, [&](std::size_t place) {
        Random own(seed, firstStream + place);
        const MaskedPoint moved = mask(distinct.places()[place], own);
        for (const std::uint32_t point : distinct.pointsAt(static_cast<std::uint32_t>(place)))
            masked[point] = moved;
    });
    return masked;
}

} // namespace

std::vector<MaskedPoint> maskByDistance(std::span<const Point> points, const MaskRing& ring, const Region* area,
                                        Random& random, const Progress& progress) {
    const double inner = ring.inner.value_or(0);
    return maskEachPlace(points, random, progress, [&](Point point, Random& own) {
        for (int tries = 0; tries < mostMaskTries; ++tries) {
            const double radius = std::sqrt(own.uniform(inner * inner, ring.outer * ring.outer));
            const double angle = own.uniform(0, 2 * std::numbers::pi);
            const Point place = point + Point{std::cos(angle), std::sin(angle)} * radius;
            if (area == nullptr || area->contains(place))
                return MaskedPoint{place, ring.outer};
        }
        return MaskedPoint();
    });
}

std::vector<MaskedPoint> maskAmongPeople(std::span<const Point> points, const Population& population,
                                         const MaskRing& ring, Random& random, const Progress& progress) {
    const Neighbourhoods neighbourhoods(population);
    return maskEachPlace(points, random, progress,
                         [&](Point point, Random& own) { return neighbourhoods.mask(point, ring, own); });
}

} // namespace clusterscope
