#pragma once

#include "processing/shared/areas/area_names.h"
#include "processing/shared/areas/period_parameters.h"
#include "processing/shared/privacy/privacy_inputs.h"
#include "processing/shared/tables/table_parameters.h"

namespace clusterscope {

struct CountOptions {
    /// Offers controls, and makes room for a model's settings by moving the tables under Advanced.
    bool controls = false;
    TimeBinning binning = TimeBinning::Never;
    /// Whether a field of values may stand in for the cases, which moves the tables under Advanced too.
    bool orValues = false;
    /// Offers a layer of case points: first, or with `orValues` last and under Advanced.
    bool casePoints = false;
    /// Offers only a table of cases, and what it takes to read it.
    bool tableAlone = false;
    /// Offers only what a list with a row for each case needs. The counts then come with their rows.
    bool lineList = false;
};

/// What a model compares the cases with.
enum class Baseline {
    /// It takes expected counts: given, or from the population, or else from cases plus controls. Where the time is
    /// binned there may be none.
    Expected,
    /// It takes expected counts, but there may always be none.
    Any,
    /// It takes controls: given, or the population less the cases.
    Controls,
    /// It takes nothing. A population that was given is ignored, with a warning.
    None,
    /// It takes nothing, and where no cases are named each row of the layer is one.
    Observations,
};

/// How a method keeps counts by area and period from growing too large for it.
struct CountSizing {
    /// Unless it is zero, a list of single cases at more points than this is gathered into this many zones.
    std::size_t mostAddresses = 0;
    /// See CountRequest::checkSize.
    std::function<void(std::size_t, std::size_t)> check;
};

/// The parameters that say where the counts are: fields of the main layer, wide and long tables, case points, strata,
/// periods and reference rates. It must stay where it is once it is declared.
struct CountInputs {
    /// Declares all but the standard population and `privacy`, which the algorithm declares with its report.
    void declare(ParameterSchema& schema, CountOptions options = {});
    void declareStandardPopulation(ParameterSchema& schema);

    /// `places` is the main layer's geometry, by which the rows of a long layer are grouped. With `keepsStrata` the
    /// strata of the cases become the parts of the counts.
    CountData read(Run& run, const AreaSet& places, Baseline baseline = Baseline::Expected, bool keepsStrata = false,
                   const CountSizing& sizing = {}) const;
    /// The names in the table of cases that match no area, however many they are.
    PlaceReview reviewNames(Run& run) const;

    Input<QStringList> cases;
    Input<QStringList> population;
    Input<QString> expected;
    Input<QString> controls;
    Input<QStringList> covariates;
    AreaNameInputs names;

    Input<Source> casePoints;
    Input<Source> casesTable;
    Input<Source> populationTable;
    Input<QStringList> withinFields;
    Input<Source> placeNames;
    Input<QString> idColumn;
    Input<QString> populationIdColumn;
    Input<QString> casesColumn;
    Input<QString> populationColumn;
    Input<QString> expectedColumn;
    Input<QString> controlsColumn;
    Input<QString> strata;
    /// A column whose values are kept apart as strata are. An algorithm that has it declares it itself.
    Input<QString> group;
    Input<MissingRule> missing;
    Input<SuppressedRule> suppressed;
    Input<RepeatedRowsRule> repeatedRows;
    Input<NegativesRule> negatives;
    Input<RunningTotalsRule> runningTotals;
    PeriodInputs periods;

    Input<QString> referenceRates;
    Input<Source> referenceTable;
    Input<double> referencePer;
    Input<QString> standardPopulation;
    Input<Source> standardTable;

    bool isLineList = false;
    TableInputs tables;
    PrivacyInputs privacy;

private:
    void declareCasePoints(ParameterSchema& schema);
    void declareFields(ParameterSchema& schema, CountOptions options);
    void declareTables(ParameterSchema& schema, CountOptions options);
    void declareColumns(ParameterSchema& schema, CountOptions options);
    void declareRules(ParameterSchema& schema, CountOptions options);
    void declareReferenceRates(ParameterSchema& schema);
    /// Gives those parameters that depend on later ones their conditions and their tables.
    void relate() const;
};

} // namespace clusterscope
