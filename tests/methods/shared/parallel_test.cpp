#include "methods/shared/control/parallel.h"

#include <gtest/gtest.h>

#include <mutex>
#include <set>
#include <thread>

namespace clusterscope::test {
namespace {

TEST(Parallel, KeepsToTheLimitOnThreads) {
    std::mutex guard;
    std::set<std::thread::id> threads;
    clusterscope::withThreads(1, [&] {
        parallelFor(50, {}, [&](std::size_t) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            const std::scoped_lock lock(guard);
            threads.insert(std::this_thread::get_id());
        });
    });
    EXPECT_EQ(threads, std::set{std::this_thread::get_id()});
}

} // namespace
} // namespace clusterscope::test
