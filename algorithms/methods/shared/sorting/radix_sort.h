#pragma once

#include "methods/shared/control/progress.h"

#include <boost/core/noinit_adaptor.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace clusterscope {

/// A vector that leaves new elements unset, so that the threads which fill it also share the cost of its pages.
template <typename T>
using UnsetVector = std::vector<T, boost::noinit_adaptor<std::allocator<T>>>;

/// Items in a block of a pass that spends nanoseconds on each.
inline constexpr std::size_t lightBlock = 1 << 16;

struct SortedKeys {
    /// Ascending, with capacity for `spare` more.
    UnsetVector<std::uint64_t> keys;
    /// The item that each key came from. Equal keys keep their items' order.
    UnsetVector<std::uint32_t> order;

    static constexpr std::size_t spare = 16;
};

/// Writes the keys of consecutive items, starting with the item given.
using KeyWriter = std::function<void(std::size_t, std::span<std::uint64_t>)>;

/// Radix sort of `count` items by keys under `keyLimit`, on all threads. Keys are asked for twice rather than stored
/// twice. Many equal keys make it faster, not slower.
SortedKeys sortByKey(std::size_t count, std::uint64_t keyLimit, const KeyWriter& writeKeys, const Progress& progress);

/// The same, from a function that gives one item's key.
template <typename KeyOf>
SortedKeys sortItems(std::size_t count, std::uint64_t keyLimit, const Progress& progress, const KeyOf& keyOf) {
    const auto writeKeys = [&](std::size_t first, std::span<std::uint64_t> keys) {
        for (std::size_t i = 0; i < keys.size(); ++i)
            keys[i] = keyOf(first + i);
    };
    return sortByKey(count, keyLimit, writeKeys, progress);
}

} // namespace clusterscope
