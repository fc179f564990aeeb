#include "methods/neighbours/link_collector.h"

#include "methods/shared/control/message.h"
#include "methods/shared/control/parallel.h"

#include <atomic>

namespace clusterscope {

std::vector<Graph::Link> collectLinks(std::size_t count, const std::string& remedy, const Progress& progress,
                                      const std::function<void(std::uint32_t, std::vector<Graph::Link>&)>& find) {
    constexpr std::size_t blockSize = 64;
    std::vector<std::vector<Graph::Link>> blocks(count / blockSize + 1);
    std::atomic<std::size_t> total = 0;
    parallelBlocks(count, blockSize, progress, [&](std::size_t begin, std::size_t end) {
        std::vector<Graph::Link>& links = blocks[begin / blockSize];
        for (std::size_t item = begin; item < end; ++item)
            find(static_cast<std::uint32_t>(item), links);
        checkLinkCount(2 * static_cast<double>(total += links.size()), remedy);
    });

    std::vector<Graph::Link> links;
    links.reserve(total);
    for (std::vector<Graph::Link>& block : blocks) {
        links.insert(links.end(), block.begin(), block.end());
        block = std::vector<Graph::Link>();
    }
    return links;
}

Graph linkPoints(const DistinctPlaces& distinct, std::span<const Graph::Link> placeLinks) {
    const auto sizeOf = [&](std::size_t place) { return static_cast<double>(distinct.pointsAt(place).size()); };
    double count = 0;
    for (std::size_t place = 0; place < distinct.places().size(); ++place)
        count += sizeOf(place) * (sizeOf(place) - 1);
    for (const auto [from, to] : placeLinks)
        count += 2 * sizeOf(from) * sizeOf(to);
    checkLinkCount(count,
                   message("Points at one place are all neighbours of one another: merge them into one row a place."));

    std::vector<Graph::Link> links;
    links.reserve(static_cast<std::size_t>(count / 2));
    const auto linkAll = [&](std::size_t from, std::size_t to) {
        for (const std::uint32_t a : distinct.pointsAt(from))
            for (const std::uint32_t b : distinct.pointsAt(to))
                if (from != to || a < b)
                    links.push_back({a, b});
    };
    for (std::size_t place = 0; place < distinct.places().size(); ++place)
        linkAll(place, place);
    for (const auto [from, to] : placeLinks)
        linkAll(from, to);
    return {distinct.pointCount(), links};
}

} // namespace clusterscope
