#include "methods/analyse_cases/joint_test.h"
#include "methods/analyse_cases/searches.h"
#include "methods/shared/places/distinct_places.h"

#include <utility>

namespace clusterscope {
namespace {

/// The squares of one grid that hold the centre of a zone.
struct SquareGrid {
    SquareGrid(const Zones& zones, Point origin, double side) : squareOfZone(zones.size()) {
        std::vector<Point> corners(zones.size());
        std::ranges::transform(zones.centres(), corners.begin(), [&](Point centre) {
            return Point{std::floor((centre.x - origin.x) / side), std::floor((centre.y - origin.y) / side)};
        });
        const DistinctPlaces squares(corners);
        logPeople = squares.totals(zones.people());
        for (std::uint32_t square = 0; square < logPeople.size(); ++square) {
            logPeople[square] = std::log(logPeople[square]);
            for (const std::uint32_t zone : squares.pointsAt(square))
                squareOfZone[zone] = square;
        }
    }

    /// The sum of o ln(o / e), but for a constant. `counts` is all zero before and after.
    double deviance(std::span<const std::uint32_t> zoneOfCase, std::span<const double> logs,
                    std::span<std::uint32_t> counts) const {
        for (const std::uint32_t zone : zoneOfCase)
            ++counts[squareOfZone[zone]];
        double sum = 0;
        for (const std::uint32_t zone : zoneOfCase) {
            const std::uint32_t square = squareOfZone[zone];
            const std::uint32_t count = std::exchange(counts[square], 0);
            sum += count * (logs[count] - logPeople[square]);
        }
        return sum;
    }

    std::vector<std::uint32_t> squareOfZone;
    std::vector<double> logPeople;
};

} // namespace

SearchResult compareSquares(const ZonedCases& cases, const Region& area, const Simulation& simulation,
                            ScaleProfile& profile, const Progress& progress) {
    constexpr std::size_t mostSizes = 12;
    const Zones& zones = cases.zones;
    const Point origin{area.bounds().xMin, area.bounds().yMin};
    std::vector<SquareGrid> grids;
    // It ends where a square is about a piece, or nearly every zone has one to itself.
    double side = std::max(area.bounds().width(), area.bounds().height()) / 2;
    do {
        profile.sizes.push_back(side);
        grids.emplace_back(zones, origin, side);
        grids.emplace_back(zones, origin - Point{side, side} * 0.5, side);
        side /= 2;
    } while (profile.sizes.size() < mostSizes && side > 0.7 * zones.population().pieceWidth() &&
             10 * grids.back().logPeople.size() < 9 * zones.size());

    std::vector<double> logs(cases.size() + 1);
    for (std::size_t count = 1; count < logs.size(); ++count)
        logs[count] = std::log(static_cast<double>(count));
    const auto deviancesOf = [&](std::span<const std::uint32_t> zoneOfCase) {
        std::vector<std::uint32_t> counts(zones.size());
        std::vector<double> deviances(profile.sizes.size());
        for (std::size_t grid = 0; grid < grids.size(); ++grid) {
            progress.check();
            deviances[grid / 2] += grids[grid].deviance(zoneOfCase, logs, counts);
        }
        return deviances;
    };
    auto rows = simulate(simulation, progress, [&](Random& random) { return deviancesOf(cases.drawZones(random)); });
    rows.insert(rows.begin(), deviancesOf(cases.zoneOfCase));

    JointTest overSizes;
    std::vector<double> values(rows.size());
    for (std::size_t size = 0; size < profile.sizes.size(); ++size) {
        std::ranges::transform(rows, values.begin(), [&](const std::vector<double>& row) { return row[size]; });
        profile.scores.push_back(overSizes.add(values)(values.front()));
    }
    return {CaseSearch::Squares, &cases, overSizes.highest()};
}

} // namespace clusterscope
