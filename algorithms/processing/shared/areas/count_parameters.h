#pragma once

#include "io/areas/counts.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

enum class TimeBinning {
    /// Each distinct time is a period.
    Never,
    /// Offers START, END, TIME_STEP and TIME_UNIT.
    OnRequest,
    /// The same, but needs a time, and accepts cases alone.
    Always,
    /// Needs a time, and chooses the length of a period unless it is given. An area without a count has no cases.
    Chosen,
    /// As Never, for an algorithm that adds the periods up.
    Summed,
};

struct CountOptions {
    /// Offers CONTROLS and TABLE_CONTROLS, and makes room for a model's settings by moving the tables under Advanced.
    bool controls = false;
    TimeBinning binning = TimeBinning::Never;
    /// Whether FIELD may stand in for the cases, which moves the tables under Advanced too.
    bool orValues = false;
};

/// Declares everything that says where the counts are: fields of INPUT, wide and long tables, strata, periods and
/// reference rates, with ID_FIELD and NAME_FIELD.
void declareCounts(ParameterSchema& schema, CountOptions options = {});

/// CASE_POINTS.
Declared declareCasePoints(ParameterSchema& schema);

/// The periods that declareCounts() asks for.
TimeOptions readTimeOptions(const Run& run);

/// TIME_FIELD, or else the one field of `source` that holds times.
QString timeFieldOf(const Run& run, const Source& source);

/// What a model compares the cases with.
enum class Baseline {
    /// Expected counts: given, or from the population, or else from cases plus controls. Where the time is binned there
    /// may be none.
    Expected,
    /// The same, but there may always be none.
    Any,
    /// Controls: given, or the population less the cases.
    Controls,
    /// Nothing. A population that was given is ignored, with a warning.
    None,
    /// The same, and where no cases are named each row of the layer is one.
    Observations,
};

/// Reads what declareCounts() declared, and CASE_POINTS and a standard population if the dialog has them. `places` is
/// INPUT's geometry, by which the rows of a long layer are grouped. With `keepsStrata` the strata of the cases become
/// the parts of the counts.
CountData readCounts(Run& run, const AreaSet& places, Baseline baseline = Baseline::Expected, bool keepsStrata = false);

} // namespace clusterscope
