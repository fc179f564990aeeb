#include "methods/shared/population/geocoding.h"

#include "methods/shared/counts/area_counts.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/places/coordinate_lattice.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/population/spread_people.h"

#include <map>
#include <numeric>

namespace clusterscope {
namespace {

/// Places count once while chance would give a case under this many others at its own.
constexpr double rareRepeats = 0.1;

double casesAmong(std::span<const Point> points, std::span<const double> counts) {
    return counts.empty() ? static_cast<double>(points.size()) : totalOf(counts);
}

struct FoundLattice {
    CoordinateLattice lattice;
    /// The spacing of the lattice, in working units.
    Point step;

    double repeatsOf(double cases, double coveredArea) const { return cases * step.x * step.y / coveredArea; }
};

std::optional<FoundLattice> latticeOf(std::span<const Point> places, const StoredCoordinates& stored) {
    std::vector given(places.begin(), places.end());
    stored.fromWorking(given);
    const std::optional<CoordinateLattice> lattice = CoordinateLattice::of(given);
    if (!lattice)
        return {};
    const Point middle = given[given.size() / 2];
    std::array corners{middle, middle + Point{lattice->step.x, 0}, middle + Point{0, lattice->step.y}};
    stored.toWorking(corners);
    return FoundLattice{*lattice, {distance(corners[0], corners[1]), distance(corners[0], corners[2])}};
}

/// The people gathered at the places that move(places) gives them, a batch at a time.
std::map<Point, double> gatheredPeople(const Population& population, double step, const Progress& progress,
                                       const std::function<void(std::span<Point>)>& move) {
    constexpr std::size_t batch = 65'536;
    std::map<Point, double> gathered;
    std::vector<Point> places;
    std::vector<double> masses;
    const auto flush = [&] {
        move(places);
        for (std::size_t index = 0; index < places.size(); ++index)
            if (isFinite(places[index]))
                gathered[places[index]] += masses[index];
        places.clear();
        masses.clear();
    };
    population.forEachMass(step, progress, [&](Point place, double people, std::uint32_t) {
        places.push_back(place);
        masses.push_back(people);
        if (places.size() == batch)
            flush();
    });
    flush();
    return gathered;
}

Population peopleAtNodes(const Population& population, const Region& area, const FoundLattice& found,
                         const StoredCoordinates& stored, const Progress& progress) {
    const double side = std::min(found.step.x, found.step.y);
    std::vector<Point> nodes;
    std::vector<double> people;
    for (const auto& [node, count] : gatheredPeople(population, std::max(side / 4, std::sqrt(area.area()) / 1000),
                                                    progress, [&](std::span<Point> places) {
                                                        stored.fromWorking(places);
                                                        for (Point& place : places)
                                                            place = found.lattice.nearestNode(place);
                                                    })) {
        nodes.push_back(node);
        people.push_back(count);
    }
    stored.toWorking(nodes);
    // A case at a node outside the area, or where nobody lives, has been left out. So must its people be.
    const std::vector<std::uint32_t> pieces = population.piecesAt(nodes, area, progress.part(1, 1));
    for (std::size_t node = 0; node < nodes.size(); ++node)
        people[node] *= pieces[node] == Population::noPiece ? 0 : 1;
    return Population::atPlaces(nodes, people, area);
}

Population peopleAtNearest(const Population& population, const Region& area, std::span<const Point> centroids,
                           const Progress& progress) {
    const PointIndex index(centroids);
    const double spacing = std::sqrt(area.area() / static_cast<double>(centroids.size()));
    std::map<Point, double> gathered = gatheredPeople(population, spacing / 5, progress, [&](std::span<Point> places) {
        std::vector<PointIndex::Match> nearest;
        for (Point& place : places) {
            index.nearest(place, 1, nearest);
            place = centroids[nearest.front().index];
        }
    });
    // Centroids may lie closer together than the masses do, and each has someone.
    const double least = 0.05 * population.total() / static_cast<double>(centroids.size());
    std::vector<double> people;
    for (const Point centroid : centroids)
        people.push_back(std::max(gathered[centroid], least));
    return Population::atPlaces(centroids, people, area);
}

/// Whether the cases of each polygon are at one place, though chance would often have put two in it.
bool haveOnePlaceInEachPiece(const DistinctPlaces& distinct, double cases, const Population& population,
                             const Region& area) {
    std::vector<std::uint32_t> pieces = population.piecesAt(distinct.places(), area);
    std::ranges::sort(pieces);
    const auto sharing = static_cast<double>(pieces.end() - std::unique(pieces.begin(), pieces.end()));
    double sharingByChance = cases;
    for (const double people : population.people())
        sharingByChance += std::expm1(-cases * people / population.total());
    return sharingByChance >= 5 && sharing < 0.2 * sharingByChance;
}

/// The pieces within the hull of the cases and a margin, if those beyond it would have had many cases.
std::optional<Population> withinHull(const DistinctPlaces& distinct, const Population& population, const Region& area) {
    constexpr double leastMissedCases = 15;
    const Box bounds = boundsOf(distinct.places());
    const double margin = std::max(std::hypot(bounds.width(), bounds.height()) / 200, population.pieceWidth() / 2);
    const Region hull(geos::polygonsOf(
        geos::own(GEOSBuffer_r(geos::context(), geos::hullOf(distinct.places()).get(), margin, 2)).get()));
    std::vector<bool> isKept(population.size());
    for (std::size_t piece = 0; piece < isKept.size(); ++piece)
        isKept[piece] = hull.contains(population.centres()[piece]);
    const auto isWorthIt = [&] {
        double beyond = 0;
        for (std::size_t piece = 0; piece < isKept.size(); ++piece)
            beyond += isKept[piece] ? 0 : population.people()[piece];
        return beyond / population.total() * static_cast<double>(distinct.places().size()) >= leastMissedCases;
    };
    if (!isWorthIt())
        return {};
    for (const std::uint32_t piece : population.piecesAt(distinct.places(), area))
        if (piece != Population::noPiece)
            isKept[piece] = true;
    return isWorthIt() && std::ranges::count(isKept, true) > 1 ? std::optional(population.keeping(isKept, area))
                                                               : std::nullopt;
}

} // namespace

std::vector<std::uint32_t> Geocoding::counted(std::span<const Point> cases, std::span<const double> times) const {
    std::vector<std::uint32_t> kept(cases.size());
    std::iota(kept.begin(), kept.end(), 0U);
    if (!countsOnce)
        return kept;
    const DistinctPlaces distinct(cases);
    kept.resize(distinct.places().size());
    Random random(0);
    std::vector<std::uint32_t> there;
    for (std::size_t place = 0; place < kept.size(); ++place) {
        there.assign(distinct.pointsAt(place).begin(), distinct.pointsAt(place).end());
        if (!times.empty() && there.size() > 1) {
            const std::uint32_t any = there.front();
            std::erase_if(there, [&](std::uint32_t index) { return std::isnan(times[index]); });
            there.resize(std::max<std::size_t>(there.size(), 1), any);
            std::ranges::sort(there, {}, [&](std::uint32_t index) { return times[index]; });
        }
        // Always taking the first would make crowded places seem early.
        kept[place] = there[there.size() > 1 ? random.below(static_cast<std::uint32_t>(there.size())) : 0];
    }
    std::ranges::sort(kept);
    return kept;
}

Geocoding geocodingOf(std::span<const Point> cases, const StoredCoordinates& stored, std::span<const double> counts) {
    // People seldom fill more than this share of a map evenly.
    constexpr double inhabitedShare = 0.2;
    const std::optional<FoundLattice> found = latticeOf(cases, stored);
    if (!found || found->repeatsOf(casesAmong(cases, counts), inhabitedShare * boundsOf(cases).area()) < rareRepeats)
        return {};
    return {Geocoding::Kind::Lattice, false, found->step};
}

Geocoding geocodingOf(std::span<const Point> cases, const Population* population, const Region& area, bool mayNarrow,
                      const StoredCoordinates& stored, std::span<const double> counts, const Progress& progress) {
    if (population == nullptr) {
        Geocoding geocoding = geocodingOf(cases, stored, counts);
        if (const auto found = geocoding.countsOnce ? std::nullopt : latticeOf(cases, stored))
            geocoding.population =
                std::make_shared<Population>(peopleAtNodes(evenPopulation(area), area, *found, stored, progress));
        return geocoding;
    }
    const DistinctPlaces distinct(cases);
    const auto places = static_cast<double>(distinct.places().size());
    const double total = casesAmong(cases, counts);
    const double repeats = total - places;
    if (!population->isSpread()) {
        // With controls that have addresses of their own, only the cases repeat places.
        const bool areAddresses = population->kind() == Population::Kind::Labelled &&
                                  population->total() - repeats - static_cast<double>(population->size()) <
                                      0.05 * population->controlsBeside(cases.size());
        return {areAddresses ? Geocoding::Kind::Addresses : Geocoding::Kind::AsThePeople, areAddresses};
    }

    Geocoding geocoding;
    if (std::optional<Population> narrowed = mayNarrow ? withinHull(distinct, *population, area) : std::nullopt) {
        geocoding.shareLeftOut = 1 - narrowed->total() / population->total();
        geocoding.population = std::make_shared<Population>(std::move(*narrowed));
    }
    const Population& people = geocoding.population ? *geocoding.population : *population;
    const std::optional<FoundLattice> found = latticeOf(distinct.places(), stored);
    const double byChance = found ? found->repeatsOf(total, people.asNull().coveredArea) : 0;
    constexpr double leastCasesAtCentroid = 2.5;
    if (people.kind() == Population::Kind::Polygons && repeats > 0 &&
        haveOnePlaceInEachPiece(distinct, total, people, area)) {
        std::vector centres(people.centres().begin(), people.centres().end());
        const std::vector<std::uint32_t> pieces = people.piecesAt(distinct.places(), area);
        for (std::size_t place = 0; place < pieces.size(); ++place)
            if (pieces[place] != Population::noPiece)
                centres[pieces[place]] = distinct.places()[place];
        geocoding.kind = Geocoding::Kind::AsThePeople;
        geocoding.population = std::make_shared<Population>(Population::atPlaces(centres, people.people(), area));
    } else if (found && (byChance >= rareRepeats || std::max(found->step.x, found->step.y) > people.pieceWidth() / 2)) {
        geocoding.kind = Geocoding::Kind::Lattice;
        geocoding.latticeStep = found->step;
        geocoding.population = std::make_shared<Population>(peopleAtNodes(people, area, *found, stored, progress));
    } else if (places >= 5 && total >= leastCasesAtCentroid * places) {
        geocoding.kind = Geocoding::Kind::Centroids;
        geocoding.population = std::make_shared<Population>(peopleAtNearest(people, area, distinct.places(), progress));
    }
    geocoding.countsOnce = geocoding.kind == Geocoding::Kind::Addresses ||
                           (geocoding.kind == Geocoding::Kind::Lattice && byChance < rareRepeats);
    return geocoding;
}

} // namespace clusterscope
