#include "processing/shared/areas/count_parameters.h"

namespace clusterscope {
namespace {

/// Makes it optional, and advanced where the dialog has a scan's settings or a field of values to show as well.
template <typename Value>
Input<Value> lessUsual(const Input<Value>& input, CountOptions options) {
    const bool isScan = options.controls && options.binning != TimeBinning::OnRequest;
    return isScan || options.orValues ? input.optional().advanced() : input.optional();
}

} // namespace

void CountInputs::declareFields(ParameterSchema& schema, CountOptions options) {
    const bool countsRows = options.binning == TimeBinning::Always;
    cases = schema.fields("CASES", tr("Cases")).section(Section::Data).namesTheRun(1);
    if (!options.orValues)
        cases.unless(countsRows ? tr("or a table of cases, or a feature for each case") : tr("or a table of cases"));
    cases.optional().help(
        countsRows ? tr("The field with the cases. If empty and there is no table, each feature is one case.")
                   : tr("The field with the cases. Several fields are strata, such as age groups."));
    population =
        schema.fields("POPULATION", tr("Population")).section(Section::Data).suggests(ColumnMeaning::Population);
    if (options.binning == TimeBinning::Never)
        population.unless(tr("or a table, or expected cases"));
    population.optional().help(
        tr("People or person-time at risk. With strata, one field for each field of cases, in the same order."));
    expected = schema.field("EXPECTED", tr("Expected cases"))
                   .optional()
                   .section(Section::MoreData)
                   .help(tr("Instead of the population. Used as given."));
    if (options.controls || options.orValues)
        expected.advanced();
    if (options.controls) {
        controls = schema.field("CONTROLS", tr("Controls"))
                       .optional()
                       .advanced()
                       .section(Section::MoreData)
                       .help(tr("For the Bernoulli model: those who are not cases."));
    }
    names.declare(schema);
    lessUsual(names.id, options).unless(tr("needed with a table"));
}

void CountInputs::declareTables(ParameterSchema& schema, CountOptions options) {
    casesTable =
        lessUsual(tables.holding(schema.layer("CASES_TABLE", tr("Table of cases"), LayerKind::Table)), options)
            .section(Section::Data)
            .namesTheRun(4)
            .help(tr("Instead of fields: a table, CSV file or spreadsheet. Columns that are not named below are "
                     "recognised, and the report says what was taken for what."));
    populationTable =
        lessUsual(tables.holding(schema.layer("POPULATION_TABLE", tr("Table of population"), LayerKind::Table)),
                  options)
            .section(Section::Data)
            .help(tr("Laid out like the table of cases. Not needed if that one holds the population too."));
    const auto column = [&](const QString& name, const QString& label, const QString& inPanel, const QString& help) {
        return schema.text(name, label)
            .optional()
            .advanced()
            .section(Section::TableColumns)
            .inPanel(inPanel)
            .help(help);
    };
    idColumn = column("TABLE_ID_FIELD", tr("Tables: ID column"), tr("ID column"),
                      tr("If empty, the column named as the area ID field, or else the first."));
    casesColumn = column("TABLE_CASES", tr("Tables: cases column"), tr("Cases column"),
                         tr("Several, separated by commas, are strata. If empty, they are recognised."));
    populationColumn =
        column("TABLE_POPULATION", tr("Tables: population column"), tr("Population column"),
               tr("In the table of population, or else in that of cases. Several, separated by commas, are strata."));
    expectedColumn = column("TABLE_EXPECTED", tr("Tables: expected cases column"), tr("Expected cases column"),
                            tr("Instead of the population. Used as given."));
    if (options.controls)
        controlsColumn = column("TABLE_CONTROLS", tr("Tables: controls column"), tr("Controls column"),
                                tr("For the Bernoulli model."));
    strata = schema.text("STRATA_FIELDS", tr("Strata columns"))
                 .optional()
                 .advanced()
                 .section(Section::MoreData)
                 .help(tr("For a long table with a row for each area and stratum: the columns to standardise for, such "
                          "as age,sex."));
    rowIsCase = schema.flag("ROW_IS_CASE", tr("Each row of the table of cases is one case"), false)
                    .advanced()
                    .section(Section::TableColumns)
                    .onlyWith(casesTable.isGiven())
                    .help(tr("For a list of cases, whose other columns are not counts."));
    missing = schema
                  .choice("MISSING", tr("An area without a count of cases"), {tr("Is left out"), tr("Has no cases")},
                          options.binning == TimeBinning::Chosen ? Missing::HasNoCases : Missing::IsLeftOut)
                  .advanced()
                  .section(Section::MoreData)
                  .help(tr("For an empty cell, a dash or an area without a row. Many tables list only the areas that "
                           "have cases."));
    suppressed =
        schema.choice<Suppressed>("SUPPRESSED", tr("A suppressed count"), {tr("Stops the run"), tr("Is missing")})
            .advanced()
            .section(Section::MoreData)
            .help(
                tr("Such as <5, or any other cell that is no number. Its area is left out, and the verdict says so."));
    runningTotals = schema
                        .choice<RunningTotalsRule>("CUMULATIVE", tr("Cases that never fall over time"),
                                                   {tr("Stop the run"), tr("Are running totals"), tr("Are new cases")})
                        .advanced()
                        .section(Section::MoreData)
                        .help(tr("Of running totals, the rise from each time to the next is taken."));
}

void CountInputs::declareReferenceRates(ParameterSchema& schema) {
    referenceRates =
        schema.text("REFERENCE_RATES", tr("Reference rates"))
            .optional()
            .advanced()
            .section(Section::ReferenceRates)
            .changesData()
            .help(tr(
                "Rates from outside the study, such as national ones: one for each stratum of the population, in its "
                "order, separated by commas. If empty, the rates of all areas and periods together are used."));
    referenceTable =
        tables.holding(schema.layer("REFERENCE_TABLE", tr("Table of reference rates"), LayerKind::Table))
            .optional()
            .advanced()
            .section(Section::ReferenceRates)
            .changesData()
            .help(
                tr("Instead of that list: a row for each stratum, with its name first (or the strata columns) and its "
                   "rate last (or in a column called rate)."));
    referencePer = schema.number("REFERENCE_PER", tr("Reference rates are per"), 1)
                       .positive()
                       .advanced()
                       .section(Section::ReferenceRates)
                       .changesData()
                       .onlyWith(anyGiven({referenceRates, referenceTable}))
                       .help(tr("100000 for rates per 100,000 people."));
    makeRivals({referenceRates, referenceTable});
}

void CountInputs::relate() const {
    const Condition hasTable = anyGiven({casesTable, populationTable});
    cases.onlyWith(!anyGiven({casesTable, casePoints}));
    casePoints.onlyWith(!casesTable.isGiven());
    population.onlyWith(!anyGiven({populationTable, populationColumn}));
    expected.onlyWith(!anyGiven({populationTable, expectedColumn}));
    makeRivals({population, expected});
    // A time that need not be named may still be found in a long layer, whose rows the IDs group.
    names.id.onlyWith(hasTable || anyGiven({periods.field, strata}) || periods.binning == TimeBinning::Chosen);
    allOnlyWith(hasTable, {idColumn, populationColumn, expectedColumn});
    allOnlyWith(anyGiven({casesTable, casePoints}), {casesColumn, controlsColumn});
    runningTotals.onlyWith(periods.areTimed());
    tables.dateOrder.onlyWith(periods.areTimed() || hasTable || casePoints.isGiven());

    idColumn.namesColumnsOf({casesTable, casePoints, populationTable});
    casesColumn.namesColumnsOf({casesTable, casePoints, populationTable}, true);
    controlsColumn.namesColumnsOf({casesTable, casePoints, populationTable});
    populationColumn.namesColumnsOf({populationTable, casesTable}, true);
    expectedColumn.namesColumnsOf({populationTable, casesTable});
}

void CountInputs::declare(ParameterSchema& schema, CountOptions options) {
    if (options.casePoints && !options.orValues)
        declareCasePoints(schema);
    declareFields(schema, options);
    declareTables(schema, options);
    periods.declare(schema, options.binning);
    declareReferenceRates(schema);
    tables.declare(schema, anyGiven({casesTable, populationTable, referenceTable}));
    if (options.casePoints && options.orValues) {
        declareCasePoints(schema);
        casePoints.advanced();
    }
    relate();
    for (const Input<QString>& columns : {strata, periods.field})
        columns.namesColumnsOf({casesTable, casePoints, schema.mainLayer()}, true);
}

void CountInputs::declareStandardPopulation(ParameterSchema& schema) {
    standardPopulation = schema.text("STANDARD_POPULATION", tr("Standard population"))
                             .optional()
                             .advanced()
                             .section(Section::Rates)
                             .changesData()
                             .help(tr("For the directly standardised rate: the people in each stratum, in the "
                                      "population's order, separated by commas. If empty, those of the whole map."));
    standardTable =
        tables.holding(schema.layer("STANDARD_TABLE", tr("Table of the standard population"), LayerKind::Table))
            .optional()
            .advanced()
            .section(Section::Rates)
            .changesData()
            .help(tr("Instead of that list: a row for each stratum, with its name first (or the strata columns) and "
                     "its people last (or in a column called population)."));
    makeRivals({standardPopulation, standardTable});
    tables.alsoReadsFilesWith(standardTable.isGiven());
}

void CountInputs::declareCasePoints(ParameterSchema& schema) {
    casePoints =
        schema.layer("CASE_POINTS", tr("Case points"), LayerKind::Points)
            .optional()
            .section(Section::Data)
            .namesTheRun(5)
            .help(tr("Instead of fields or a table: each point is a case, or as many as the cases column says. The "
                     "time and strata columns are then its fields."));
}

} // namespace clusterscope
