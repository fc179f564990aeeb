#include "methods/shared/geometry/patches.h"

namespace clusterscope {
namespace {

struct RisingEdge {
    Point low;
    Point high;

    Point at(double y) const {
        return {y == high.y ? high.x : low.x + (high.x - low.x) * ((y - low.y) / (high.y - low.y)), y};
    }
    /// Edges of a valid polygon do not cross, so any level that both span tells. The middle one tells best.
    bool isLeftOf(const RisingEdge& other) const {
        const double y = (std::max(low.y, other.low.y) + std::min(high.y, other.high.y)) / 2;
        return at(y).x < other.at(y).x;
    }
};

std::vector<RisingEdge> risingEdgesOf(const MultiPolygon& polygons) {
    std::vector<RisingEdge> edges;
    for (const Polygon& polygon : polygons)
        for (const Ring& ring : polygon)
            for (std::size_t i = 1; i < ring.size(); ++i)
                if (const auto [low, high] = std::ranges::minmax(ring[i - 1], ring[i], {}, &Point::y); low.y < high.y)
                    edges.push_back({low, high});
    std::ranges::stable_sort(edges, {}, [](const RisingEdge& edge) { return edge.low.y; });
    return edges;
}

/// An edge that the sweep is passing, and the trapezium that has been open on its right since some level.
struct SweptEdge {
    const RisingEdge* edge;
    const RisingEdge* right = nullptr;
    double since = 0;

    void pairWith(const RisingEdge* next, double y, std::vector<Patch>& patches) {
        if (next == right)
            return;
        if (right != nullptr)
            if (const Patch patch{{edge->at(since), right->at(since), right->at(y), edge->at(y)}}; patch.area() > 0)
                patches.push_back(patch);
        right = next;
        since = y;
    }
};

} // namespace

Point Patch::centroid() const {
    const Point diagonal = corners[2] - corners[0];
    const double share = cross(corners[1] - corners[0], diagonal) / (2 * area());
    return corners[0] +
           (diagonal + (corners[1] - corners[0]) * share + (corners[3] - corners[0]) * (1 - share)) * (1.0 / 3);
}

bool Patch::contains(Point point) const {
    for (std::size_t i = 0; i < corners.size(); ++i)
        if (cross(corners[(i + 1) % corners.size()] - corners[i], point - corners[i]) < 0)
            return false;
    return true;
}

Point Patch::at(double across, double up) const {
    const Point bottom = corners[0] + (corners[1] - corners[0]) * across;
    return bottom + (corners[3] + (corners[2] - corners[3]) * across - bottom) * up;
}

double Patch::areaScaleAt(double across, double up) const {
    return cross((corners[1] - corners[0]) * (1 - up) + (corners[2] - corners[3]) * up,
                 (corners[3] - corners[0]) * (1 - across) + (corners[2] - corners[1]) * across);
}

std::vector<Patch> patchesOf(const MultiPolygon& polygons, const Progress& progress) {
    const std::vector<RisingEdge> edges = risingEdgesOf(polygons);
    std::vector<Patch> patches;
    std::vector<SweptEdge> swept;
    double nextEnd = std::numeric_limits<double>::infinity();
    for (auto next = edges.begin(); next != edges.end() || !swept.empty();) {
        progress.check();
        const double y = next != edges.end() ? std::min(nextEnd, next->low.y) : nextEnd;
        const auto ends = [&](const SweptEdge& each) { return each.edge->high.y <= y; };
        for (SweptEdge& each : swept)
            if (ends(each))
                each.pairWith(nullptr, y, patches);
        std::erase_if(swept, ends);
        for (; next != edges.end() && next->low.y <= y; ++next)
            swept.insert(std::ranges::partition_point(swept, [&](auto& each) { return each.edge->isLeftOf(*next); }),
                         {&*next});

        nextEnd = std::numeric_limits<double>::infinity();
        for (std::size_t i = 0; i < swept.size(); ++i) {
            swept[i].pairWith(i % 2 == 0 && i + 1 < swept.size() ? swept[i + 1].edge : nullptr, y, patches);
            nextEnd = std::min(nextEnd, swept[i].edge->high.y);
        }
    }
    return patches;
}

void addOverlap(const Patch& patch, const Patch& other, std::vector<Patch>& parts) {
    // Sutherland and Hodgman: each edge of the other cuts off what lies on its right.
    std::vector<Point> kept(patch.corners.begin(), patch.corners.end());
    std::vector<Point> before;
    for (std::size_t edge = 0; edge < other.corners.size(); ++edge) {
        const Point start = other.corners[edge];
        const Point along = other.corners[(edge + 1) % other.corners.size()] - start;
        before.swap(kept);
        kept.clear();
        for (std::size_t i = 0; i < before.size(); ++i) {
            const Point from = before[i];
            const Point to = before[(i + 1) % before.size()];
            const double fromSide = cross(along, from - start);
            const double toSide = cross(along, to - start);
            if (fromSide >= 0)
                kept.push_back(from);
            if (fromSide * toSide < 0)
                kept.push_back(from + (to - from) * (fromSide / (fromSide - toSide)));
        }
    }
    for (std::size_t i = 1; i + 1 < kept.size(); i += 2)
        if (const Patch part{{kept[0], kept[i], kept[i + 1], kept[std::min(i + 2, kept.size() - 1)]}}; part.area() > 0)
            parts.push_back(part);
}

} // namespace clusterscope
