#include "methods/knox/knox.h"

#include "methods/knox/pair_tables.h"
#include "methods/shared/control/errors.h"

namespace clusterscope {
namespace {

/// From the pairs within each limit to those between one limit and the next.
void separateBands(PairTables::Cells& cells, std::size_t gaps) {
    for (std::size_t cell = cells.size(); cell-- > gaps;)
        cells[cell] -= cells[cell - gaps];
    for (std::size_t cell = cells.size(); cell-- > 0;)
        cells[cell] = std::max(0.0, cells[cell] - (cell % gaps > 0 ? cells[cell - 1] : 0));
}

} // namespace

KnoxTest knoxTest(Events events, const KnoxSettings& settings, const Progress& progress) {
    if (events.size() < 3)
        refuse(pluralMessage("Knox's test needs at least 3 cases with a time, but there is %n.",
                             "Knox's test needs at least 3 cases with a time, but there are %n.", events.size()));
    if (!(settings.distance > 0 && settings.window > 0) || settings.distanceBands < 2 || settings.timeBands < 1)
        refuse(message(
            "The distance and the time window must be above 0, with at least 2 bands of distance and 1 of time."));
    PairLimits limits;
    for (int band = 0; band < settings.distanceBands; ++band)
        limits.distances.push_back(band * settings.distance);
    for (int band = 1; band <= settings.timeBands; ++band)
        limits.gaps.push_back(band * settings.window);
    PairTables tables = countPairs(events, limits, settings.simulation, progress);

    const std::size_t gaps = limits.gaps.size();
    PairTables close{{tables.expected[gaps]}};
    KnoxTest test{.shareInTime = tables.sharesInTime.front()};
    if (const auto count = static_cast<double>(events.size()); test.shareInTime > 0)
        test.shareInSpace = tables.expected[gaps] / test.shareInTime / (count * (count - 1) / 2);
    for (PairTables::Cells& cells : tables.pairs) {
        if (!close.pairs.empty())
            test.simulated.push_back(cells[gaps]);
        close.pairs.push_back({cells[gaps]});
        separateBands(cells, gaps);
    }
    separateBands(tables.expected, gaps);
    test.close = testCells(close).front();
    const std::vector<KnoxCell> cells = testCells(tables);
    for (auto row = cells.begin(); row != cells.end(); row += settings.timeBands)
        test.table.emplace_back(row, row + settings.timeBands);
    return test;
}

std::vector<CloseCases> countCloseCases(Events events, double distance, double window, const Progress& progress) {
    const double reach = inclusiveDistance(distance, events.places);
    const double gap = inclusiveGap(window, events.times);
    const PointGrid grid = PointGrid::ofSimulated(events.places, reach);
    std::vector<CloseCases> counts(events.size());
    parallelBlocks(grid.size(), 64, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            CloseCases& own = counts[grid.source(i)];
            for (const PointGrid::Run run : grid.around(i)) {
                for (std::size_t j = run.begin; j < run.end; ++j) {
                    const double later = events.times[grid.source(i)] - events.times[grid.source(j)];
                    const bool isClose = j != i && std::abs(later) <= gap &&
                                         squaredDistance(grid.point(i), grid.point(j)) <= reach * reach;
                    own.all += isClose ? 1 : 0;
                    own.earlier += isClose && later > 0 ? 1 : 0;
                }
            }
        }
    });
    return counts;
}

} // namespace clusterscope
