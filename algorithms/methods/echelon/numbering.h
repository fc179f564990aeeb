#pragma once

#include "methods/echelon/echelon.h"

namespace clusterscope {

/// Makes a tree from arcs with `top`, `bottom`, `parent` and `cells`, in which every child comes before its parent.
/// Equally high echelons are numbered by their place and shape, so the table does not depend on the order of the arcs.
EchelonTree numberEchelons(std::vector<Echelon> arcs, std::vector<std::uint32_t> arcOfCell, const Progress& progress);

} // namespace clusterscope
