#pragma once

#include "methods/shared/scan/settings.h"

#include <array>
#include <cmath>

namespace clusterscope {

/// What vector code needs to bound a window's log likelihood ratio from above, without a logarithm. The bound is a sum
/// of parts, one for each data set or category. It comes close to the ratio itself as windows grow, so that very few
/// of them have to be evaluated exactly.
struct TermBound {
    /// Cases against the cases expected, which are the same in every replicate.
    struct Counts {
        std::size_t casesTerm = 0;
        /// The window expects this term times `scale`.
        std::size_t expectedTerm = 0;
        double scale = 1;
        double total = 0;
        /// It is zero without controls.
        double casesPerControl = 0;
        /// Where a window is compared only with the map during it, the map's cases, expected cases and controls before
        /// each period and after the last. They take the place of the three numbers above.
        std::vector<std::array<double, 3>> before;
    };
    /// Events against the events expected from the time survived, which is the next term.
    struct Survival {
        std::size_t eventsTerm = 0;
        double total = 0;
    };
    /// A weight, and in the next term the weighted sum of the departures from the mean.
    struct Means {
        std::size_t weightTerm = 0;
        double observations = 0;
        double weight = 0;
        /// The weight of all, over their weighted sum of squares.
        double weightPerSquares = 0;
    };

    /// Only one of these three has parts.
    std::vector<Counts> counts;
    std::vector<Survival> survival;
    std::vector<Means> means;
    /// A part that departs the other way adds nothing.
    ScanDirection direction = ScanDirection::Both;

    /// A number that replicates change: a term, less a multiple of another.
    struct Slot {
        std::size_t term = 0;
        std::size_t lessTerm = 0;
        double lessScale = 0;

        double of(const double* sums) const { return sums[term] - lessScale * sums[lessTerm]; }
        /// The other term must be in `sums` already. What has something taken off is whole in a replicate.
        void restore(double value, double* sums) const {
            sums[term] = lessScale == 0 ? value : std::round(value + lessScale * sums[lessTerm]);
        }
    };
    /// For each part its excess over what is expected, after its size if replicates change that too. An excess wanders
    /// about zero, so its greatest over many like windows is hardly more than that of any one of them.
    std::vector<Slot> drawnSlots() const {
        std::vector<Slot> all;
        all.reserve(counts.size() + 2 * (survival.size() + means.size()));
        for (const Counts& part : counts)
            all.push_back({part.casesTerm, part.expectedTerm, part.scale});
        for (const Survival& part : survival)
            all.insert(all.end(), {{part.eventsTerm + 1}, {part.eventsTerm, part.eventsTerm + 1, 1}});
        for (const Means& part : means)
            all.insert(all.end(), {{part.weightTerm}, {part.weightTerm + 1}});
        return all;
    }
    bool dependsOnRun() const { return !counts.empty() && !counts.front().before.empty(); }
};

} // namespace clusterscope
