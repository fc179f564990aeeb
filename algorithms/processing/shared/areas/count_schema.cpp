#include "processing/shared/areas/count_parameters.h"

#include "processing/shared/tables/table_parameters.h"

namespace clusterscope {
namespace {

/// For what is basic, unless the dialog has a scan's settings to show as well.
Declared lessUsual(Declared parameter, CountOptions options) {
    const bool isScan = options.controls && options.binning != TimeBinning::OnRequest;
    return isScan || options.orValues ? parameter.optional().advanced() : parameter.optional();
}

void declareCountFields(ParameterSchema& schema, CountOptions options) {
    const bool countsRows = options.binning == TimeBinning::Always;
    Declared cases = schema.fields("CASES", tr("Cases"));
    if (!options.orValues)
        cases.unless(countsRows ? tr("or a table of cases, or a feature for each case") : tr("or a table of cases"));
    cases.optional().help(
        countsRows ? tr("The field with the cases. If empty and there is no table, each feature is one case.")
                   : tr("The field with the cases. Several fields are strata, such as age groups."));
    Declared population = schema.fields("POPULATION", tr("Population"));
    if (options.binning == TimeBinning::Never)
        population.unless(tr("or a table, or expected cases"));
    population.optional().help(
        tr("People or person-time at risk. With strata, one field for each field of cases, in the same order."));
    Declared expected = schema.field("EXPECTED", tr("Expected cases"));
    expected.optional().help(tr("Instead of the population. Used as given."));
    if (options.controls || options.orValues)
        expected.advanced();
    if (options.controls) {
        schema.field("CONTROLS", tr("Controls"))
            .optional()
            .advanced()
            .help(tr("For the Bernoulli model: those who are not cases."));
    }
    lessUsual(schema.areaNames(), options).unless(tr("needed with a table"));
}

void declareCountTables(ParameterSchema& schema, CountOptions options) {
    lessUsual(schema.layer("CASES_TABLE", tr("Table of cases"), LayerKind::Table).holdsTable(), options)
        .help(tr("Instead of fields: a table, CSV file or spreadsheet. Columns that are not named below are "
                 "recognised, and the report says what was taken for what."));
    lessUsual(schema.layer("POPULATION_TABLE", tr("Table of population"), LayerKind::Table).holdsTable(), options)
        .help(tr("Laid out like the table of cases. Not needed if that one holds the population too."));
    const auto column = [&](const QString& name, const QString& label, const QString& help) {
        schema.text(name, label).optional().advanced().help(help);
    };
    column("TABLE_ID_FIELD", tr("Tables: ID column"),
           tr("If empty, the column named as the area ID field, or else the first."));
    column("TABLE_CASES", tr("Tables: cases column"),
           tr("Several, separated by commas, are strata. If empty, they are recognised."));
    column("TABLE_POPULATION", tr("Tables: population column"),
           tr("In the table of population, or else in that of cases. Several, separated by commas, are strata."));
    column("TABLE_EXPECTED", tr("Tables: expected cases column"), tr("Instead of the population. Used as given."));
    if (options.controls)
        column("TABLE_CONTROLS", tr("Tables: controls column"), tr("For the Bernoulli model."));
    column(
        "STRATA_FIELDS", tr("Strata columns"),
        tr("For a long table with a row for each area and stratum: the columns to standardise for, such as age,sex."));
    schema.flag("ROW_IS_CASE", tr("Each row of the table of cases is one case"), false)
        .advanced()
        .help(tr("For a list of cases, whose other columns are not counts."));
    schema
        .choice("MISSING", tr("An area without a count of cases"), {tr("Is left out"), tr("Has no cases")},
                options.binning == TimeBinning::Chosen ? 1 : 0)
        .advanced()
        .help(
            tr("For an empty cell, a dash or an area without a row. Many tables list only the areas that have cases."));
    schema.choice("SUPPRESSED", tr("A suppressed count"), {tr("Stops the run"), tr("Is missing")})
        .advanced()
        .help(tr("Such as <5, or any other cell that is no number. Its area is left out, and the verdict says so."));
    schema
        .choice("CUMULATIVE", tr("Cases that never fall over time"),
                {tr("Stop the run"), tr("Are running totals"), tr("Are new cases")})
        .advanced()
        .help(tr("Of running totals, the rise from each time to the next is taken."));
}

void declareTimeBins(ParameterSchema& schema, TimeBinning binning) {
    const bool isNeeded = binning != TimeBinning::OnRequest;
    schema.text("TIME_FIELD", tr("Time column"))
        .optional()
        .help(tr("The name of the column with dates, weeks, years or periods: in the table of cases, or else in the "
                 "layer. For two, write year,week.") +
              ' ' +
              (isNeeded ? tr("If empty, it is recognised; columns named as dates are periods.")
                        : tr("If empty, all times are added up.")));
    schema.text("START", tr("Start of the study"))
        .optional()
        .advanced()
        .help(tr("A date such as 2024-01-31, or a year or period. If empty, the first in the data."));
    schema.text("END", tr("End of the study"))
        .optional()
        .advanced()
        .help(tr("The last time that is included. If empty, the last in the data."));
    Declared step =
        schema.integer("TIME_STEP", tr("Length of a period"), binning == TimeBinning::Always ? 1 : QVariant());
    step.between(1, 1'000'000)
        .help(tr("Periods are counted back from the end, so only the first can be shorter. None is shorter than the "
                 "step between the times in the data.") +
              (!isNeeded                        ? ' ' + tr("If empty, each time is a period.")
               : binning == TimeBinning::Chosen ? ' ' + tr("If empty, a length that gives 12 to 40 periods.")
                                                : QString()));
    Declared unit =
        schema.choice("TIME_UNIT", tr("Unit of that length"), {tr("Days"), tr("Weeks"), tr("Months"), tr("Years")});
    unit.help(tr("For dates; months and years are those of the calendar. Weeks, years and periods given as labels or "
                 "numbers count in ones."));
    if (binning != TimeBinning::Always) {
        step.optional().advanced();
        unit.advanced();
    }
}

void declareReferenceRates(ParameterSchema& schema) {
    schema.text("REFERENCE_RATES", tr("Reference rates"))
        .optional()
        .advanced()
        .help(tr("Rates from outside the study, such as national ones: one for each stratum of the population, in its "
                 "order, separated by commas. If empty, the rates of all areas and periods together are used."));
    schema.layer("REFERENCE_TABLE", tr("Table of reference rates"), LayerKind::Table)
        .holdsTable()
        .optional()
        .advanced()
        .help(tr("Instead of that list: a row for each stratum, with its name first (or the strata columns) and its "
                 "rate last (or in a column called rate)."));
    schema.number("REFERENCE_PER", tr("Reference rates are per"), 1)
        .positive()
        .advanced()
        .help(tr("100000 for rates per 100,000 people."));
}

} // namespace

void declareCounts(ParameterSchema& schema, CountOptions options) {
    declareCountFields(schema, options);
    declareCountTables(schema, options);
    if (options.binning != TimeBinning::Never && options.binning != TimeBinning::Summed)
        declareTimeBins(schema, options.binning);
    else
        schema.text("TIME_FIELD", tr("Period column"))
            .optional()
            .advanced()
            .help(
                options.binning == TimeBinning::Summed
                    ? tr("For a long table or layer: the column with the periods, whose counts are added up.")
                    : tr("For a long table or layer: the column whose values are the periods. Each area is then taken "
                         "once in each period."));
    declareReferenceRates(schema);
    declareTableReading(schema);
}

Declared declareCasePoints(ParameterSchema& schema) {
    return schema.layer("CASE_POINTS", tr("Case points"), LayerKind::Points)
        .optional()
        .help(tr("Instead of fields or a table: each point is a case, or as many as the cases column says. The "
                 "time and strata columns are then its fields."));
}

} // namespace clusterscope
