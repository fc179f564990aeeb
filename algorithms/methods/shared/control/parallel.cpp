#include "methods/shared/control/parallel.h"

#include "methods/shared/control/errors.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cfenv>

namespace clusterscope {

void parallelBlocks(std::size_t count, std::size_t blockSize, const Progress& progress,
                    const std::function<void(std::size_t, std::size_t)>& body) {
    const std::size_t blocks = (count + blockSize - 1) / blockSize;
    std::atomic<std::size_t> done = 0;
    // Isolation keeps a waiting thread from starting another block of an outer loop on top of its own scratch space.
    tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(std::size_t{0}, blocks, [&](std::size_t block) {
#ifdef FE_PC64_ENV
            // MinGW takes logarithms in the x87 unit, which oneTBB's threads start with fewer digits than others.
            std::fesetenv(FE_PC64_ENV);
#endif
            progress.check();
            body(block * blockSize, std::min(count, (block + 1) * blockSize));
            progress.report(static_cast<double>(++done) / static_cast<double>(blocks));
        });
    });
    // When an outer loop is cancelled oneTBB ends this one early and silently; its results must not be used.
    if (done < blocks)
        throw Cancelled();
}

void parallelFor(std::size_t count, const Progress& progress, const std::function<void(std::size_t)>& body) {
    parallelBlocks(count, 1, progress, [&](std::size_t index, std::size_t) { body(index); });
}

std::vector<double> sumOverBlocks(std::size_t count, std::size_t blockSize, std::size_t length,
                                  const Progress& progress,
                                  const std::function<void(std::size_t, std::size_t, std::span<double>)>& add) {
    std::vector<std::vector<double>> blocks((count + blockSize - 1) / blockSize);
    parallelBlocks(count, blockSize, progress, [&](std::size_t begin, std::size_t end) {
        blocks[begin / blockSize].resize(length);
        add(begin, end, blocks[begin / blockSize]);
    });
    std::vector<double> total(length);
    for (const std::vector<double>& block : blocks)
        std::ranges::transform(total, block, total.begin(), std::plus());
    return total;
}

void withThreads(int threads, const std::function<void()>& work) {
    if (threads > 0)
        tbb::task_arena(threads).execute(work);
    else
        work();
}

} // namespace clusterscope
