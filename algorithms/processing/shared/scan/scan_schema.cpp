#include "processing/shared/scan/scan_schema.h"

namespace clusterscope {

void ScanInputs::declareModel(ParameterSchema& schema) {
    using enum ScanModel;
    std::vector offered{Poisson, Bernoulli};
    QStringList models{tr("Poisson"), tr("Bernoulli")};
    QString help = tr("Poisson compares the cases with a population or with expected cases, and suits rare events. "
                      "Bernoulli compares them with controls, or with the people who are not cases.");
    if (options.overTime) {
        offered.push_back(Permutation);
        models << tr("Space-time permutation");
        help += ' ' + (options.binnedTime
                           ? tr("Permutation needs only cases, and replaces Poisson when there is nothing else.")
                           : tr("Permutation needs only cases over time."));
    }
    if (!options.forSurveillance) {
        offered.insert(offered.end(), {Ordinal, Multinomial, Exponential, Normal});
        models << tr("Ordinal: categories in order") << tr("Multinomial: categories without order")
               << tr("Exponential: survival times") << tr("Normal: measured values");
        help += ' ' + tr("Categories are the fields of cases, or the values of the strata column. For times and "
                         "values, each feature is one observation.");
    }
    model = schema.choice<ScanModel>("MODEL", tr("Model"), models)
                .advanced()
                .standsFor(offered)
                .section(Section::Chance)
                .changesData()
                .help(help);
    allOnlyWith(!modelHas(&ScanAbilities::takesValues), {counts.cases, counts.casesTable, counts.strata});
    allOnlyWith(modelHas(&ScanAbilities::hasControls), {counts.controls, counts.controlsColumn});

    QStringList roles{tr("Standardised for, or added up"), tr("Data sets, any of which may cluster"),
                      tr("Data sets, which must cluster together")};
    if (options.overTime)
        roles << tr("Covariates of the permutation model");
    strataRole =
        schema.choice<StrataRole>("STRATA_ARE", tr("Strata of the cases are"), roles)
            .advanced()
            .section(Section::Chance)
            .changesData()
            .onlyWith(modelHas(&ScanAbilities::comparesCounts))
            .help(tr(
                "As data sets, such as several symptoms, each has its own expected cases. A cluster's evidence is that "
                "of the sets that are high in it; if they must cluster together, less that of those that are low."));
    if (options.forSurveillance)
        return;
    categories =
        schema.text("CATEGORIES", tr("Categories, from the lowest"))
            .optional()
            .advanced()
            .section(Section::Chance)
            .changesData()
            .onlyWith(model.is(Ordinal) && counts.strata.isGiven())
            .help(tr("For the ordinal model, where they are words in the strata column: mild,moderate,severe."));
    value = schema.field("VALUE_FIELD", tr("Value or survival time"))
                .optional()
                .advanced()
                .section(Section::Data)
                .onlyWith(modelHas(&ScanAbilities::takesValues))
                .help(tr("For the normal and exponential models. High clusters have high values, or short times."));
    weight = schema.field("VALUE_WEIGHT", tr("Weight of the value"))
                 .optional()
                 .advanced()
                 .section(Section::Data)
                 .onlyWith(model.is(Normal))
                 .help(tr("For the normal model: the inverse of its variance, such as the number of people that it is "
                          "a mean of."));
    censored =
        schema.field("CENSORED_FIELD", tr("Censored"))
            .optional()
            .advanced()
            .section(Section::Data)
            .onlyWith(model.is(Exponential))
            .help(tr("For the exponential model: 1 where the time ended without the event, and 0 where with it."));
}

void ScanInputs::declareRestrictions(ParameterSchema& schema) {
    minCases = schema.integer("MIN_CASES", tr("Fewest cases in a high cluster"))
                   .optional()
                   .atLeast(0)
                   .advanced()
                   .section(Section::ClusterLimits)
                   .help(tr("If empty, 2 in a circle, and no limit in other shapes."));
    minLowCases = schema.integer("MIN_LOW_CASES", tr("Fewest cases in a low cluster"))
                      .optional()
                      .atLeast(0)
                      .advanced()
                      .section(Section::ClusterLimits)
                      .help(tr("Keeps places that report nothing from being clusters."));
    minRisk =
        schema.number("MIN_RISK", tr("Least relative risk of a high cluster"))
            .optional()
            .atLeast(1)
            .advanced()
            .section(Section::ClusterLimits)
            .help(tr("Keeps wide clusters of slight risk from hiding smaller ones. For the permutation and exponential "
                     "models it limits cases over expected cases."));
    maxRisk = schema.number("MAX_RISK", tr("Greatest relative risk of a low cluster"))
                  .optional()
                  .between(0, 1)
                  .advanced()
                  .section(Section::ClusterLimits)
                  .help(tr("The same for low clusters."));
    allOnlyWith(modelHas(&ScanAbilities::hasDirection), {minCases, minLowCases});
    allOnlyWith(model.satisfies(hasOneRisk), {minRisk, maxRisk});
    allOnlyWith(!direction.is(ScanDirection::Low), {minCases, minRisk});
    allOnlyWith(!direction.is(ScanDirection::High), {minLowCases, maxRisk});
}

void ScanInputs::declareAdjustments(ParameterSchema& schema) {
    riskField = schema.field("RISK_FIELD", tr("Known relative risk"))
                    .optional()
                    .advanced()
                    .section(Section::Adjustments)
                    .onlyWith(modelHas(&ScanAbilities::hasAdjustments))
                    .help(tr("For the Poisson model: multiplies each area's expected cases, so that what is known is "
                             "not found again."));
    if (!options.overTime)
        return;
    risksTable =
        schema.layer("RISKS_TABLE", tr("Table of known risks"), LayerKind::Table)
            .optional()
            .advanced()
            .section(Section::Adjustments)
            .help(tr(
                "The same for stretches of time. Its four columns are an area's ID or All, the risk, and the first and "
                "last date, which may be empty. A risk of 0 leaves out days without reports."));
    trend =
        schema
            .choice<TimeTrend>("TREND", tr("Allow for a trend"),
                               {tr("No"), tr("Log-linear, fitted"), tr("Log-quadratic, fitted"), tr("As given"),
                                tr("Each period's total")})
            .advanced()
            .standsFor(std::vector{TimeTrend::None, TimeTrend::Linear, TimeTrend::Quadratic, TimeTrend::Given,
                                   TimeTrend::Stratified})
            .section(Section::Adjustments)
            .onlyWith(modelHas(&ScanAbilities::stratifiesByPeriod))
            .help(tr(
                "So that a rise everywhere is no cluster. Each period's total allows for any course over time, and is "
                "the only choice for the Bernoulli model."));
    trendPercent = schema.number("TREND_PERCENT", tr("The given trend, in percent"))
                       .optional()
                       .between(-99, 1e6)
                       .advanced()
                       .section(Section::Adjustments)
                       .onlyWith(trend.is(TimeTrend::Given))
                       .help(tr("The rise in a year, or where the times are no dates, in a period."));
    adjustsPlace = schema.flag("ADJUST_PLACE", tr("Allow for each area's own level"), false)
                       .advanced()
                       .section(Section::Adjustments)
                       .help(tr("For the Poisson model, so that a place that is always high is no cluster."));
    weekdays =
        schema.flag("WEEKDAYS", tr("Allow for the day of the week"), options.forSurveillance)
            .advanced()
            .section(Section::Adjustments)
            .help(tr("For periods of one day. Under the permutation model, each area has its own weekly pattern."));
    allOnlyWith(modelHas(&ScanAbilities::hasAdjustments), {risksTable, trendPercent, adjustsPlace});
    allOnlyWith(counts.periods.areTimed(), {risksTable, trend, trendPercent, adjustsPlace, weekdays});
}

void ScanInputs::declare(ParameterSchema& schema, const ScanDialog& asked) {
    options = asked;
    schema.layer(mainInputName, options.forSurveillance ? tr("Cases, or areas") : tr("Areas"), LayerKind::Areas)
        .suggests(options.forSurveillance ? ColumnMeaning::Cases : ColumnMeaning::Unknown)
        .help(options.binnedTime
                  ? tr("Polygons or points. The layer may have a row for each case, or each place and date.")
                  : tr("Polygons, or points that stand for them."));
    counts.declare(schema,
                   {.controls = true, .binning = options.binnedTime ? TimeBinning::Always : TimeBinning::Never});
    counts.periods.keepsRecentHistory = options.forSurveillance;
    declareModel(schema);
    direction =
        schema.choice<ScanDirection>("DIRECTION", tr("Look for"), {tr("High rates"), tr("Low rates"), tr("Both")})
            .section(Section::ClustersSought)
            .onlyWith(modelHas(&ScanAbilities::hasDirection))
            .help(tr("Both is one test, in which high and low clusters compete."));
    maxShare =
        schema.number("MAX_SHARE", tr("Largest share of the population in a cluster"), 0.5)
            .between(1e-6, 1)
            .advanced()
            .section(Section::ClustersSought)
            .help(tr(
                "From 0 to 1; of the expected cases where there is no population. Choose it before seeing results."));
    shareOf =
        schema.choice<ShareOf>("SHARE_OF", tr("That share is of"), {tr("People"), tr("Expected cases")})
            .advanced()
            .section(Section::ClustersSought)
            .help(tr("They differ where the expected cases are adjusted. SaTScan takes the share of expected cases."));
    allOnlyWith(modelHas(&ScanAbilities::takesExpected) || modelHas(&ScanAbilities::hasControls),
                {counts.population, counts.populationTable, counts.expected, counts.referenceRates,
                 counts.referenceTable, shareOf});
    counts.covariates.onlyWith(modelHas(&ScanAbilities::takesExpected));
    maxAreas = schema.integer("MAX_AREAS", tr("Most areas in a cluster"), options.maxAreas)
                   .atLeast(1)
                   .section(Section::ClustersSought)
                   .quickerIf(Quicker::Limit)
                   .help(options.maxAreasHelp);
    if (!options.maxAreas.isValid())
        maxAreas.optional();
    // The settings for time take their place in the short form of the dialog.
    if (options.binnedTime) {
        direction.advanced();
        maxAreas.advanced();
    }
    maxRadius = schema.distance("MAX_RADIUS", tr("Largest radius of a cluster"))
                    .optional()
                    .advanced()
                    .section(Section::ClustersSought)
                    .help(options.maxRadiusHelp);
    declareRestrictions(schema);
    declareAdjustments(schema);
    pValues = schema
                  .choice("P_VALUES", tr("P-values"),
                          {tr("Monte Carlo"), tr("Sequential"), tr("Gumbel"), tr("Sequential, and Gumbel when small")},
                          options.forSurveillance ? PValues::GumbelWhenSmall : PValues::MonteCarlo)
                  .advanced()
                  .section(Section::Chance)
                  .help(tr("Sequential ones count the simulations only until a twentieth have beaten the best cluster. "
                           "Gumbel's can go below 1 / (simulations + 1). The last is SaTScan's default."));
}

void ScanInputs::declareOwnCoordinates(ParameterSchema& schema) {
    const bool isList = options.forSurveillance;
    xField = schema.field("X_FIELD", tr("X coordinate"))
                 .optional()
                 .advanced()
                 .section(Section::MoreData)
                 .help(isList ? tr("For a list without geometry, such as a CSV file. If empty, it is recognised.")
                              : tr("With the Y coordinate, replaces the centroids: by population centres, say. The two "
                                   "are taken as planar, and radii are then in their units."));
    yField = schema.field("Y_FIELD", tr("Y coordinate"))
                 .optional()
                 .advanced()
                 .section(Section::MoreData)
                 .help(isList ? tr("With the X coordinate.") : tr("In the units of the X coordinate."));
    if (isList)
        crs = schema.crs("CRS", tr("CRS of a list without geometry"))
                  .optional()
                  .advanced()
                  .section(Section::Data)
                  .help(tr("If empty, longitude and latitude are taken as WGS 84."));
}

void ScanInputs::declareCircleOptions(ParameterSchema& schema) {
    centres = schema.layer("CENTRES", tr("Centres of the circles"), LayerKind::Points)
                  .optional()
                  .advanced()
                  .section(Section::Circles)
                  .help(tr("Such as a grid, in place of the areas' own centroids."));
    const Input<Source> lines =
        schema.layer("NETWORK", tr("Measure along"), LayerKind::Lines)
            .optional()
            .advanced()
            .section(Section::Circles)
            .help(tr(
                "Roads or rivers. Each area is moved to the nearest line, and lines join where they share a vertex."));
    makeRivals({centres, lines});
    network.declareJoinRules(schema, lines, "NETWORK_TOLERANCE", Section::Circles);
    network.tolerance.onlyWith(lines.isGiven());
    ties = schema.choice<Ties>("TIES", tr("Equally far areas enter"), {tr("Together"), tr("One at a time")})
               .advanced()
               .section(Section::Circles)
               .help(tr(
                   "SaTScan takes them one at a time, from the west, so that its clusters on a grid may be lopsided."));
    overlap = schema
                  .choice<Overlap>("OVERLAP", tr("Secondary clusters have"),
                                   {tr("No area in another"), tr("No centre in another"),
                                    tr("No centre in a more likely one"), tr("No centre in a less likely one"),
                                    tr("No two centres each in the other"), tr("Any overlap")})
                  .advanced()
                  .section(Section::ClustersListed)
                  .help(tr("SaTScan's six criteria. Overlapping clusters show how uncertain a cluster's edge is."));
    reportedShare = schema.number("REPORTED_SHARE", tr("Largest share in a listed cluster"))
                        .optional()
                        .between(1e-6, 1)
                        .advanced()
                        .section(Section::ClustersListed)
                        .help(tr("Lists smaller clusters, with p-values that still allow for the whole search. Unlike "
                                 "the largest share, it may be chosen after seeing results."));
    reportedRadius = schema.distance("REPORTED_RADIUS", tr("Largest radius of a listed cluster"))
                         .optional()
                         .advanced()
                         .section(Section::ClustersListed)
                         .help(tr("The same for the radius."));
}

void ScanInputs::declareIterativeCircles(ParameterSchema& schema, const Condition& isIterative) {
    iterations = schema.integer("ITERATIONS", tr("Most iterations"), static_cast<int>(IterativeListing().most))
                     .between(1, 1000)
                     .advanced()
                     .section(Section::ClustersListed)
                     .onlyWith(isIterative)
                     .help(tr("An iterative scan also stops at the first cluster that is not significant."));
    declareCircleOptions(schema);
    overlap.onlyWith(!isIterative);
}

void ScanInputs::declareTestAndOutputs(ParameterSchema& schema) {
    simulation.declare(schema);
    declareOutputs(schema,
                   tr("A feature for each significant cluster, or without simulations for the ten most likely"));
    simulation.declareRobust(schema).help(tr("A second test, which allows for how much the areas and periods differ "
                                             "anyway. It decides the verdict and what the map stresses."));
    outputs.hasRobustNumbers = true;
    schema.numberOutput("P_ROBUST", tr("P-value of the robust test"));
    schema.numberOutput("NUM_ROBUST", tr("Number of clusters that pass the robust test"));
    schema.numberOutput("DISPERSION", tr("How much risks differ anyway, as a share of the mean"));
}

void ScanInputs::declareOutputs(ParameterSchema& schema, const QString& clustersHelp) {
    outputs.mapsInsignificant =
        schema.flag("INCLUDE_INSIGNIFICANT", tr("Also map clusters that are not significant"), false)
            .advanced()
            .section(Section::MapAndReport)
            .help(tr("Up to ten clusters in all, in grey. The report lists them either way."));
    allOnlyWith(simulation.isTested(), {pValues, simulation.seed, outputs.mapsInsignificant});
    outputs.declare(schema, clustersHelp);
    outputs.narrowingAdvice = tr("To look for smaller clusters, lower %1 or set %2.", maxShare.name(), maxAreas.name());
    outputs.hasIntervals = true;
    counts.privacy = outputs.privacy;
}

void ScanOutputs::declare(ParameterSchema& schema, const QString& clustersHelp) {
    areas = schema.layerOutput("OUTPUT", tr("Areas by cluster"), LayerKind::Areas)
                .optional()
                .help(tr("The areas with cluster (1 is the most likely, NULL is none), its p_value and p_robust, and "
                         "the certainty that the area belongs to it, from 0 to 1."));
    clusters =
        schema.layerOutput("CLUSTERS", tr("Clusters"), LayerKind::Areas)
            .optional()
            .help(
                tr("%1: its names, "
                   "population, cases, expected, smr, rel_risk (the risk inside over that outside; NULL if no case is "
                   "outside), llr, rank among the simulations, p_value, gumbel_p, a label, p_robust, and the "
                   "interval of the smr (ratio_low, ratio_high).",
                   clustersHelp));
    privacy.declareWithReport(schema);
    schema.numberOutput("NUM_CLUSTERS", tr("Number of significant clusters"));
    schema.numberOutput("LLR", tr("Log likelihood ratio of the most likely cluster"));
    schema.numberOutput("P_VALUE", tr("Its Monte Carlo p-value"));
    schema.numberOutput("GUMBEL_P_VALUE", tr("Its Gumbel p-value"));
    schema.numberOutput("CLUSTER_AREAS", tr("Its number of areas"));
    schema.numberOutput("CLUSTER_CASES", tr("Its cases"));
    schema.numberOutput("CLUSTER_EXPECTED", tr("Its expected cases"));
}

void ScanOutputs::declareTimes(ParameterSchema& schema) {
    hasTimes = true;
    schema.textOutput("CLUSTER_START", tr("Its start"));
    schema.textOutput("CLUSTER_END", tr("Its end"));
    schema.numberOutput("RECURRENCE_INTERVAL", tr("Its recurrence interval in days, if prospective"));
}

} // namespace clusterscope
