#pragma once

#include "io/layers/point_reader.h"

namespace clusterscope {

/// For each point, the cases and the controls that it stands for.
struct CaseCounts {
    std::vector<std::size_t> cases;
    std::vector<std::size_t> controls;
};

/// Points with `value` in the field are cases, and those with another are controls. Without a value the field must
/// plainly say which are which, as 1 and 0 or "case" and "control" do.
CaseCounts readCaseLabels(const PointSet& points, const QString& field, const QString& value, Log& log);

/// A field of whole numbers of people. A point without a value has none.
std::vector<std::size_t> readHeadCounts(const PointSet& points, const QString& field, Log& log);

/// Puts it in the verdict if every point is taken for one case though a field seems to say otherwise.
void doubtUnusedCaseFields(const PointSet& points, Log& log, bool offersCaseField = true);

} // namespace clusterscope
