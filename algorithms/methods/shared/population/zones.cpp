#include "methods/shared/population/zones.h"

#include "methods/shared/geometry/geos.h"

#include <numeric>
#include <queue>

namespace clusterscope {

Zones::Zones(const Population& population, const Region& area, std::size_t most, const Progress& progress)
    : mPopulation(population), mArea(area), mPieces(population.size()), mZoneOfPiece(population.size()) {
    std::iota(mPieces.begin(), mPieces.end(), 0U);
    mNodes.push_back({0, static_cast<std::uint32_t>(mPieces.size()), area.bounds().grown(population.pieceWidth())});
    std::priority_queue<std::pair<double, std::size_t>> largest;
    const auto offer = [&](std::size_t node) {
        const Box span = spanOf(mNodes[node]);
        const double side = std::max(span.width(), span.height());
        double people = 0;
        for (const std::uint32_t piece : piecesOf(mNodes[node]))
            people += population.people()[piece];
        if (side > 1e-9 * std::sqrt(area.area()))
            largest.emplace(people / population.total() + side * side / area.area(), node);
    };
    offer(0);
    for (std::size_t zones = 1; zones < most && !largest.empty(); ++zones) {
        progress.check();
        halve(mNodes[largest.top().second]);
        largest.pop();
        offer(mNodes.size() - 2);
        offer(mNodes.size() - 1);
    }

    std::vector<bool> startsZone(mPieces.size());
    for (const Node& node : mNodes)
        startsZone[node.begin] = true;
    for (std::size_t at = 0; at < mPieces.size(); ++at) {
        if (startsZone[at]) {
            mPeople.push_back(0);
            mCentres.emplace_back();
        }
        const std::uint32_t piece = mPieces[at];
        mZoneOfPiece[piece] = static_cast<std::uint32_t>(size() - 1);
        mPeople.back() += population.people()[piece];
        mCentres.back() = mCentres.back() + (population.centres()[piece] - mCentres.back()) *
                                                (population.people()[piece] / mPeople.back());
    }
}

std::vector<std::uint32_t> Zones::ofPoints(std::span<const Point> points, const Progress& progress) const {
    const std::span<const Point> centres = mPopulation.centres();
    std::vector<std::uint32_t> zones = mPopulation.piecesAt(points, mArea, progress);
    for (std::size_t index = 0; index < points.size(); ++index) {
        const auto distanceTo = [&](Point centre) { return squaredDistance(centre, points[index]); };
        if (zones[index] == Population::noPiece)
            zones[index] =
                static_cast<std::uint32_t>(std::ranges::min_element(centres, {}, distanceTo) - centres.begin());
        zones[index] = of(zones[index]);
    }
    return zones;
}

Box Zones::spanOf(const Node& node) const {
    Box span;
    for (const std::uint32_t piece : piecesOf(node))
        span.include(mPopulation.centres()[piece]);
    return span;
}

void Zones::halve(Node node) {
    const Box span = spanOf(node);
    const bool isWide = span.width() > span.height() * (1 + 1e-6);
    // A little off the middle, where a row of cells would be parted by rounding.
    const double middle = isWide ? std::lerp(span.xMin, span.xMax, 0.50137) : std::lerp(span.yMin, span.yMax, 0.50137);
    const auto upper = std::stable_partition(mPieces.begin() + node.begin, mPieces.begin() + node.end, [&](auto piece) {
        return mPopulation.centres()[piece].*(isWide ? &Point::x : &Point::y) < middle;
    });
    Node low = node;
    Node high = node;
    low.end = high.begin = static_cast<std::uint32_t>(upper - mPieces.begin());
    if (isWide)
        low.box.xMax = high.box.xMin = (spanOf(low).xMax + spanOf(high).xMin) / 2;
    else
        low.box.yMax = high.box.yMin = (spanOf(low).yMax + spanOf(high).yMin) / 2;
    mNodes.insert(mNodes.end(), {low, high});
}

CoarseZones Zones::coarser(std::size_t count) const {
    std::vector<std::uint32_t> starts{static_cast<std::uint32_t>(size())};
    for (std::size_t node = 0; node < mNodes.size() && starts.size() <= count; node += 2)
        starts.push_back(of(mPieces[mNodes[node].begin]));
    std::ranges::sort(starts);
    CoarseZones coarse{starts};
    for (std::uint32_t index = 0; index + 1 < starts.size(); ++index) {
        coarse.ofZone.resize(starts[index + 1], index);
        double& people = coarse.people.emplace_back();
        Point& centre = coarse.centres.emplace_back();
        for (std::uint32_t zone = starts[index]; zone < starts[index + 1]; ++zone) {
            people += mPeople[zone];
            centre = centre + (mCentres[zone] - centre) * (mPeople[zone] / people);
        }
    }
    return coarse;
}

MultiPolygon Zones::boxesOf(const std::vector<bool>& isChosen) const {
    // A node comes before its halves, so the largest boxes that will do are met first.
    std::vector<bool> isWanted = isChosen;
    MultiPolygon boxes;
    for (const Node& node : mNodes) {
        const auto first = isWanted.begin() + of(mPieces[node.begin]);
        const auto end = isWanted.begin() + of(mPieces[node.end - 1]) + 1;
        if (std::find(first, end, false) == end) {
            // Grown a little, as rounding may set the same border apart in two branches.
            boxes.push_back(polygonOf(node.box.grown(1e-9 * std::sqrt(mArea.area()))));
            std::fill(first, end, false);
        }
    }
    return boxes;
}

MultiPolygon Zones::outline(std::span<const std::uint32_t> zones) const {
    std::vector<bool> isChosen(size());
    for (const std::uint32_t zone : zones)
        isChosen[zone] = true;
    std::vector<Point> places;
    MultiPolygon shapes;
    for (std::uint32_t piece = 0; piece < mZoneOfPiece.size(); ++piece) {
        if (!isChosen[of(piece)])
            continue;
        const Point centre = mPopulation.centres()[piece];
        places.push_back(centre);
        if (!mPopulation.shapes().empty()) {
            std::ranges::copy(mPopulation.shapes()[piece], std::back_inserter(shapes));
        } else if (mPopulation.isSpread()) {
            // A block of cells reaches further than the margin below.
            const double width = std::sqrt(mPopulation.people()[piece] / mPopulation.densities()[piece]);
            if (const double beyond = (width - mPopulation.pieceWidth()) / 2; width > 1.5 * mPopulation.pieceWidth())
                for (const Point way : {Point{-1, -1}, {1, -1}, {1, 1}, {-1, 1}})
                    places.push_back(centre + way * beyond);
        }
    }
    const auto common = [](const geos::Geometry& a, const geos::Geometry& b) {
        return geos::own(GEOSIntersection_r(geos::context(), a.get(), b.get()));
    };
    geos::Geometry ground = geos::unionOf(shapes.empty() ? boxesOf(isChosen) : shapes);
    if (shapes.empty()) {
        // The boxes leave out every other piece, and the hull the empty land about these.
        const double margin = mPopulation.isSpread() ? 0.85 * mPopulation.pieceWidth() : std::sqrt(mArea.area()) / 150;
        ground = common(ground, geos::own(GEOSBuffer_r(geos::context(), geos::hullOf(places).get(), margin, 4)));
    }
    if (mArea.locate(boundsOf(geos::polygonsOf(ground.get()))) != Region::Cell::Inside)
        ground = common(ground, geos::fromPolygons(mArea.polygons()));
    return geos::polygonsOf(ground.get());
}

} // namespace clusterscope
