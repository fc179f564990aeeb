#include "methods/shared/scan/listing/iterative.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/listing/cluster_list.h"

namespace clusterscope {

AreaCounts withoutAreasOf(const ScanCluster& cluster, const AreaCounts& counts) {
    std::vector<bool> isInside(counts.areas);
    for (const std::uint32_t cell : cluster.cells)
        isInside[counts.areaOf(cell)] = true;
    return regroupedCounts(counts, counts.areas, counts.periods,
                           [&](std::size_t cell) { return isInside[counts.areaOf(cell)] ? counts.cellCount() : cell; });
}

ScanResult
scanIteratively(AreaCounts counts, ScanSettings settings, const IterativeListing& rule,
                const std::function<ScanResult(const AreaCounts&, const ScanSettings&, const Progress&)>& scan,
                const Progress& progress) {
    if (counts.periods > 1 && !abilitiesOf(settings.model).keepsMargins)
        refuse(message("An iterative scan in space and time needs the permutation model."));
    if (settings.listing.gini)
        refuse(message("A scan lists either Gini clusters or iterative ones. Choose one of the two."));
    settings.listing.isHierarchical = false;
    std::vector<ScanCluster> clusters;
    std::vector<double> maxima;
    std::string unscannedBecause;
    std::vector<bool> isGone(counts.areas);
    for (double left = 1; clusters.size() < rule.most; left /= 2) {
        ScanResult found;
        try {
            found = scan(counts, settings, progress.part(1 - left, 1 - left / 2));
        } catch (const InputError& error) {
            // What remains may be too little for the model: one category, say.
            if (clusters.empty())
                throw;
            unscannedBecause = error.what();
        }
        if (clusters.empty())
            maxima = std::move(found.maxima);
        if (found.clusters.empty())
            break;
        ScanCluster& cluster = clusters.emplace_back(std::move(found.clusters.front()));
        std::erase_if(cluster.cells, [&](std::uint32_t cell) { return isGone[counts.areaOf(cell)]; });
        if (cluster.pValue > rule.cutOff)
            break;
        for (const std::uint32_t cell : cluster.cells) {
            isGone[counts.areaOf(cell)] = true;
            if (!settings.weights.empty())
                settings.weights[counts.areaOf(cell)] = 0;
        }
        counts = withoutAreasOf(cluster, counts);
        ++settings.simulation.seed;
    }
    ScanResult result = scanResultOf(std::move(clusters), std::move(maxima), settings.simulation.alpha);
    result.unscannedBecause = std::move(unscannedBecause);
    return result;
}

} // namespace clusterscope
