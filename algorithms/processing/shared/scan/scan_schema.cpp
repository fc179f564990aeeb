#include "processing/shared/scan/scan_schema.h"

#include "methods/shared/scan/settings.h"
#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/points/network_parameters.h"

namespace clusterscope {
namespace {

void declareScanModel(ParameterSchema& schema, const ScanDialog& options) {
    QStringList models{tr("Poisson"), tr("Bernoulli")};
    QString help = tr("Poisson compares the cases with a population or with expected cases, and suits rare events. "
                      "Bernoulli compares them with controls, or with the people who are not cases.");
    if (options.overTime) {
        models << tr("Space-time permutation");
        help += ' ' + (options.binnedTime
                           ? tr("Permutation needs only cases, and replaces Poisson when there is nothing else.")
                           : tr("Permutation needs only cases over time."));
    }
    if (!options.forSurveillance) {
        models << tr("Ordinal: categories in order") << tr("Multinomial: categories without order")
               << tr("Exponential: survival times") << tr("Normal: measured values");
        help += ' ' + tr("Categories are the fields of cases, or the values of the strata column. For times and "
                         "values, each feature is one observation.");
    }
    schema.choice("MODEL", tr("Model"), models).advanced().help(help);

    QStringList roles{tr("Standardised for, or added up"), tr("Data sets, any of which may cluster"),
                      tr("Data sets, which must cluster together")};
    if (options.overTime)
        roles << tr("Covariates of the permutation model");
    schema.choice("STRATA_ARE", tr("Strata of the cases are"), roles)
        .advanced()
        .help(
            tr("As data sets, such as several symptoms, each has its own expected cases. A cluster's evidence is that "
               "of the sets that are high in it; if they must cluster together, less that of those that are low."));
    if (options.forSurveillance)
        return;
    schema.text("CATEGORIES", tr("Categories, from the lowest"))
        .optional()
        .advanced()
        .help(tr("For the ordinal model, where they are words in the strata column: mild,moderate,severe."));
    schema.field("VALUE_FIELD", tr("Value or survival time"))
        .optional()
        .advanced()
        .help(tr("For the normal and exponential models. High clusters have high values, or short times."));
    schema.field("VALUE_WEIGHT", tr("Weight of the value"))
        .optional()
        .advanced()
        .help(tr(
            "For the normal model: the inverse of its variance, such as the number of people that it is a mean of."));
    schema.field("CENSORED_FIELD", tr("Censored"))
        .optional()
        .advanced()
        .help(tr("For the exponential model: 1 where the time ended without the event, and 0 where with it."));
}

void declareScanRestrictions(ParameterSchema& schema) {
    schema.integer("MIN_CASES", tr("Fewest cases in a high cluster"))
        .optional()
        .atLeast(0)
        .advanced()
        .help(tr("If empty, 2 in a circle, and no limit in other shapes."));
    schema.integer("MIN_LOW_CASES", tr("Fewest cases in a low cluster"))
        .optional()
        .atLeast(0)
        .advanced()
        .help(tr("Keeps places that report nothing from being clusters."));
    schema.number("MIN_RISK", tr("Least relative risk of a high cluster"))
        .optional()
        .atLeast(1)
        .advanced()
        .help(tr("Keeps wide clusters of slight risk from hiding smaller ones. For the permutation and exponential "
                 "models it limits cases over expected cases."));
    schema.number("MAX_RISK", tr("Greatest relative risk of a low cluster"))
        .optional()
        .between(0, 1)
        .advanced()
        .help(tr("The same for low clusters."));
}

void declareScanAdjustments(ParameterSchema& schema, const ScanDialog& options) {
    schema.field("RISK_FIELD", tr("Known relative risk"))
        .optional()
        .advanced()
        .help(tr(
            "For the Poisson model: multiplies each area's expected cases, so that what is known is not found again."));
    if (!options.overTime)
        return;
    schema.layer("RISKS_TABLE", tr("Table of known risks"), LayerKind::Table)
        .optional()
        .advanced()
        .help(
            tr("The same for stretches of time. Its four columns are an area's ID or All, the risk, and the first and "
               "last date, which may be empty. A risk of 0 leaves out days without reports."));
    schema
        .choice("TREND", tr("Allow for a trend"),
                {tr("No"), tr("Log-linear, fitted"), tr("Log-quadratic, fitted"), tr("As given"),
                 tr("Each period's total")})
        .advanced()
        .help(tr("So that a rise everywhere is no cluster. Each period's total allows for any course over time, and is "
                 "the only choice for the Bernoulli model."));
    schema.number("TREND_PERCENT", tr("The given trend, in percent"))
        .optional()
        .between(-99, 1e6)
        .advanced()
        .help(tr("The rise in a year, or where the times are no dates, in a period."));
    schema.flag("ADJUST_PLACE", tr("Allow for each area's own level"), false)
        .advanced()
        .help(tr("For the Poisson model, so that a place that is always high is no cluster."));
    schema.flag("WEEKDAYS", tr("Allow for the day of the week"), options.forSurveillance)
        .advanced()
        .help(tr("For periods of one day. Under the permutation model, each area has its own weekly pattern."));
}

} // namespace

void declareScanInputs(ParameterSchema& schema, const ScanDialog& options) {
    schema.layer("INPUT", options.forSurveillance ? tr("Cases, or areas") : tr("Areas"), LayerKind::Areas)
        .help(options.binnedTime
                  ? tr("Polygons or points. The layer may have a row for each case, or each place and date.")
                  : tr("Polygons, or points that stand for them."));
    declareCounts(schema, {.controls = true, .binning = options.binnedTime ? TimeBinning::Always : TimeBinning::Never});
    declareScanModel(schema, options);
    Declared direction = schema.choice("DIRECTION", tr("Look for"), {tr("High rates"), tr("Low rates"), tr("Both")});
    direction.help(tr("Both is one test, in which high and low clusters compete."));
    schema.number("MAX_SHARE", tr("Largest share of the population in a cluster"), 0.5)
        .between(1e-6, 1)
        .advanced()
        .help(tr("From 0 to 1; of the expected cases where there is no population. Choose it before seeing results."));
    schema.choice("SHARE_OF", tr("That share is of"), {tr("People"), tr("Expected cases")})
        .advanced()
        .help(tr("They differ where the expected cases are adjusted. SaTScan takes the share of expected cases."));
    Declared maxAreas = schema.integer("MAX_AREAS", tr("Most areas in a cluster"), options.maxAreas);
    maxAreas.atLeast(1).help(options.maxAreasHelp);
    if (!options.maxAreas.isValid())
        maxAreas.optional();
    // The settings for time take their place in the short form of the dialog.
    if (options.binnedTime) {
        direction.advanced();
        maxAreas.advanced();
    }
    schema.distance("MAX_RADIUS", tr("Largest radius of a cluster")).optional().advanced().help(options.maxRadiusHelp);
    declareScanRestrictions(schema);
    declareScanAdjustments(schema, options);
    schema
        .choice("P_VALUES", tr("P-values"),
                {tr("Monte Carlo"), tr("Sequential"), tr("Gumbel"), tr("Sequential, and Gumbel when small")},
                static_cast<int>(options.forSurveillance ? PValues::GumbelWhenSmall : PValues::MonteCarlo))
        .advanced()
        .help(tr(
            "Sequential ones count the simulations only until a twentieth have beaten the best cluster. Gumbel's can "
            "go below 1 / (simulations + 1). The last is SaTScan's default."));
}

void declareOwnCoordinates(ParameterSchema& schema) {
    schema.field("X_FIELD", tr("X coordinate"))
        .optional()
        .advanced()
        .help(tr("With the Y coordinate, replaces the centroids: by population centres, say. The two are taken as "
                 "planar, and radii are then in their units."));
    schema.field("Y_FIELD", tr("Y coordinate")).optional().advanced().help(tr("In the units of the X coordinate."));
}

void declareCircleOptions(ParameterSchema& schema) {
    schema.layer("CENTRES", tr("Centres of the circles"), LayerKind::Points)
        .optional()
        .advanced()
        .help(tr("Such as a grid, in place of the areas' own centroids."));
    schema.layer("NETWORK", tr("Measure along"), LayerKind::Lines)
        .optional()
        .advanced()
        .help(tr("Roads or rivers. Each area is moved to the nearest line, and lines join where they share a vertex."));
    declareJoinRules(schema, "NETWORK_TOLERANCE");
    schema.choice("TIES", tr("Equally far areas enter"), {tr("Together"), tr("One at a time")})
        .advanced()
        .help(tr("SaTScan takes them one at a time, from the west, so that its clusters on a grid may be lopsided."));
    schema
        .choice("OVERLAP", tr("Secondary clusters have"),
                {tr("No area in another"), tr("No centre in another"), tr("No centre in a more likely one"),
                 tr("No centre in a less likely one"), tr("No two centres each in the other"), tr("Any overlap")})
        .advanced()
        .help(tr("SaTScan's six criteria. Overlapping clusters show how uncertain a cluster's edge is."));
    schema.number("REPORTED_SHARE", tr("Largest share in a listed cluster"))
        .optional()
        .between(1e-6, 1)
        .advanced()
        .help(
            tr("Lists smaller clusters, with p-values that still allow for the whole search. Unlike the largest share, "
               "it may be chosen after seeing results."));
    schema.distance("REPORTED_RADIUS", tr("Largest radius of a listed cluster"))
        .optional()
        .advanced()
        .help(tr("The same for the radius."));
}

void declareIterations(ParameterSchema& schema) {
    schema.integer("ITERATIONS", tr("Most iterations"), static_cast<int>(IterativeListing().most))
        .between(1, 1000)
        .advanced()
        .help(tr("An iterative scan also stops at the first cluster that is not significant."));
}

} // namespace clusterscope
