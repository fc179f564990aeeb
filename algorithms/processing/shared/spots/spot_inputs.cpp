#include "processing/shared/spots/spot_inputs.h"

namespace clusterscope {

void SpotInputs::declare(ParameterSchema& schema, bool keepsPeriods) {
    overTime = keepsPeriods;
    schema.layer(mainInputName, tr("Areas, lines or points"), LayerKind::Table)
        .help(tr("Areas or stretches of line with a value or with cases. Points without either are cases, and are "
                 "counted in a grid. With a "
                 "neighbour file or links, a table will do."));
    field = schema.field("FIELD", tr("Value"))
                .optional()
                .section(Section::Data)
                .suggests(ColumnMeaning::Rate)
                .namesTheRun(2)
                .help(tr("A measurement, such as an income. For cases, give them with their population instead.") +
                      (overTime ? ' ' + tr("The layer needs a row for each area and time.") : QString()));
    counts.declare(
        schema,
        {.binning = overTime ? TimeBinning::Chosen : TimeBinning::Summed, .orValues = true, .casePoints = true});
    points.declareStudyArea(schema).help(
        tr("For points that are counted in a grid: where they could have been. Only its whole cells count."));
    cellSize = schema.distance("CELL_SIZE", tr("Cell size"))
                   .optional()
                   .advanced()
                   .section(Section::Distances)
                   .quickerIf(Quicker::Raise)
                   .help(tr("For points that are counted in a grid.") + ' ' +
                         (overTime ? tr("If empty, a cell expects about a point in each period.")
                                   : tr("If empty, cells expect about two points.")));
    points.declareRepeats(schema);
    neighbours.takesLines = true;
    neighbours.declare(schema);

    const Condition hasCases = anyGiven({counts.cases, counts.casesTable, counts.casePoints});
    const PeriodInputs& periods = counts.periods;
    field.onlyWith(field.isGiven() || !hasCases);
    allOnlyWith(!field.isGiven(),
                {counts.cases, counts.casesTable, counts.casePoints, counts.population, counts.populationTable,
                 counts.expected, counts.strata, counts.referenceRates, counts.referenceTable, counts.missing,
                 counts.suppressed, counts.runningTotals, periods.step, periods.unit, periods.start, periods.end});
    periods.field.onlyWith(overTime || !field.isGiven());
    allOnlyWith(!field.isGiven() && !hasCases,
                {points.area, points.extent, cellSize, points.repeats, points.scatterRadius, points.scatterAreas});
}

void SpotInputs::declareGlobalTest(ParameterSchema& schema) {
    simulation.declareWithApproximation(schema);
    points.shareSeed(simulation);
}

void SpotInputs::declareLocalTests(ParameterSchema& schema) {
    simulation.declareWithApproximation(schema, 9999);
    points.shareSeed(simulation);
    simulation.count.help(
        tr("Shuffles for each area. A large map needs many: the correction asks for very small p-values. With 0 the "
           "p-values are normal, as in ArcGIS, and far too small on skewed data."));
    correction = schema
                     .choice<SpotCorrection>("CORRECTION", tr("Allow for the many tests by"),
                                             {tr("False discovery rate"), tr("Nothing")})
                     .advanced()
                     .section(Section::Chance)
                     .help(tr("Without a correction, about one area in twenty is a spot by chance alone."));
}

void SpotInputs::declareReport(ParameterSchema& schema) {
    counts.privacy.declareWithReport(schema);
    points.privacy = counts.privacy;
}

} // namespace clusterscope
