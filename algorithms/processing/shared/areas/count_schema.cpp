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
    if (options.lineList) {
        names.declare(schema);
        names.name.advanced();
        population = schema.fields("POPULATION", tr("Population"))
                         .optional()
                         .section(Section::Data)
                         .suggests(ColumnMeaning::Population)
                         .help(tr("The people of each area, for attack rates."));
        return;
    }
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
    covariates =
        schema.fields("COVARIATES", tr("Covariates to allow for"))
            .optional()
            .advanced()
            .section(Section::Data)
            .help(tr("Fields of the areas, such as deprivation. A Poisson regression adjusts the expected cases "
                     "for them. A field of text is taken as categories."));
    names.declare(schema);
    lessUsual(names.id, options).unless(tr("needed with a table"));
}

void CountInputs::declareTables(ParameterSchema& schema, CountOptions options) {
    casesTable = schema.layer("CASES_TABLE", tr("Table of cases"), LayerKind::Table)
                     .holdsTable()
                     .section(Section::Data)
                     .namesTheRun(4)
                     .help(tr("A table, CSV file or spreadsheet of counts, or a list of cases. The run asks about "
                              "whatever it leaves open."));
    if (!options.tableAlone) {
        lessUsual(casesTable, options);
        populationTable =
            lessUsual(schema.layer("POPULATION_TABLE", tr("Table of population"), LayerKind::Table), options)
                .holdsTable()
                .section(Section::Data)
                .help(tr("Laid out like the table of cases. Not needed if that one holds the population too."));
    }
    withinFields = schema.fields("WITHIN_FIELD", tr("Larger area of each"))
                       .optional()
                       .advanced()
                       .section(Section::TableColumns)
                       .help(tr("Where names repeat, as chiefdoms do in different districts: the fields that come "
                                "before the area ID in its key."));
    const Handle parts =
        schema
            .choice<AreaParts>("AREA_PARTS", tr("Polygons with the same ID"),
                               {tr("Stop the run"), tr("Are parts of one area, whose numbers are added up"),
                                tr("Are parts of one area, and each has the numbers of the whole")})
            .advanced()
            .section(Section::TableColumns)
            .onlyWith(names.id.isGiven())
            .help(tr("For an area that is drawn in pieces, or to make districts of a map of smaller areas."));
    schema.areaParts = {parts, withinFields, names.id};
    placeNames = schema.layer("PLACE_NAMES", tr("Reviewed place names"), LayerKind::Table)
                     .optional()
                     .advanced()
                     .holdsTable()
                     .section(Section::TableColumns)
                     .help(tr("The table that Match place names makes, with its column “area” filled in."));
}

void CountInputs::declareColumns(ParameterSchema& schema, CountOptions options) {
    const auto column = [&](const QString& name, const QString& label, const QString& inPanel, const QString& help) {
        return schema.text(name, label)
            .optional()
            .advanced()
            .section(Section::TableColumns)
            .inPanel(inPanel)
            .help(help);
    };
    idColumn = column("TABLE_ID_FIELD", tr("Tables: ID column"), tr("ID column"),
                      tr("Several, separated by commas, are a key with the larger area first. If empty, it is "
                         "recognised by its values."));
    if (!options.lineList)
        casesColumn = column("TABLE_CASES", tr("Tables: cases column"), tr("Cases column"),
                             tr("Several, separated by commas, are strata. If empty, they are recognised."));
    if (options.tableAlone)
        return;
    populationIdColumn =
        column("POPULATION_ID_FIELD", tr("Tables: ID column of the population"), tr("ID column of the population"),
               tr("If empty, that of the cases if this table has it too, or else it is recognised."));
    populationColumn =
        column("TABLE_POPULATION", tr("Tables: population column"), tr("Population column"),
               tr("In the table of population, or else in that of cases. Several, separated by commas, are strata."));
    if (!options.lineList)
        expectedColumn = column("TABLE_EXPECTED", tr("Tables: expected cases column"), tr("Expected cases column"),
                                tr("Instead of the population. Used as given."));
    if (options.controls)
        controlsColumn = column("TABLE_CONTROLS", tr("Tables: controls column"), tr("Controls column"),
                                tr("For the Bernoulli model."));
    if (!options.lineList)
        strata =
            schema.text("STRATA_FIELDS", tr("Strata columns"))
                .optional()
                .advanced()
                .section(Section::MoreData)
                .help(tr("For a long table or a list: the columns to standardise for, such as age,sex. Ages in years "
                         "go into the population's bands."));
    declareSheet(schema, "POPULATION_SHEET", tr("Sheet of the population"), {populationTable})
        .onlyWith(populationTable.isGiven());
    schema.text("POPULATION_FILTER", tr("Only rows of the population where"))
        .optional()
        .advanced()
        .section(Section::MoreData)
        .filtersRowsOf({populationTable})
        .onlyWith(populationTable.isGiven())
        .help(tr("An SQL condition on the table of population, such as year = 2020."));
}

void CountInputs::declareRules(ParameterSchema& schema, CountOptions options) {
    const auto rule = [&]<typename Rule>(Input<Rule>& input, const QString& name, const QString& label,
                                         const QStringList& choices, const QString& help) {
        input = schema.choice<Rule>(name, label, choices).advanced().section(Section::MoreData).help(help);
    };
    if (!options.lineList) {
        rule(missing, "MISSING", tr("An area without a count of cases"),
             {tr("Is left out"), tr("Has no cases"), tr("Is left out, with any other cases of it")},
             tr("For an empty cell, a dash or an area without a row. Many tables list only the areas that have cases. "
                "The "
                "first choice asks before it loses the cases in an area's other cells."));
        rule(suppressed, "SUPPRESSED", tr("A suppressed count"),
             {tr("Stops the run"), tr("Is missing"), tr("Counts as none")},
             tr("Such as <5, or any other cell that is no number. If it is missing its area is left out. The verdict "
                "says "
                "so."));
        rule(runningTotals, "CUMULATIVE", tr("Cases that never fall over time"),
             {tr("Stop the run"), tr("Are running totals"), tr("Are new cases")},
             tr("Of running totals, the rise from each time to the next is taken."));
        rule(negatives, "NEGATIVE_COUNTS", tr("Negative counts"),
             {tr("Stop the run"), tr("Correct earlier counts"), tr("Are left out")},
             tr("A correction is taken off the latest counts before it, so that the total is the published one."));
    }
    rule(repeatedRows, "REPEATED_ROWS", tr("Rows that repeat another"),
         {tr("Stop the run"), tr("Are added up"), tr("Replace it")},
         tr("For rows of the table of cases that agree in all but their counts, or that list one case twice."));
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
        schema.layer("REFERENCE_TABLE", tr("Table of reference rates"), LayerKind::Table)
            .holdsTable()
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
    names.id.onlyWith(hasTable || anyGiven({periods.field, strata}) || periods.binning == TimeBinning::Chosen ||
                      isLineList);
    allOnlyWith(hasTable, {idColumn, withinFields, placeNames, populationColumn, expectedColumn});
    populationIdColumn.onlyWith(populationTable.isGiven());
    allOnlyWith(anyGiven({casesTable, casePoints}), {casesColumn, controlsColumn});
    tables.dateOrder.onlyWith(periods.areTimed() || hasTable || casePoints.isGiven());

    idColumn.namesColumnsOf({casesTable, casePoints, populationTable}, true);
    populationIdColumn.namesColumnsOf({populationTable}, true);
    casesColumn.namesColumnsOf({casesTable, casePoints, populationTable}, true);
    controlsColumn.namesColumnsOf({casesTable, casePoints, populationTable});
    populationColumn.namesColumnsOf({populationTable, casesTable}, true);
    expectedColumn.namesColumnsOf({populationTable, casesTable});
}

void CountInputs::declare(ParameterSchema& schema, CountOptions options) {
    isLineList = options.lineList;
    if (options.casePoints && !options.orValues)
        declareCasePoints(schema);
    if (options.tableAlone)
        names.declare(schema);
    else
        declareFields(schema, options);
    declareTables(schema, options);
    declareColumns(schema, options);
    declareRules(schema, options);
    if (!options.tableAlone)
        periods.declare(schema, options.binning);
    if (!options.tableAlone && !options.lineList)
        declareReferenceRates(schema);
    // Where each feature may be a case, the main layer may be a list in a file.
    tables.declare(schema, anyGiven({casesTable, populationTable, referenceTable}) ||
                               options.binning == TimeBinning::Always || options.lineList);
    if (options.casePoints && options.orValues) {
        declareCasePoints(schema);
        casePoints.advanced();
    }
    declareSheet(schema, "SHEET", tr("Sheet of the cases"), {casesTable, schema.mainLayer()});
    schema.declareFilter({casesTable, casePoints, schema.mainLayer()});
    schema.declareCaseRows(options.lineList);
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
        schema.layer("STANDARD_TABLE", tr("Table of the standard population"), LayerKind::Table)
            .holdsTable()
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
