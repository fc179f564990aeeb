#include "methods/neighbours/neighbours.h"

#include "methods/neighbours/boundaries.h"
#include "methods/neighbours/link_collector.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/geometry/geos.h"

#include <array>
#include <unordered_map>

// Boundaries are compared segment by segment rather than by GEOS's predicates, which fail on invalid polygons and know
// no tolerance for a common length. GEOS finds the candidates, and the areas that lie inside others.
namespace clusterscope {
namespace {

std::string stackedAreasRemedy() {
    return message(
        "Set the tolerance no wider than the gaps in the map, and remove areas that lie on top of one another.");
}

/// The length along which two segments run side by side, when they are within `tolerance` at both ends of it.
double commonLength(Segment a, Segment b, double tolerance) {
    // Measured along the longer one, so that the order of the areas does not matter.
    const auto key = [](const Segment& s) {
        return std::array{squaredDistance(s.from, s.to), s.from.x, s.from.y, s.to.x, s.to.y};
    };
    if (key(a) < key(b))
        std::swap(a, b);
    const double length = distance(a.from, a.to);
    if (length == 0)
        return 0;
    const Point unit = (a.to - a.from) * (1 / length);
    const auto alongAndAcross = [&](Point p) { return Point{dot(unit, p - a.from), cross(unit, p - a.from)}; };
    const auto [first, last] = std::minmax({alongAndAcross(b.from), alongAndAcross(b.to)});
    const double begin = std::max(first.x, 0.0);
    const double end = std::min(last.x, length);
    if (end <= begin)
        return 0;
    const double slope = (last.y - first.y) / (last.x - first.x);
    const double gap =
        std::max(std::abs(first.y + slope * (begin - first.x)), std::abs(last.y - slope * (last.x - end)));
    return gap <= tolerance ? end - begin : 0;
}

bool segmentMeets(const Segment& s, const Box& box) {
    return std::max(s.from.x, s.to.x) >= box.xMin && std::min(s.from.x, s.to.x) <= box.xMax &&
           std::max(s.from.y, s.to.y) >= box.yMin && std::min(s.from.y, s.to.y) <= box.yMax;
}

/// Gathers the evidence that two areas are neighbours.
struct Contact {
    Contiguity rule;
    double tolerance;
    double length = 0;
    bool isProved = false;

    bool isProvedBy(const Segment& a, const Segment& b) {
        if (rule == Contiguity::Queen)
            return a.from == b.from || a.from == b.to || squaredDistance(a, b) <= tolerance * tolerance;
        length += commonLength(a, b, tolerance);
        return length > 2 * tolerance || segmentsCross(a, b, tolerance);
    }

    bool isProvedBy(const Boundaries& boundaries, std::uint32_t ownStretch, std::uint32_t otherStretch) {
        const std::span<const Point> own = boundaries.vertices(ownStretch);
        const std::span<const Point> other = boundaries.vertices(otherStretch);
        const Box otherBox = boundaries.box(otherStretch).grown(tolerance);
        for (std::size_t i = 0; i + 1 < own.size(); ++i) {
            const Segment a{own[i], own[i + 1]};
            if (!segmentMeets(a, otherBox))
                continue;
            Box box;
            box.include(a.from);
            box.include(a.to);
            box = box.grown(tolerance);
            for (std::size_t j = 0; j + 1 < other.size(); ++j)
                if (const Segment b{other[j], other[j + 1]}; segmentMeets(b, box) && isProvedBy(a, b))
                    return true;
        }
        return false;
    }
};

/// Refuses, from a sample, boundaries of which so many are close to one another that comparing them would not end.
void checkCrowding(const Boundaries& boundaries, double tolerance) {
    const std::uint32_t stride = boundaries.size() / 32 + 1;
    std::vector<std::uint32_t> found;
    std::vector<std::size_t> counts;
    for (std::uint32_t stretch = 0; stretch < boundaries.size(); stretch += stride) {
        boundaries.foreignNear(stretch, tolerance, found);
        counts.push_back(found.size());
    }
    std::ranges::sort(counts);
    // The median, because one long edge may pass many areas at no great cost.
    if (!counts.empty() && counts[counts.size() / 2] * boundaries.size() > 5 * limits::neighbourLinks)
        refuse(message("Too many boundaries lie within the tolerance of one another to be compared. %1",
                       stackedAreasRemedy()));
}

std::vector<Graph::Link> touchingLinks(std::span<const MultiPolygon> areas, Contiguity rule, double tolerance,
                                       const Progress& progress) {
    const Boundaries boundaries(areas);
    if (const Box& all = boundaries.bounds(); !all.isEmpty())
        tolerance = std::max(tolerance, 1e-14 * std::max({-all.xMin, -all.yMin, all.xMax, all.yMax}));

    checkCrowding(boundaries, tolerance);

    return collectLinks(areas.size(), stackedAreasRemedy(), progress, [&](std::uint32_t area, auto& links) {
        thread_local std::vector<std::uint32_t> found;
        std::unordered_map<std::uint32_t, Contact> contacts;
        for (std::uint32_t own = boundaries.firstOf(area); own < boundaries.firstOf(area + 1); ++own) {
            if (own % 16 == 0)
                progress.check();
            boundaries.foreignNear(own, tolerance, found);
            std::erase_if(found, [&](std::uint32_t other) { return other < own; });
            for (const std::uint32_t other : found) {
                Contact& contact =
                    contacts.try_emplace(boundaries.areaOf(other), Contact{rule, tolerance}).first->second;
                if (!contact.isProved && contact.isProvedBy(boundaries, own, other)) {
                    contact.isProved = true;
                    links.push_back({area, boundaries.areaOf(other)});
                }
            }
        }
    });
}

bool hasRings(const Polygon& polygon) {
    const auto isRing = [](const Ring& ring) { return ring.size() >= 4 && ring.front() == ring.back(); };
    return !polygon.empty() && std::ranges::all_of(polygon, isRing);
}

/// Answers whether other polygons lie inside one, which is prepared at the first question.
class Container {
public:
    explicit Container(const Polygon& polygon) : mPolygon(polygon) {}

    /// For a polygon whose boundary does not cross this one's, so that any inner point decides.
    bool holds(const Polygon& other) {
        if (!mPrepared) {
            mGeometry = geos::fromPolygon(mPolygon);
            mPrepared.reset(GEOSPrepare_r(geos::context(), mGeometry.get()));
        }
        const geos::Geometry inner(GEOSPointOnSurface_r(geos::context(), geos::fromPolygon(other).get()));
        return inner && GEOSPreparedContainsProperly_r(geos::context(), mPrepared.get(), inner.get()) == 1;
    }

private:
    struct Release {
        void operator()(const GEOSPreparedGeometry* prepared) const {
            GEOSPreparedGeom_destroy_r(geos::context(), prepared);
        }
    };
    const Polygon& mPolygon;
    geos::Geometry mGeometry;
    std::unique_ptr<const GEOSPreparedGeometry, Release> mPrepared;
};

/// Links for the polygons that lie inside another area, as a town drawn on top of its county does.
std::vector<Graph::Link> enclosedLinks(std::span<const MultiPolygon> areas, const Graph& known,
                                       const Progress& progress) {
    std::vector<std::pair<const Polygon*, std::uint32_t>> parts;
    std::vector<Box> boxes;
    for (std::uint32_t area = 0; area < areas.size(); ++area)
        for (const Polygon& polygon : areas[area])
            if (hasRings(polygon)) {
                parts.emplace_back(&polygon, area);
                boxes.push_back(boundsOf(polygon.front()));
            }
    const BoxIndex index(std::move(boxes));

    return collectLinks(parts.size(), stackedAreasRemedy(), progress, [&](std::uint32_t part, auto& links) {
        thread_local std::vector<std::uint32_t> found;
        const std::uint32_t area = parts[part].second;
        Container container(*parts[part].first);
        index.meeting(index[part], found);
        for (const std::uint32_t candidate : found) {
            const Box& box = index[candidate];
            const auto [polygon, other] = parts[candidate];
            if (other != area && index[part].contains({box.xMin, box.yMin}) &&
                index[part].contains({box.xMax, box.yMax}) &&
                !std::ranges::binary_search(known.neighbours(area), other) && container.holds(*polygon))
                links.push_back({area, other});
        }
    });
}

} // namespace

Graph touchingLines(std::span<const std::vector<Line>> features, double tolerance, const Progress& progress) {
    return {features.size(), touchingLinks(linesAsBoundaries(features), Contiguity::Queen, tolerance, progress)};
}

Graph contiguousAreas(std::span<const MultiPolygon> areas, Contiguity rule, double tolerance,
                      const Progress& progress) {
    std::vector<Graph::Link> links = touchingLinks(areas, rule, tolerance, progress.part(0, 0.6));
    Graph touching(areas.size(), links);
    const std::vector<Graph::Link> enclosed = enclosedLinks(areas, touching, progress.part(0.6, 1));
    if (enclosed.empty())
        return touching;
    links.insert(links.end(), enclosed.begin(), enclosed.end());
    return {areas.size(), links};
}

} // namespace clusterscope
