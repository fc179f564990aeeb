#pragma once

#include "methods/shared/null_models/relabelling.h"
#include "processing/shared/points/population_parameters.h"

namespace clusterscope {

/// The strata of a run's cases and controls, each a combination of values of STRATA_FIELDS.
class StrataReader {
public:
    static constexpr std::uint32_t unknown = std::numeric_limits<std::uint32_t>::max();

    /// Reads the fields of the main layer, and of any layer of controls. Letter case does not matter.
    StrataReader(const Run& run, const PopulationInputs& inputs);

    /// The stratum of each of these rows of the cases' layer, or of the controls'. It is unknown where a value is
    /// missing.
    std::vector<std::uint32_t> ofCases(std::span<const std::uint32_t> rows) const;
    std::vector<std::uint32_t> ofControls(std::span<const std::uint32_t> rows) const;

    /// Tells of the cases and the controls whose stratum is unknown, and refuses if that is all of either.
    void doubtUnknown(std::span<const std::uint32_t> caseRows, std::span<const std::uint32_t> controlRows) const;
    /// Tells of the strata that lack cases or controls, and refuses if most cases have no control to be compared with.
    void check(const CaseStrata& strata) const;

private:
    const Run& mRun;
    const PopulationInputs& mInputs;
    const Source& mControls;
    std::vector<std::uint32_t> mOfCaseRow;
    std::vector<std::uint32_t> mOfControlRow;
};

/// The fields as a sentence has them: "age" and "sex".
QString strataFieldsText(const Run& run, const PopulationInputs& inputs);

} // namespace clusterscope
