#include "methods/neighbours/link_collector.h"

#include "methods/shared/control/parallel.h"

#include <atomic>

namespace clusterscope {

std::vector<Graph::Link> collectLinks(std::size_t count, const char* remedy, const Progress& progress,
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

} // namespace clusterscope
