#include "processing/shared/areas/count_parameters.h"

#include "processing/shared/tables/table_parameters.h"

namespace clusterscope {
namespace {

/// For what is basic, unless the dialog has a model's settings to show as well.
Declared lessUsual(Declared parameter, CountOptions options) {
    return options.controls ? parameter.optional().advanced() : parameter.optional();
}

void declareCountFields(Dialog& dialog, CountOptions options) {
    dialog.fields("CASES", tr("Cases"))
        .optional()
        .help(options.binnedTime
                  ? tr("The field with the cases. If empty and there is no table, each feature is one case.")
                  : tr("The field with the cases. Several fields are strata, such as age groups."));
    dialog.fields("POPULATION", tr("Population"))
        .optional()
        .help(tr("People or person-time at risk. With strata, one field for each field of cases, in the same order."));
    lessUsual(dialog.field("EXPECTED", tr("Expected cases")), options)
        .help(tr("Instead of the population. Used as given."));
    if (options.controls)
        dialog.field("CONTROLS", tr("Controls"))
            .optional()
            .advanced()
            .help(tr("For the Bernoulli model: those who are not cases."));
    lessUsual(dialog.areaNames(), options);
}

void declareCountTables(Dialog& dialog, CountOptions options) {
    lessUsual(dialog.layer("CASES_TABLE", tr("Table of cases"), LayerKind::Table), options)
        .help(tr("Instead of fields: a table, CSV file or spreadsheet. Unless columns are named below, the first holds "
                 "the IDs and all the others are age groups."));
    lessUsual(dialog.layer("POPULATION_TABLE", tr("Table of population"), LayerKind::Table), options)
        .help(tr("Laid out like the table of cases. Not needed if that one holds the population too."));
    const auto column = [&](const QString& name, const QString& label, const QString& help) {
        dialog.text(name, label).optional().advanced().help(help);
    };
    column("TABLE_ID_FIELD", tr("Tables: ID column"),
           tr("If empty, the column named as the area ID field, or else the first."));
    column("TABLE_CASES", tr("Tables: cases column"),
           tr("Several, separated by commas, are strata. If empty, all the other columns of counts."));
    column("TABLE_POPULATION", tr("Tables: population column"),
           tr("In the table of population, or else in that of cases. Several, separated by commas, are strata."));
    column("TABLE_EXPECTED", tr("Tables: expected cases column"), tr("Instead of the population. Used as given."));
    if (options.controls)
        column("TABLE_CONTROLS", tr("Tables: controls column"), tr("For the Bernoulli model."));
    column(
        "STRATA_FIELDS", tr("Strata columns"),
        tr("For a long table with a row for each area and stratum: the columns to standardise for, such as age,sex."));
    dialog.flag("ROW_IS_CASE", tr("Each row of the table of cases is one case"), false)
        .advanced()
        .help(tr("For a list of cases, whose other columns are not counts."));
}

void declareTimeBins(Dialog& dialog) {
    dialog.text("TIME_FIELD", tr("Time column"))
        .help(tr("The name of the column with dates, years or periods: in the table of cases, or else in the layer."));
    dialog.text("START", tr("Start of the study"))
        .optional()
        .advanced()
        .help(tr("A date such as 2024-01-31, or a year or period. If empty, the first in the data."));
    dialog.text("END", tr("End of the study"))
        .optional()
        .advanced()
        .help(tr("The last time that is included. If empty, the last in the data."));
    dialog.integer("TIME_STEP", tr("Length of a period"), 1)
        .between(1, 1'000'000)
        .help(tr("Periods are counted back from the end, so only the first can be shorter."));
    dialog.choice("TIME_UNIT", tr("Unit of that length"), {tr("Days"), tr("Weeks"), tr("Months"), tr("Years")})
        .help(tr("For dates; months and years are those of the calendar. Years and periods given as numbers count in "
                 "ones."));
}

void declareReferenceRates(Dialog& dialog) {
    dialog.text("REFERENCE_RATES", tr("Reference rates"))
        .optional()
        .advanced()
        .help(tr("Rates from outside the study, such as national ones: one for each stratum of the population, in its "
                 "order, separated by commas. If empty, the rates of all areas and periods together are used."));
    dialog.layer("REFERENCE_TABLE", tr("Table of reference rates"), LayerKind::Table)
        .optional()
        .advanced()
        .help(tr("Instead of that list: a row for each stratum, with its name first (or the strata columns) and its "
                 "rate last (or in a column called rate)."));
    dialog.number("REFERENCE_PER", tr("Reference rates are per"), 1)
        .positive()
        .advanced()
        .help(tr("100000 for rates per 100,000 people."));
}

} // namespace

void declareCounts(Dialog& dialog, CountOptions options) {
    declareCountFields(dialog, options);
    declareCountTables(dialog, options);
    if (options.binnedTime)
        declareTimeBins(dialog);
    else
        dialog.text("TIME_FIELD", tr("Period column"))
            .optional()
            .advanced()
            .help(tr("For a long table or layer: the column whose values are the periods. Each area is then taken "
                     "once in each period."));
    declareReferenceRates(dialog);
    declareTableReading(dialog);
}

} // namespace clusterscope
