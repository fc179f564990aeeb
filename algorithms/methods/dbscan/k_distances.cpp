#include "methods/dbscan/dbscan.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/sorting/radix_sort.h"

#include <mutex>

namespace clusterscope {

std::vector<double> sortedKDistances(std::span<const Point> points, int k, std::size_t atMost,
                                     const Progress& progress) {
    const auto wanted = static_cast<std::size_t>(k);
    if (k < 1 || points.size() < wanted)
        return {};

    // The k nearest of all are among the k nearest of each block. Small trees are built on all threads, in little
    // memory, and between them a cancel is noticed.
    std::vector<std::vector<double>> nearest(std::min(points.size(), atMost));
    std::mutex merging;
    parallelBlocks(points.size(), 2 * lightBlock, progress, [&](std::size_t begin, std::size_t end) {
        const PointIndex index(points.subspan(begin, end - begin));
        std::vector<PointIndex::Match> matches;
        for (std::size_t i = 0; i < nearest.size(); ++i) {
            progress.check();
            index.nearest(points[i * points.size() / nearest.size()], wanted, matches);
            const std::scoped_lock lock(merging);
            std::vector<double>& squares = nearest[i];
            for (const PointIndex::Match& match : matches)
                squares.push_back(match.squaredDistance);
            std::ranges::inplace_merge(squares, squares.end() - std::ssize(matches));
            squares.resize(std::min(squares.size(), wanted));
        }
    });

    std::vector<double> distances(nearest.size());
    std::ranges::transform(nearest, distances.begin(), [](const auto& squares) { return std::sqrt(squares.back()); });
    std::ranges::sort(distances);
    return distances;
}

} // namespace clusterscope
