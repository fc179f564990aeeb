#pragma once

#include "methods/shared/population/population.h"

namespace clusterscope {

/// The number of finest zones for that many cases. A case needs no more to stand out in one.
inline std::size_t zonesFor(std::size_t cases) {
    return std::clamp<std::size_t>(16 * cases, 1024, 32'768);
}

/// Zones taken together in larger ones.
struct CoarseZones {
    /// The first zone of each, and then the number of zones.
    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> ofZone;
    std::vector<double> people;
    std::vector<Point> centres;
};

/// Whole pieces of a population, which must outlive it, gathered into nested zones with no regard to the cases. The
/// zone with the most people and ground is halved again and again, so towns and empty country both get their detail.
class Zones {
public:
    /// At most that many. Those that make up a coarser zone have consecutive numbers.
    Zones(const Population& population, const Region& area, std::size_t most, const Progress& progress);

    const Population& population() const { return mPopulation; }
    std::size_t size() const { return mPeople.size(); }
    std::uint32_t of(std::uint32_t piece) const { return mZoneOfPiece[piece]; }
    /// The zone of each point, which must be in a piece or, by rounding, just beside one.
    std::vector<std::uint32_t> ofPoints(std::span<const Point> points, const Progress& progress) const;
    std::span<const double> people() const { return mPeople; }
    std::span<const Point> centres() const { return mCentres; }

    /// Gathers the zones into at most `count` coarser ones.
    CoarseZones coarser(std::size_t count) const;
    /// The ground of some zones within the study area.
    MultiPolygon outline(std::span<const std::uint32_t> zones) const;

private:
    /// A stretch of mPieces, and the box that the halving left it.
    struct Node {
        std::uint32_t begin;
        std::uint32_t end;
        Box box;
    };

    std::span<const std::uint32_t> piecesOf(const Node& node) const {
        return std::span(mPieces).subspan(node.begin, node.end - node.begin);
    }
    Box spanOf(const Node& node) const;
    void halve(Node node);
    MultiPolygon boxesOf(const std::vector<bool>& isChosen) const;

    const Population& mPopulation;
    const Region& mArea;
    std::vector<std::uint32_t> mPieces;
    /// The whole, and then the two halves of each that was halved.
    std::vector<Node> mNodes;
    std::vector<std::uint32_t> mZoneOfPiece;
    std::vector<double> mPeople;
    std::vector<Point> mCentres;
};

} // namespace clusterscope
