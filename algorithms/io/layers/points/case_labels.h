#pragma once

#include "io/layers/points/point_reader.h"

namespace clusterscope {

/// For each point, the cases and the controls that it stands for.
struct CaseCounts {
    std::vector<std::size_t> cases;
    std::vector<std::size_t> controls;
};

/// Points with `value` in the field are cases, and those with another are controls. Without a value the field must
/// plainly say which are which, as 1 and 0 or "case" and "control" do.
CaseCounts readCaseLabels(const PointSet& points, const QString& field, const QString& value, Log& log);

/// A field of whole numbers of people, for each of these rows. A row without a value has none.
std::vector<std::size_t> readHeadCounts(const Source& source, std::span<const std::uint32_t> rows, const QString& field,
                                        Log& log);

/// What an algorithm could do with a field about cases.
struct CaseFieldUses {
    bool hasCaseField = false;
    /// The parameter that takes a count of cases, if there is one.
    QString countParameter;
    /// The field that is already used for groups.
    QString groupField;
};

/// Puts it in the verdict if every row is taken for one case though a field seems to say otherwise.
void doubtUnusedCaseFields(const Source& source, const CaseFieldUses& uses, Log& log);

} // namespace clusterscope
