#include "methods/knox/knox.h"
#include "methods/shared/null_models/relabelling.h"
#include "methods/shared/sorting/items_at.h"

#include <numeric>

namespace clusterscope {

double interactionAmongControls(Events everyone, std::span<const std::uint32_t> periods,
                                std::span<const std::uint32_t> strata, std::size_t cases, const Interaction& limits,
                                const Simulation& simulation, const Progress& progress) {
    const auto closePairsOf = [&](std::span<const std::uint32_t> people) {
        const std::vector<Point> places = itemsAt(everyone.places, people);
        const std::vector<double> times = itemsAt(everyone.times, people);
        double pairs = 0;
        for (const CloseCases close :
             countCloseCases({places, times}, limits.distance, limits.window, progress.part(0, 0)))
            pairs += close.all;
        return pairs;
    };
    Relabelling relabelling(periods, strata, cases);
    relabelling.orderBy(
        [&](std::uint32_t person) { return std::pair(everyone.places[person], everyone.times[person]); });
    std::vector<std::uint32_t> real(cases);
    std::iota(real.begin(), real.end(), 0U);
    return monteCarloP(closePairsOf(real), simulate(simulation, progress, [&](Random& random) {
                           return closePairsOf(relabelling.draw(random));
                       }));
}

} // namespace clusterscope
