#include "methods/hdbscan/spanning_tree.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/graphs/union_find.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/sorting/items_at.h"
#include "methods/shared/sorting/radix_sort.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <numeric>

namespace clusterscope {
namespace {

constexpr std::uint32_t nowhere = std::numeric_limits<std::uint32_t>::max();
constexpr double endlessLink = std::numeric_limits<double>::infinity();

struct Site {
    Point place;
    /// The square of its core distance. All lengths here are squared.
    double core = 0;
    std::uint32_t distinct = 0;
    std::uint32_t piece = 0;
};

/// A k-d tree whose branches know their least core distance, and whether they lie in one piece of the forest. Node i
/// has the children 2i and 2i + 1.
class SiteTree {
public:
    SiteTree(std::span<const Point> places, const Progress& progress)
        : mSites(places.size()), mFirstLeaf(std::bit_ceil(places.size() / 16 + 1)), mNodes(2 * mFirstLeaf) {
        for (std::uint32_t index = 0; index < places.size(); ++index)
            mSites[index] = {places[index], 0, index};
        mNodes[1].end = static_cast<std::uint32_t>(places.size());
        for (std::size_t first = 1; first <= mFirstLeaf; first *= 2)
            parallelBlocks(first, first / 16 + 1, progress.part(0, 0), [&](std::size_t begin, std::size_t end) {
                for (std::size_t node = first + begin; node < first + end; ++node)
                    divide(node);
            });
    }

    std::span<Site> sites() { return mSites; }

    /// After the cores or the pieces of the sites have changed.
    void summarise() {
        for (std::size_t index = mNodes.size() - 1; index > 0; --index) {
            Node& node = mNodes[index];
            node.core = endlessLink;
            node.piece = mSites[node.begin].piece;
            const auto include = [&](const auto& part) {
                node.core = std::min(node.core, part.core);
                node.piece = part.piece == node.piece ? node.piece : nowhere;
            };
            if (index >= mFirstLeaf)
                std::for_each(&mSites[node.begin], &mSites[node.begin] + (node.end - node.begin), include);
            else
                std::for_each(&mNodes[2 * index], &mNodes[2 * index] + 2, include);
        }
    }

    /// The site of another piece with the shortest link, if that is under `bound`, which then becomes it.
    std::uint32_t nearestOutside(const Site& from, double& bound) const {
        std::uint32_t nearest = nowhere;
        std::array<std::pair<std::size_t, double>, 64> open;
        std::size_t count = 0;
        for (open[count++] = {1, 0}; count > 0 && bound > from.core;) {
            const auto [index, least] = open[--count];
            if (least >= bound)
                continue;
            if (index < mFirstLeaf) {
                const std::pair left(2 * index, leastLink(from, mNodes[2 * index]));
                const std::pair right(2 * index + 1, leastLink(from, mNodes[2 * index + 1]));
                open[count++] = left.second < right.second ? right : left;
                open[count++] = left.second < right.second ? left : right;
                continue;
            }
            for (std::uint32_t other = mNodes[index].begin; other < mNodes[index].end; ++other) {
                const double link =
                    std::max({squaredDistance(from.place, mSites[other].place), mSites[other].core, from.core});
                if (link < bound && mSites[other].piece != from.piece) {
                    bound = link;
                    nearest = other;
                }
            }
        }
        return nearest;
    }

private:
    struct Node {
        Box box;
        double core = 0;
        std::uint32_t piece = 0;
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
    };

    static double leastLink(const Site& from, const Node& node) {
        const Point gap{std::max({node.box.xMin - from.place.x, from.place.x - node.box.xMax, 0.0}),
                        std::max({node.box.yMin - from.place.y, from.place.y - node.box.yMax, 0.0})};
        return node.piece == from.piece ? endlessLink : std::max(dot(gap, gap), node.core);
    }

    void divide(std::size_t index) {
        Node& node = mNodes[index];
        const auto own = std::span(mSites).subspan(node.begin, node.end - node.begin);
        for (const Site& site : own)
            node.box.include(site.place);
        if (index >= mFirstLeaf)
            return;
        const auto axis = node.box.width() > node.box.height() ? &Point::x : &Point::y;
        std::ranges::nth_element(own, own.begin() + std::ssize(own) / 2, {},
                                 [=](const Site& site) { return site.place.*axis; });
        mNodes[2 * index].begin = node.begin;
        mNodes[2 * index].end = mNodes[2 * index + 1].begin = node.begin + static_cast<std::uint32_t>(own.size() / 2);
        mNodes[2 * index + 1].end = node.end;
    }

    std::vector<Site> mSites;
    std::size_t mFirstLeaf;
    std::vector<Node> mNodes;
};

/// Returns the least distance between two places.
double measureCores(std::span<Site> sites, const DistinctPlaces& distinct, std::size_t minPoints,
                    const Progress& progress) {
    std::vector<Point> places(sites.size());
    std::ranges::transform(sites, places.begin(), &Site::place);
    const PointIndex index(places);
    std::vector<double> gaps(sites.size());
    parallelBlocks(sites.size(), 10'000 / minPoints + 1, progress, [&](std::size_t begin, std::size_t end) {
        std::vector<PointIndex::Match> nearest;
        for (std::size_t site = begin; site < end; ++site) {
            index.nearest(places[site], std::max<std::size_t>(minPoints, 2), nearest);
            gaps[site] = nearest[1].squaredDistance;
            std::size_t held = 0;
            for (auto match = nearest.begin(); held < minPoints; ++match) {
                held += distinct.pointsAt(sites[match->index].distinct).size();
                sites[site].core = match->squaredDistance;
            }
        }
    });
    const double floor = std::max(1e-6 * std::ranges::min(gaps), std::numeric_limits<double>::min());
    for (Site& site : sites)
        site.core = std::max(site.core, floor);
    return std::sqrt(std::ranges::min(gaps));
}

/// Boruvka's method: in each round every piece takes its shortest link to another.
class GrowingForest {
public:
    explicit GrowingForest(SiteTree& tree)
        : mTree(tree), mSites(tree.sites()), mSets(mSites.size()), mWays(mSites.size()), mShortest(mSites.size()) {
        for (std::size_t site = 0; site < mSites.size(); ++site)
            mWays[site].length = mSites[site].core;
    }

    /// Between sites, with their lengths squared.
    std::vector<RoadGraph::Link> grow(const Progress& progress) && {
        for (double done = 0; mLinks.size() + 1 < mSites.size(); done = (1 + 3 * done) / 4) {
            startRound();
            parallelBlocks(mSites.size(), 1024, progress.part(done, (1 + 3 * done) / 4),
                           [&](std::size_t begin, std::size_t end) {
                               for (std::size_t site = begin; site < end; ++site)
                                   search(site);
                           });
            join();
        }
        return std::move(mLinks);
    }

private:
    /// A site's shortest link to another piece; or, without one, a length that it is known not to be under. Pieces only
    /// grow, so both hold in later rounds while the other end stays outside.
    struct WayOut {
        double length = 0;
        std::uint32_t to = nowhere;
    };

    void offer(std::uint32_t piece, double length) {
        for (double known = mShortest[piece].load(std::memory_order_relaxed);
             length < known && !mShortest[piece].compare_exchange_weak(known, length, std::memory_order_relaxed);)
            continue;
    }

    void startRound() {
        for (std::uint32_t site = 0; site < mSites.size(); ++site) {
            mSites[site].piece = mSets.find(site);
            mShortest[site].store(endlessLink, std::memory_order_relaxed);
        }
        mTree.summarise();
        for (std::size_t site = 0; site < mSites.size(); ++site) {
            WayOut& way = mWays[site];
            way.to = way.to != nowhere && mSites[way.to].piece != mSites[site].piece ? way.to : nowhere;
            if (way.to != nowhere)
                offer(mSites[site].piece, way.length);
        }
    }

    void search(std::size_t site) {
        WayOut& way = mWays[site];
        const double shortest = mShortest[mSites[site].piece].load(std::memory_order_relaxed);
        if (way.to != nowhere || way.length >= shortest)
            return;
        way.length = shortest;
        way.to = mTree.nearestOutside(mSites[site], way.length);
        offer(mSites[site].piece, way.length);
    }

    /// A circle among the chosen links is of equal ones, so leaving any of them out keeps the tree minimal.
    void join() {
        for (std::uint32_t site = 0; site < mSites.size(); ++site) {
            const auto [length, to] = mWays[site];
            std::atomic<double>& shortest = mShortest[mSites[site].piece];
            if (to == nowhere || length != shortest.load(std::memory_order_relaxed))
                continue;
            shortest.store(-1, std::memory_order_relaxed);
            if (mSets.find(site) != mSets.find(to)) {
                mSets.unite(site, to);
                mLinks.push_back({site, to, length});
            }
        }
    }

    SiteTree& mTree;
    std::span<Site> mSites;
    UnionFind mSets;
    std::vector<WayOut> mWays;
    /// For each piece, by its first site.
    std::vector<std::atomic<double>> mShortest;
    std::vector<RoadGraph::Link> mLinks;
};

} // namespace

SpanningTree spanningTreeOf(std::span<const Point> points, int minPoints, const Progress& progress) {
    const DistinctPlaces distinct(points);
    if (distinct.places().size() < 2)
        return {};
    SiteTree tree(distinct.places(), progress);
    const double leastGap = measureCores(tree.sites(), distinct, minPoints, progress.part(0.1, 0.4));
    std::vector<RoadGraph::Link> links = GrowingForest(tree).grow(progress.part(0.4, 0.95));
    const auto firstAt = [&](std::uint32_t site) { return distinct.pointsAt(tree.sites()[site].distinct).front(); };
    for (RoadGraph::Link& link : links)
        link = {firstAt(link.from), firstAt(link.to), link.length};
    for (const Site& site : tree.sites())
        for (const std::uint32_t other : distinct.pointsAt(site.distinct).subspan(1))
            links.push_back({distinct.pointsAt(site.distinct).front(), other, site.core});

    // Positive numbers are in the order of their bits.
    const SortedKeys sorted = sortItems(links.size(), 1ULL << 63, progress.part(0.95, 1),
                                        [&](std::size_t i) { return std::bit_cast<std::uint64_t>(links[i].length); });
    links = itemsAt(links, sorted.order);
    for (RoadGraph::Link& link : links)
        link.length = std::sqrt(link.length);
    return {std::move(links), leastGap};
}

} // namespace clusterscope
