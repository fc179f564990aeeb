// Usage: chance_bench [MAPS [GROUP [FIRST_SEED]]]
// Prints how often the classical tests and the robust ones give a verdict on untidy scenes, as a Markdown table.

#include "tests/support/chance_trials.h"

#include <iostream>

int main(int count, char** arguments) {
    using namespace clusterscope::test;
    const int maps = count > 1 ? std::max(1, std::atoi(arguments[1])) : 500;
    const std::uint64_t firstSeed = count > 3 ? std::strtoull(arguments[3], nullptr, 10) : 1'000'000;
    std::cout << "| Test | Scene | Classical | Robust | |\n| --- | --- | ---: | ---: | --- |\n";
    for (const ChanceTrial& trial : chanceTrials()) {
        if (count > 2 && !(trial.group + ' ' + trial.name).starts_with(arguments[2]))
            continue;
        const auto [classical, robust] = sharesOfAlarms(trial, maps, 199, firstSeed);
        std::cout << "| " << trial.group << " | " << trial.name << " | " << std::round(1000 * classical) / 10 << "% | "
                  << std::round(1000 * robust) / 10 << "% | "
                  << (robust < trial.least || robust > trial.most ? "Missed" : "") << " |" << std::endl;
    }
}
