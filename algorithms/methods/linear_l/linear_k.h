#pragma once

#include "methods/linear_l/linear_l.h"
#include "methods/shared/indexes/section_network.h"
#include "methods/shared/pair_sums/pair_sums.h"

#include <memory>

namespace clusterscope {

/// Estimates K in ellipses that follow the lines, for any number of patterns and on any number of threads at once.
class LinearK {
public:
    /// The family's lengths rise. The network and the area must outlive this.
    LinearK(const SectionNetwork& network, const Region& area, EllipseFamily family, bool edgeCorrection);
    ~LinearK();

    /// K for each combination, in double precision and on all threads.
    std::vector<double> ofObserved(std::span<const Point> points, const Progress& progress) const;
    /// The same for distinct points whose nearest sections are known, on this thread and in single precision: a point
    /// within about 1e-6 of an ellipse's length from its outline may fall on either side, which chance decides anyway.
    std::vector<double> ofSimulated(std::span<const Point> points, std::span<const std::uint32_t> nearestSections,
                                    const Progress& progress) const;

private:
    struct State;
    std::unique_ptr<State> mState;
};

} // namespace clusterscope
