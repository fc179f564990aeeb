#pragma once

#include "io/areas/counts.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// A row of a line list that has a date in the study. Each number is noIndex where it is not known.
struct ListedCase {
    std::uint32_t area = noIndex;
    std::uint32_t week = 0;
    std::uint32_t ageBand = noIndex;
    std::uint32_t sex = noIndex;
    bool hasDied = false;
};

/// Who the cases are, and what became of them.
struct CaseTraits {
    std::vector<ListedCase> cases;
    /// Each is empty without its column. The bands are from the youngest.
    QStringList ageBands;
    QStringList sexes;
    /// How many cases have an outcome. There is no number without that column.
    std::optional<double> knownOutcomes;
};

/// The parameters that name the columns of outcome, age and sex.
struct TraitInputs {
    /// The columns are of the first of the `lists` that is given.
    void declare(ParameterSchema& schema, std::initializer_list<Handle> lists);
    CaseTraits read(const Run& run, const CaseRows& rows) const;

    Input<QString> outcome;
    Input<QString> deathValues;
    Input<QString> age;
    Input<QString> sex;
};

} // namespace clusterscope
