#include "methods/shared/indexes/box_index.h"

#include "methods/shared/geometry/geos.h"

#include <array>

namespace clusterscope {
namespace {

geos::Geometry diagonalOf(const Box& box) {
    return geos::fromLine(std::array{Point{box.xMin, box.yMin}, Point{box.xMax, box.yMax}});
}

} // namespace

struct BoxIndex::Tree {
    Tree() = default;
    Tree(const Tree&) = delete;
    Tree& operator=(const Tree&) = delete;
    ~Tree() { GEOSSTRtree_destroy_r(geos::context(), handle); }

    GEOSSTRtree* handle = GEOSSTRtree_create_r(geos::context(), 10);
};

BoxIndex::BoxIndex(std::vector<Box> boxes) : mBoxes(std::move(boxes)), mTree(std::make_unique<Tree>()) {
    for (Box& box : mBoxes)
        if (!box.isEmpty())
            GEOSSTRtree_insert_r(geos::context(), mTree->handle, diagonalOf(box).get(), &box);
    // GEOS builds the tree at the first query, which must not be left to several threads.
    std::vector<std::uint32_t> found;
    meeting({0, 0, 0, 0}, found);
}

BoxIndex::~BoxIndex() = default;

void BoxIndex::meeting(const Box& box, std::vector<std::uint32_t>& found) const {
    found.clear();
    if (box.isEmpty())
        return;
    struct Query {
        const Box* first;
        std::vector<std::uint32_t>& found;
    } query{mBoxes.data(), found};
    const auto collect = [](void* item, void* data) {
        const Query& asked = *static_cast<Query*>(data);
        asked.found.push_back(static_cast<std::uint32_t>(static_cast<const Box*>(item) - asked.first));
    };
    GEOSSTRtree_query_r(geos::context(), mTree->handle, diagonalOf(box).get(), collect, &query);
}

} // namespace clusterscope
