#pragma once

#include <tbb/enumerable_thread_specific.h>

// On Windows that brings in windows.h, which makes macros of these words.
#undef near
#undef far
#undef small

namespace clusterscope {

/// One for each thread that asks for its local().
template <typename Value>
using PerThread = tbb::enumerable_thread_specific<Value>;

} // namespace clusterscope
