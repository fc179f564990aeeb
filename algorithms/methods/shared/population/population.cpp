#include "methods/shared/population/population.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/indexes/box_index.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/sorting/items_at.h"

#include <hwy/cache_control.h>

#include <numbers>
#include <numeric>

namespace clusterscope {
namespace {

Point randomPointIn(const Patch& patch, Random& random) {
    const Point first = patch.corners[0];
    const Point diagonal = patch.corners[2] - first;
    const bool isBefore = 2 * patch.area() * random.uniform() < cross(patch.corners[1] - first, diagonal);
    const Point side = patch.corners[3 - 2 * static_cast<int>(isBefore)] - first;
    const double a = random.uniform();
    const double b = random.uniform();
    // The gaps that two uniform numbers leave are uniform in a triangle.
    return first + diagonal * std::min(a, b) + side * std::abs(a - b);
}

/// A hair to the upper right, which settles whose a shared edge is; on the boundary, a hair into the area.
Point nudgedInto(const Region& area, Point point) {
    const Box& bounds = area.bounds();
    const double hair =
        1e-13 * (std::abs(point.x) + std::abs(point.y)) + 1e-10 * std::max(bounds.width(), bounds.height());
    for (const Point way : {Point{1, 0.7}, {1, -0.7}, {-1, 0.7}, {-1, -0.7}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}})
        if (area.contains(point + way * hair))
            return point + way * hair;
    return point;
}

/// Gauss's two-point rule in each of equal stretches of 0 to 1, or the middle alone of a very short side.
void setQuadratureShares(std::vector<double>& shares, double length, double step) {
    shares.clear();
    if (length < step / 12)
        return shares.push_back(0.5);
    const double stretches = std::ceil(length / step);
    for (int stretch = 0; stretch < stretches; ++stretch)
        for (const double side : {-0.5, 0.5})
            shares.push_back((stretch + 0.5 + side * std::numbers::inv_sqrt3) / stretches);
}

} // namespace

Population Population::atPlaces(std::span<const Point> places, std::span<const double> people, const Region& area) {
    Population population(Kind::Places);
    const DistinctPlaces distinct(places);
    const std::vector<double> totals = distinct.totals(people);
    for (std::size_t place = 0; place < totals.size(); ++place) {
        if (totals[place] > 0) {
            population.mPieceOfDrawn.push_back(static_cast<std::uint32_t>(population.size()));
            population.mCentres.push_back(distinct.places()[place]);
            population.mPeople.push_back(totals[place]);
        }
    }
    population.complete(area);
    return population;
}

Population Population::ofLabelled(std::span<const Point> cases, std::span<const Point> controls, const Region& area,
                                  const CaseStrata& strata) {
    std::vector<Point> pooled(cases.begin(), cases.end());
    pooled.insert(pooled.end(), controls.begin(), controls.end());
    if (!strata.isEmpty())
        return ofStrata(pooled, strata, area);
    const DistinctPlaces distinct(pooled);
    Population population(Kind::Labelled);
    population.mCentres.assign(distinct.places().begin(), distinct.places().end());
    population.mPeople = distinct.totals();
    for (std::uint32_t place = 0; place < population.size(); ++place)
        population.mPieceOfDrawn.insert(population.mPieceOfDrawn.end(), distinct.pointsAt(place).size(), place);
    population.complete(area);
    return population;
}

Population Population::ofStrata(std::span<const Point> everyone, const CaseStrata& strata, const Region& area) {
    Relabelling relabelling({}, strata.ofEveryone(), strata.ofCases.size());
    relabelling.orderBy([&](std::uint32_t person) { return everyone[person]; });
    Population population(Kind::Labelled);
    std::vector<Point> places;
    std::vector<double> weights;
    for (const auto& [key, pool] : relabelling.pools()) {
        if (pool.cases == 0)
            continue;
        std::ranges::copy(itemsAt(everyone, pool.people), std::back_inserter(places));
        weights.resize(places.size(), pool.cases / static_cast<double>(pool.people.size()));
        population.mStrata.push_back({static_cast<std::uint32_t>(places.size()), pool.cases});
    }
    const auto heads = static_cast<double>(places.size());
    for (double& weight : weights)
        weight *= heads / static_cast<double>(strata.ofCases.size());
    const DistinctPlaces distinct(places);
    population.mCentres.assign(distinct.places().begin(), distinct.places().end());
    population.mPeople = distinct.totals(weights);
    population.mHeads = distinct.totals();
    population.mPieceOfDrawn.resize(places.size());
    for (std::uint32_t place = 0; place < population.size(); ++place)
        for (const std::uint32_t person : distinct.pointsAt(place))
            population.mPieceOfDrawn[person] = place;
    population.complete(area);
    // The weights add up to this but for rounding.
    population.mTotal = heads;
    return population;
}

Population Population::keeping(const std::vector<bool>& isKept, const Region& area) const {
    Population kept(mKind);
    std::vector<std::uint32_t> numbers(size());
    for (std::size_t piece = 0; piece < size(); ++piece) {
        if (!isKept[piece])
            continue;
        numbers[piece] = static_cast<std::uint32_t>(kept.size());
        kept.mPeople.push_back(mPeople[piece]);
        kept.mCentres.push_back(mCentres[piece]);
        kept.mDensities.push_back(mDensities[piece]);
        if (!mShapes.empty())
            kept.mShapes.push_back(mShapes[piece]);
    }
    for (std::size_t patch = 0; patch < mPatches.size(); ++patch) {
        if (isKept[mPieceOfDrawn[patch]]) {
            kept.mPatches.push_back(mPatches[patch]);
            kept.mPieceOfDrawn.push_back(numbers[mPieceOfDrawn[patch]]);
        }
    }
    kept.complete(area);
    return kept;
}

void Population::complete(const Region& area) {
    mTotal = totalOf(mPeople);
    if (mPeople.empty())
        refuse(message("Nobody lives in the study area. Check that the population covers the same place as the cases, "
                       "and that each has the right CRS."));
    if (!std::isfinite(mTotal))
        refuse(message("The population is too large to add up. Check its values."));
    mCoveredArea = area.area();
    if (mKind == Kind::Places)
        mTable = mTables.add(mPeople);
    if (!isSpread())
        return;

    std::vector<double> ofPatch(mPatches.size());
    for (std::size_t patch = 0; patch < ofPatch.size(); ++patch)
        ofPatch[patch] = mPatches[patch].area() * mDensities[mPieceOfDrawn[patch]];
    mTable = mTables.add(ofPatch);
    // An even spread over this area would have as many close pairs.
    mCoveredArea = mTotal / (std::inner_product(mPeople.begin(), mPeople.end(), mDensities.begin(), 0.0) / mTotal);
    Random random(0);
    std::vector<double> areas;
    for (const std::uint32_t piece : drawPieces(501, random))
        areas.push_back(mPeople[piece] / mDensities[piece]);
    std::ranges::sort(areas);
    mPieceWidth = std::sqrt(areas[areas.size() / 2]);
}

double Population::controlsBeside(std::size_t cases) const {
    return mKind == Kind::Labelled ? mTotal - static_cast<double>(cases) : std::numeric_limits<double>::infinity();
}

void Population::forEachHolder(std::span<const Point> points, const Progress& progress,
                               const std::function<void(std::uint32_t, std::uint32_t)>& visit) const {
    std::vector<Box> boxes(points.size());
    std::ranges::transform(points, boxes.begin(), [](Point at) { return Box{at.x, at.y, at.x, at.y}; });
    const BoxIndex index(std::move(boxes));
    std::vector<std::uint32_t> near;
    for (std::size_t patch = 0; patch < mPatches.size(); ++patch) {
        progress.step(patch, mPatches.size());
        index.meeting(boundsOf(mPatches[patch].corners), near);
        for (const std::uint32_t point : near)
            if (mPatches[patch].contains(points[point]))
                visit(point, mPieceOfDrawn[patch]);
    }
}

std::vector<std::uint32_t> Population::piecesAt(std::span<const Point> points, const Region& area,
                                                const Progress& progress) const {
    std::vector<std::uint32_t> pieces(points.size(), noPiece);
    if (isSpread()) {
        std::vector<Point> nudged(points.size());
        std::ranges::transform(points, nudged.begin(), [&](Point point) { return nudgedInto(area, point); });
        forEachHolder(nudged, progress, [&](std::uint32_t point, std::uint32_t piece) { pieces[point] = piece; });
        return pieces;
    }
    const PointIndex index(mCentres);
    parallelBlocks(points.size(), 4096, progress, [&](std::size_t begin, std::size_t end) {
        std::vector<PointIndex::Match> nearest;
        for (std::size_t point = begin; point < end; ++point) {
            index.nearest(points[point], 1, nearest);
            pieces[point] = nearest.front().index;
        }
    });
    return pieces;
}

double Population::overlapShare(const Progress& progress) const {
    constexpr std::size_t residents = 2000;
    Random random(0);
    std::vector<int> holders(residents);
    forEachHolder(draw(residents, random, progress).points, progress,
                  [&](std::uint32_t resident, std::uint32_t) { ++holders[resident]; });
    return static_cast<double>(std::ranges::count_if(holders, [](int count) { return count > 1; })) / residents;
}

std::vector<std::uint32_t> Population::drawPieces(std::size_t count, Random& random) const {
    std::vector<std::uint32_t> pieces(count);
    if (mKind != Kind::Labelled) {
        for (std::uint32_t& piece : pieces)
            piece = mPieceOfDrawn[mTables.draw(mTable, random)];
        return pieces;
    }
    // Floyd's sample without replacement, within each stratum.
    std::vector<bool> isTaken(mPieceOfDrawn.size());
    const Stratum everyone{static_cast<std::uint32_t>(isTaken.size()), static_cast<std::uint32_t>(count)};
    pieces.clear();
    for (std::uint32_t begin = 0;
         const auto [end, cases] : isStratified() ? std::span(mStrata) : std::span(&everyone, 1)) {
        for (std::uint32_t last = end - cases; last < end; ++last) {
            const std::uint32_t drawn = begin + random.below(last + 1 - begin);
            const std::uint32_t person = isTaken[drawn] ? last : drawn;
            isTaken[person] = true;
            pieces.push_back(mPieceOfDrawn[person]);
        }
        begin = end;
    }
    if (pieces.size() != count)
        throw std::logic_error("Labels within strata are drawn for as many cases as there are.");
    random.shuffle(std::span(pieces));
    return pieces;
}

Replicate Population::draw(std::size_t count, Random& random, const Progress& progress) const {
    Replicate replicate{std::vector<Point>(count)};
    if (!isSpread()) {
        std::ranges::transform(drawPieces(count, random), replicate.points.begin(),
                               [&](std::uint32_t piece) { return mCentres[piece]; });
        return replicate;
    }
    replicate.densities.resize(count);
    // The patches of a batch are all asked for before any is used, so that the waits for memory overlap.
    std::array<std::uint32_t, 64> patches{};
    for (std::size_t first = 0; first < count; first += patches.size()) {
        if (first % 65536 == 0)
            progress.check();
        const std::size_t size = std::min(patches.size(), count - first);
        for (std::size_t i = 0; i < size; ++i)
            patches[i] = mTables.draw(mTable, random);
        for (std::size_t i = 0; i < size; ++i) {
            hwy::Prefetch(&mPatches[patches[i]].corners.front());
            hwy::Prefetch(&mPatches[patches[i]].corners.back().y);
            hwy::Prefetch(&mPieceOfDrawn[patches[i]]);
        }
        for (std::size_t i = 0; i < size; ++i)
            replicate.densities[first + i] = mDensities[mPieceOfDrawn[patches[i]]];
        for (std::size_t i = 0; i < size; ++i)
            replicate.points[first + i] = randomPointIn(mPatches[patches[i]], random);
    }
    return replicate;
}

Replicate Population::drawThinned(std::size_t count, Random& random, const Progress& progress,
                                  const std::function<double(std::uint32_t)>& chanceToKeep) const {
    Replicate replicate;
    for (std::size_t tries = 0; replicate.points.size() < count; ++tries) {
        if (tries % 65536 == 0)
            progress.check();
        const std::uint32_t drawn = mTables.draw(mTable, random);
        const std::uint32_t piece = mPieceOfDrawn[drawn];
        if (random.uniform() >= chanceToKeep(piece))
            continue;
        replicate.points.push_back(isSpread() ? randomPointIn(mPatches[drawn], random) : mCentres[piece]);
        if (isSpread())
            replicate.densities.push_back(mDensities[piece]);
    }
    return replicate;
}

PointNull Population::asNull() const {
    return {
        .draw = std::bind_front(&Population::draw, this), .coveredArea = mCoveredArea, .placesAreDistinct = isSpread()};
}

std::vector<double> Population::peopleIn(const CellGrid& grid, const Progress& progress) const {
    if (!isSpread()) {
        std::vector<double> people(grid.cellCount());
        for (std::size_t piece = 0; piece < size(); ++piece) {
            const Point at = grid.inCellUnits(mCentres[piece]);
            people[cellAlong(at.y, grid.size.rows) * grid.size.columns + cellAlong(at.x, grid.size.columns)] +=
                mPeople[piece];
        }
        return people;
    }
    GridCover cover(grid);
    for (std::size_t patch = 0; patch < mPatches.size(); ++patch) {
        progress.step(patch, mPatches.size());
        const auto& corners = mPatches[patch].corners;
        for (std::size_t i = 0; i < corners.size(); ++i)
            cover.add({corners[i], corners[(i + 1) % corners.size()]},
                      mDensities[mPieceOfDrawn[patch]] * grid.step.x * grid.step.y);
    }
    std::vector<double> people = cover.totals();
    const double rounding = 1e-8 * mTotal / static_cast<double>(people.size());
    std::ranges::replace_if(
        people, [&](double some) { return some < rounding; }, 0.0);
    return people;
}

void Population::forEachMass(double step, const Progress& progress, const VisitMass& visit) const {
    for (std::uint32_t piece = 0; !isSpread() && piece < size(); ++piece) {
        progress.step(piece, size());
        visit(mCentres[piece], mPeople[piece], piece);
    }
    std::vector<double> across;
    std::vector<double> up;
    for (std::size_t index = 0; index < mPatches.size(); ++index) {
        progress.step(index, mPatches.size());
        const Patch& patch = mPatches[index];
        const auto [a, b, c, d] = patch.corners;
        setQuadratureShares(across, std::max(distance(a, b), distance(d, c)), step);
        setQuadratureShares(up, std::max(distance(a, d), distance(b, c)), step);
        const std::uint32_t piece = mPieceOfDrawn[index];
        const double each = mDensities[piece] / static_cast<double>(across.size() * up.size());
        for (const double v : up) {
            if (up.size() > 2)
                progress.check();
            for (const double u : across)
                visit(patch.at(u, v), each * patch.areaScaleAt(u, v), piece);
        }
    }
}

} // namespace clusterscope
