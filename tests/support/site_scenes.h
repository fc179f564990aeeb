#pragma once

#include "methods/focused_test/focused_test.h"

/// Focused tests with their defaults, on invented maps with sites at random.
namespace clusterscope::test {

/// In how many of the maps each test was significant.
struct FocusedAlarms {
    int classical = 0;
    int robust = 0;
};

struct DistrictScene {
    double meanExpected = 20;
    /// Of the log risks.
    double deviation = 0;
    std::size_t sites = 1;
    /// That of the nine areas about the first site.
    double risk = 1;
};

FocusedAlarms alarmsNearSites(const DistrictScene& scene, int maps);
/// On one of the PointScenes, with a site near a random resident, or in the disc if the scene has one. With `controls`,
/// so many random residents stand in for the population.
FocusedAlarms alarmsNearSites(std::string_view pointScene, int maps, std::size_t controls = 0);

} // namespace clusterscope::test
