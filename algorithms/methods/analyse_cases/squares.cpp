#include "methods/analyse_cases/joint_test.h"
#include "methods/analyse_cases/searches.h"
#include "methods/shared/places/distinct_places.h"

#include <utility>

namespace clusterscope {
namespace {

/// The squares of one grid that hold the centre of a zone.
struct SquareGrid {
    SquareGrid(const Zones& zones, Point origin, double side, bool isShifted) : squareOfZone(zones.size()) {
        // By way of squares half as wide, so that each of those lies in exactly one of these.
        const auto squareAlong = [&](double offset) {
            return std::floor((std::floor(offset / (side / 2)) + (isShifted ? 1 : 0)) / 2);
        };
        std::vector<Point> corners(zones.size());
        std::ranges::transform(zones.centres(), corners.begin(), [&](Point centre) {
            return Point{squareAlong(centre.x - origin.x), squareAlong(centre.y - origin.y)};
        });
        const DistinctPlaces squares(corners);
        logPeople = squares.totals(zones.people());
        for (std::uint32_t square = 0; square < logPeople.size(); ++square) {
            logPeople[square] = std::log(logPeople[square]);
            for (const std::uint32_t zone : squares.pointsAt(square))
                squareOfZone[zone] = square;
        }
        squareOfPart = squareOfZone;
    }

    /// From now on its parts are the squares of a grid that is half as wide and not shifted.
    void gatherFrom(const SquareGrid& finer) {
        squareOfPart.resize(finer.logPeople.size());
        for (std::size_t zone = 0; zone < squareOfZone.size(); ++zone)
            squareOfPart[finer.squareOfZone[zone]] = squareOfZone[zone];
    }

    /// Sets the cases of its squares from those of its parts.
    void gather(std::span<const std::int32_t> parts, std::vector<std::int32_t>& squares) const {
        squares.assign(logPeople.size(), 0);
        // Neighbouring parts share a square, so two distant stretches take turns and neither waits for its last sum.
        const std::size_t half = squareOfPart.size() / 2;
        for (std::size_t part = 0; part < half; ++part) {
            squares[squareOfPart[part]] += parts[part];
            squares[squareOfPart[half + part]] += parts[half + part];
        }
        if (squareOfPart.size() % 2 == 1)
            squares[squareOfPart.back()] += parts[2 * half];
    }

    /// The sum of o ln(o / e), but for a constant. `logs` has the logarithms of small counts, and 0 for none.
    double deviance(std::span<const std::int32_t> squares, std::span<const double> logs) const {
        const auto termOf = [&](std::size_t square) {
            const std::int32_t cases = squares[square];
            return cases * ((cases < std::ssize(logs) ? logs[cases] : std::log(cases)) - logPeople[square]);
        };
        double sum = squares.size() % 2 == 1 ? termOf(squares.size() - 1) : 0;
        for (std::size_t square = 1; square < squares.size(); square += 2)
            sum += termOf(square - 1) + termOf(square);
        return sum;
    }

    std::vector<std::uint32_t> squareOfZone;
    std::vector<std::uint32_t> squareOfPart;
    std::vector<double> logPeople;
};

} // namespace

SearchResult compareSquares(const CasePatterns& patterns, const Region& area, const Simulation& simulation,
                            ScaleProfile& profile, const Progress& progress) {
    constexpr std::size_t mostSizes = 12;
    const ZonedCases& cases = patterns.cases();
    const Zones& zones = cases.zones;
    const Point origin{area.bounds().xMin, area.bounds().yMin};
    std::vector<SquareGrid> grids;
    std::vector<SquareGrid> shifted;
    // It ends where a square is about a piece, or nearly every zone has one to itself.
    double side = std::max(area.bounds().width(), area.bounds().height()) / 2;
    do {
        profile.sizes.push_back(side);
        grids.emplace_back(zones, origin, side, false);
        shifted.emplace_back(zones, origin, side, true);
        side /= 2;
    } while (profile.sizes.size() < mostSizes && side > 0.7 * zones.population().pieceWidth() &&
             10 * shifted.back().logPeople.size() < 9 * zones.size());
    for (std::size_t size = 1; size < grids.size(); ++size) {
        grids[size - 1].gatherFrom(grids[size]);
        shifted[size - 1].gatherFrom(grids[size]);
    }

    std::vector<double> logs(std::min<std::size_t>(cases.size() + 1, 4096));
    for (std::size_t count = 1; count < logs.size(); ++count)
        logs[count] = std::log(static_cast<double>(count));
    const auto deviancesOf = [&](CasePatterns::Pattern parts) {
        std::vector<std::int32_t> squares;
        std::vector<double> deviances(grids.size());
        for (std::size_t size = grids.size(); size-- > 0; parts.swap(squares)) {
            for (const SquareGrid* grid : {&shifted[size], &grids[size]}) {
                grid->gather(parts, squares);
                deviances[size] += grid->deviance(squares, logs);
            }
        }
        return deviances;
    };
    auto rows = simulate(simulation, progress, [&](Random& random) { return deviancesOf(patterns.drawn(random)); });
    rows.insert(rows.begin(), deviancesOf(patterns.observed()));

    JointTest overSizes;
    std::vector<double> values(rows.size());
    for (std::size_t size = 0; size < profile.sizes.size(); ++size) {
        std::ranges::transform(rows, values.begin(), [&](const std::vector<double>& row) { return row[size]; });
        profile.scores.push_back(overSizes.add(values)(values.front()));
    }
    return {CaseSearch::Squares, &cases, overSizes.highest()};
}

} // namespace clusterscope
