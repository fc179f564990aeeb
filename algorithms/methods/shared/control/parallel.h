#pragma once

#include "methods/shared/control/progress.h"

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

// oneTBB is included by source files only: its headers do not survive Qt's "emit" macro.
namespace clusterscope {

/// Calls body(begin, end) on all threads for consecutive blocks that cover 0 to `count`, reporting and checking for a
/// cancel between them. The blocks do not depend on the number of threads, so neither do sums kept for each block.
void parallelBlocks(std::size_t count, std::size_t blockSize, const Progress& progress,
                    const std::function<void(std::size_t, std::size_t)>& body);

/// Calls body(index) on all threads, for items that each take microseconds or more.
void parallelFor(std::size_t count, const Progress& progress, const std::function<void(std::size_t)>& body);

/// `length` sums, to which add(begin, end, sums) contributes each block. They are added in the blocks' order.
std::vector<double> sumOverBlocks(std::size_t count, std::size_t blockSize, std::size_t length,
                                  const Progress& progress,
                                  const std::function<void(std::size_t, std::size_t, std::span<double>)>& add);

/// Runs `work` on this thread, with at most that many in all for its loops; 0 or less is no limit.
void withThreads(int threads, const std::function<void()>& work);

} // namespace clusterscope
