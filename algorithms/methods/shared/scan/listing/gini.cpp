#include "methods/shared/scan/listing/gini.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// One less twice the area under the Lorenz curve of the marked clusters and the rest of the map.
double giniOf(std::span<const ScanCluster> clusters, double totalCases) {
    struct Group {
        double cases;
        double expected;
    };
    std::vector<Group> groups{{1, 1}};
    for (const ScanCluster& cluster : clusters) {
        if (!cluster.isGini)
            continue;
        const Group group{cluster.cases / totalCases, cluster.expected / totalCases};
        groups.front() = {groups.front().cases - group.cases, groups.front().expected - group.expected};
        groups.push_back(group);
    }
    std::ranges::sort(groups, {},
                      [](const Group& group) { return group.expected > 0 ? group.cases / group.expected : 0; });
    double coefficient = 1;
    double casesBefore = 0;
    for (const Group& group : groups) {
        coefficient -= group.expected * (2 * casesBefore + group.cases);
        casesBefore += group.cases;
    }
    return coefficient;
}

} // namespace

GiniChoice chooseByGini(std::vector<std::vector<ScanCluster>> lists, std::span<const double> shares,
                        std::vector<ScanCluster> hierarchical, double cutOff, double totalCases) {
    GiniChoice choice{std::move(hierarchical)};
    std::size_t chosen = lists.size() - 1;
    double greatest = 0;
    for (std::size_t index = 0; index < lists.size(); ++index) {
        for (ScanCluster& cluster : lists[index])
            cluster.isGini = cutOff >= 1 || cluster.pValue < cutOff;
        const auto counted = static_cast<std::size_t>(std::ranges::count(lists[index], true, &ScanCluster::isGini));
        choice.coefficients.push_back({shares[index], giniOf(lists[index], totalCases), counted});
        if (choice.coefficients.back().coefficient > greatest + 1e-12) {
            greatest = choice.coefficients.back().coefficient;
            chosen = index;
        }
    }
    choice.coefficients[chosen].isChosen = true;

    for (ScanCluster& cluster : lists[chosen]) {
        const auto twin = std::ranges::find(choice.clusters, cluster.cells, &ScanCluster::cells);
        if (twin == choice.clusters.end())
            choice.clusters.push_back(std::move(cluster));
        else
            twin->isGini = cluster.isGini;
    }
    std::ranges::stable_sort(choice.clusters, std::greater(), &ScanCluster::statistic);
    return choice;
}

} // namespace clusterscope
