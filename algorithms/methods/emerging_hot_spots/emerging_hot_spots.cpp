#include "methods/emerging_hot_spots/emerging_hot_spots.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

#include <algorithm>

namespace clusterscope {
namespace {

AreaValues inPeriod(AreaValues values, std::size_t period, std::size_t areas) {
    return {values.values.subspan(period * areas, areas),
            values.atRisk.empty() ? values.atRisk : values.atRisk.subspan(period * areas, areas)};
}

std::vector<LocalStatistic> testEachPeriod(AreaValues values, const Graph& neighbours, const Simulation& simulation,
                                           const Progress& progress) {
    const std::size_t periods = values.values.size() / neighbours.size();
    std::vector<LocalStatistic> cells(values.values.size());
    std::vector<std::uint8_t> varies(periods);
    parallelFor(periods, progress, [&](std::size_t period) {
        const ComparedAreas areas(inPeriod(values, period, neighbours.size()), neighbours);
        varies[period] = areas.varies() ? 1 : 0;
        // With one seed, every period would have the same luck.
        const Simulation own{simulation.count, simulation.seed + (period << 32), simulation.alpha};
        std::ranges::copy(amongAll(testNeighbourhoods(areas.scores, neighbourhoodsOf(areas), own, progress.part(0, 0)),
                                   areas, neighbours.size()),
                          &cells[period * neighbours.size()]);
    });
    if (std::ranges::count(varies, 1) == 0)
        refuse(message("In every period all the areas that have neighbours have the same value, so there is no pattern "
                       "to test. Check the field or the counts."));
    return cells;
}

std::vector<LocalStatistic> testWholeCube(AreaValues values, const Graph& neighbours, const EmergingSettings& settings,
                                          const Progress& progress) {
    const auto areas = static_cast<std::uint32_t>(neighbours.size());
    const std::size_t periods = values.values.size() / areas;
    checkLinkCount(static_cast<double>(neighbours.linkCount() * periods),
                   message("Use fewer periods or neighbours, or each period as the baseline."));
    std::vector<Graph::Link> links;
    for (const auto [from, to] : neighbours.links())
        for (std::uint32_t first = 0; first < values.values.size(); first += areas)
            links.push_back({first + from, first + to});
    const ComparedAreas cells(values, Graph(values.values.size(), links));
    cells.requireVariation();

    const std::vector<Neighbourhood> now = neighbourhoodsOf(cells);
    std::vector<Neighbourhood> withItself(values.values.size());
    for (std::size_t index = 0; index < cells.size(); ++index)
        withItself[cells.areas[index]] = asNeighbour(cells, index) += now[index];
    std::vector<Neighbourhood> around = now;
    for (std::size_t index = 0; index < cells.size(); ++index)
        for (std::size_t lag = 1; lag <= std::min<std::size_t>(settings.timeLag, cells.areas[index] / areas); ++lag)
            around[index] += withItself[cells.areas[index] - lag * areas];
    return amongAll(testNeighbourhoods(cells.scores, around, settings.simulation, progress), cells,
                    values.values.size());
}

} // namespace

double mannKendallZ(std::span<const double> series) {
    std::vector<double> known(series.begin(), series.end());
    std::erase_if(known, [](double value) { return std::isnan(value); });
    double rises = 0;
    for (std::size_t later = 0; later < known.size(); ++later)
        for (std::size_t earlier = 0; earlier < later; ++earlier)
            if (const double change = known[later] - known[earlier]; std::abs(change) > tieTolerance)
                rises += change > 0 ? 1 : -1;
    const auto spread = [](std::size_t count) {
        return static_cast<double>(count) * (static_cast<double>(count) - 1) * (2 * static_cast<double>(count) + 5) /
               18;
    };
    std::ranges::sort(known);
    double variance = spread(known.size());
    for (std::size_t first = 0, end = 0; first < known.size(); first = end) {
        while (end < known.size() && known[end] - known[first] <= tieTolerance)
            ++end;
        variance -= spread(end - first);
    }
    return rises == 0 || variance <= 0 ? 0 : (rises - std::copysign(1, rises)) / std::sqrt(variance);
}

SpotCategory categoryOf(std::span<const int> spots, int trend) {
    using enum SpotHistory;
    for (const int sign : {1, -1})
        if (10 * std::ranges::count(spots, sign) >= 9 * std::ssize(spots))
            return {spots.back() != sign ? Historical
                    : trend == 0         ? Persistent
                    : trend == sign      ? Intensifying
                                         : Diminishing,
                    sign};
    const int sign = spots.back();
    if (sign == 0)
        return {};
    if (std::ranges::count(spots, -sign) > 0)
        return {Oscillating, sign};
    const auto periods = std::ranges::count(spots, sign);
    return {periods == 1                                              ? New
            : spots.end() - std::ranges::find(spots, sign) == periods ? Consecutive
                                                                      : Sporadic,
            sign};
}

EmergingSpots findEmergingSpots(AreaValues values, const Graph& neighbours, const EmergingSettings& settings,
                                const Progress& progress) {
    const std::size_t areas = neighbours.size();
    const std::size_t periods = values.values.size() / areas;
    if (periods < fewestSpotPeriods)
        refuse(pluralMessage("A history takes at least %1 whole periods, but there is %n. Use shorter periods, or map "
                             "each with Hot spots.",
                             "A history takes at least %1 whole periods, but there are %n. Use shorter periods, or map "
                             "each with Hot spots.",
                             periods, fewestSpotPeriods));
    constexpr std::size_t mostPeriods = 2000;
    if (periods > mostPeriods || values.values.size() > limits::spotCells)
        refuse(message(
            "%1 areas in %2 periods are too many: the limits are %3 periods and %4 in all. Use at most %5 periods.",
            areas, periods, mostPeriods, limits::spotCells, std::min(mostPeriods, limits::spotCells / areas)));
    const Progress testing = progress.part(0, 0.8);
    EmergingSpots found{settings.baseline == SpotBaseline::EachPeriod
                            ? testEachPeriod(values, neighbours, settings.simulation, testing)
                            : testWholeCube(values, neighbours, settings, testing),
                        std::vector<EmergingArea>(areas)};
    adjustForFalseDiscoveries(found.cells);
    const double alpha = settings.simulation.alpha;
    parallelBlocks(areas, 16, progress.part(0.8, 1), [&](std::size_t begin, std::size_t end) {
        std::vector<double> series(periods);
        std::vector<int> spots(periods);
        std::vector<int> uncorrected(periods);
        for (std::size_t area = begin; area < end; ++area) {
            bool isTested = false;
            for (std::size_t period = 0; period < periods; ++period) {
                const LocalStatistic& cell = found.cells[period * areas + area];
                series[period] = cell.giZ;
                spots[period] = cell.spot(alpha, settings.correction);
                uncorrected[period] = cell.spot(alpha, SpotCorrection::None);
                isTested = isTested || cell.isTested();
            }
            const double z = isTested ? mannKendallZ(series) : std::numeric_limits<double>::quiet_NaN();
            const auto [history, sign] = categoryOf(spots, normalP(z) <= alpha ? (z > 0 ? 1 : -1) : 0);
            const std::size_t timesSo = std::ranges::count(uncorrected, sign < 0 ? -1 : 1);
            found.areas[area] = {.category = {history, sign},
                                 .trendZ = z,
                                 .trendP = normalP(z),
                                 .wasSpotBefore = history == SpotHistory::New && 4 * (timesSo - 1) >= periods - 1,
                                 .mayLast = sign == 0 && 2 * timesSo > periods && spots != uncorrected};
        }
    });
    return found;
}

} // namespace clusterscope
