#pragma once

#include "methods/shared/geometry/segments.h"
#include "methods/shared/indexes/box_index.h"

namespace clusterscope {

/// Finds segments by their boxes.
template <typename Segments>
BoxIndex indexOfSegments(const Segments& segments) {
    std::vector<Box> boxes;
    boxes.reserve(segments.size());
    for (const Segment& segment : segments)
        boxes.push_back(boundsOf(segment));
    return BoxIndex(std::move(boxes));
}

} // namespace clusterscope
