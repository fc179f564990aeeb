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

/// What an algorithm can be told of the rows of a layer, and has been.
struct CaseFieldUses {
    /// The parameters that take a field which marks the cases, and one which counts them. Each is empty if there is
    /// none.
    QString labelParameter;
    QString countParameter;
    /// Whether the user has given such a field, or said that each row is one case.
    bool isSettled = false;
    /// The fields that have a role already, or of which every value counts.
    QStringList settledFields;
};

/// Asks where every row would be taken for one case, though a field seems to say otherwise.
void askAboutCaseFields(const Source& source, const CaseFieldUses& uses, const Progress& progress);

} // namespace clusterscope
