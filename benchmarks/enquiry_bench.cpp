// Usage: enquiry_bench [MAPS]
// Prints the false alarms and the power of the focused test, and the coverage of the spatial model's intervals.

#include "tests/support/bym2_scenes.h"
#include "tests/support/site_scenes.h"

#include <iostream>

int main(int argc, char** argv) {
    using namespace clusterscope::test;
    const int maps = argc > 1 ? std::stoi(argv[1]) : 500;
    const auto print = [](const FocusedAlarms& alarms, int tried) {
        std::cout << ": " << 100.0 * alarms.classical / tried << "%, robust " << 100.0 * alarms.robust / tried << "%\n";
    };
    for (const DistrictScene scene : std::initializer_list<DistrictScene>{{20, 0},
                                                                          {20, 0.1},
                                                                          {20, 0.2},
                                                                          {1000, 0.05},
                                                                          {20, 0.4},
                                                                          {3, 0.3},
                                                                          {20, 0.2, 10},
                                                                          {20, 0.4, 10},
                                                                          {20, 0, 1, 1.5},
                                                                          {20, 0.2, 1, 1.5},
                                                                          {20, 0.2, 1, 2},
                                                                          {20, 0.2, 10, 2}}) {
        std::cout << "Expected " << scene.meanExpected << ", SD " << scene.deviation << ", sites " << scene.sites
                  << ", risk " << scene.risk;
        print(alarmsNearSites(scene, maps), maps);
    }
    for (const double expected : {0.5, 4.0, 50.0}) {
        std::cout << "BYM2 with " << expected << " expected covers "
                  << bym2Coverage(mainlandAndIslands(), maps, expected) << " from the priors, "
                  << bym2Coverage(mainlandAndIslands(), maps, expected, 0.5, 0.7) << " at sigma 0.5 and rho 0.7\n";
    }
    for (const char* scene : {"clean", "households", "districts", "modelled", "rounded", "disc"}) {
        std::cout << "Points, " << scene << std::flush;
        print(alarmsNearSites(scene, maps), maps);
    }
    for (const char* scene : {"clean", "households", "disc"}) {
        std::cout << "Points and controls, " << scene << std::flush;
        print(alarmsNearSites(scene, maps, 1200), maps);
    }
}
