#pragma once

#include "methods/shared/geometry/geometry.h"

#include <cstdint>
#include <memory>

namespace clusterscope {

/// Finds the boxes that meet a box, in GEOS's packed R-tree. Queries may run on several threads.
class BoxIndex {
public:
    /// Empty boxes are never found.
    explicit BoxIndex(std::vector<Box> boxes);
    ~BoxIndex();

    const Box& operator[](std::size_t index) const { return mBoxes[index]; }
    /// Fills `found` with the indices of the boxes that have a point in common with `box`, in no order.
    void meeting(const Box& box, std::vector<std::uint32_t>& found) const;

private:
    struct Tree;
    std::vector<Box> mBoxes;
    std::unique_ptr<Tree> mTree;
};

} // namespace clusterscope
