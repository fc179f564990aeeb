#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace clusterscope {

/// Disjoint sets of dense indices, with path halving and no recursion.
class UnionFind {
public:
    explicit UnionFind(std::size_t size) : mParent(size) { std::iota(mParent.begin(), mParent.end(), 0U); }

    /// Adds a set of one new item, which it returns.
    std::uint32_t add() { return mParent.emplace_back(static_cast<std::uint32_t>(mParent.size())); }

    std::uint32_t find(std::uint32_t item) {
        while (mParent[item] != item)
            item = mParent[item] = mParent[mParent[item]];
        return item;
    }

    /// Joins two sets. Returns the root of the union, which is its smallest member.
    std::uint32_t unite(std::uint32_t a, std::uint32_t b) {
        a = find(a);
        b = find(b);
        return a < b ? mParent[b] = a : mParent[a] = b;
    }

private:
    std::vector<std::uint32_t> mParent;
};

} // namespace clusterscope
