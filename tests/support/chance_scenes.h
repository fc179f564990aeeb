#pragma once

#include "methods/shared/scan/scan.h"

#include <string_view>

/// Invented counts that are as untidy as real ones. None has a cluster unless it is asked for.
namespace clusterscope::test {

/// A fixed map of 12 by 12 squares of 2 km, which expect more cases toward a city.
class Districts {
public:
    explicit Districts(double meanExpected);

    const Places& places() const { return mPlaces; }
    const Graph& neighbours() const { return mNeighbours; }
    std::span<const double> expected() const { return mExpected; }
    /// That many areas about one, itself first.
    std::vector<std::uint32_t> nearest(std::uint32_t centre, std::size_t count) const;
    /// Nine areas about a random one.
    std::vector<std::uint32_t> anyNine(Random& random) const;

    /// Each area's log risk has this standard deviation, and is normal or else Student's t with 5 degrees of freedom.
    /// The `raised` areas have `risk` times that.
    AreaCounts counts(Random& random, double deviation, bool hasHeavyTails = false,
                      std::span<const std::uint32_t> raised = {}, double risk = 1) const;
    /// Counts by period, with a population. chance_scenes.cpp names the scenes.
    AreaCounts overTime(std::string_view scene, std::size_t periods, Random& random) const;
    /// Adds the cases that bring those areas to `risk` times their usual in that run.
    void addOutbreak(AreaCounts& counts, std::span<const std::uint32_t> areas, PeriodRun run, double risk,
                     Random& random) const;

private:
    AreaCounts blank(std::size_t periods) const;

    Places mPlaces;
    Graph mNeighbours;
    std::vector<double> mExpected;
};

} // namespace clusterscope::test
