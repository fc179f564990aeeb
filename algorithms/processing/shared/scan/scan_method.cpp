#include "processing/shared/scan/scan_method.h"

#include "processing/shared/algorithm/references.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/scan/scan_words.h"

namespace clusterscope {
namespace {

QString windowsMethod(Report& report, const ScanStudy& study) {
    const QString sought = whatIsSought(study.settings);
    switch (study.windows) {
    case ScanWindows::Echelons:
        return tr("Clusters of %1 were sought with the echelon scan statistic (%2).", sought,
                  cite(report, Work::Kurihara2020));
    case ScanWindows::ConnectedSets:
        return tr("Clusters of %1 were sought with the flexibly shaped spatial scan statistic (%2).", sought,
                  cite(report, Work::Tango2005));
    case ScanWindows::Circles:
        return tr("Clusters of %1 were sought with the circular spatial scan statistic (%2).", sought,
                  cite(report, Work::Kulldorff1997));
    case ScanWindows::Ellipses:
        return tr("Clusters of %1 were sought with the elliptic spatial scan statistic (%2).", sought,
                  cite(report, Work::Kulldorff2006));
    case ScanWindows::Cylinders:
        return study.repetition
                   ? tr("Clusters of %1 that last to the final period were sought with the prospective space-time scan "
                        "statistic (%2).",
                        sought, cite(report, Work::Kulldorff2001))
                   : tr("Clusters of %1 were sought with the retrospective space-time scan statistic (%2).", sought,
                        cite(report, Work::Kulldorff1998));
    case ScanWindows::Periods:
        break;
    }
    return study.repetition ? tr("Runs of periods with %1 that last to the final one were sought with a purely "
                                 "temporal scan statistic (%2).",
                                 sought, cite(report, Work::Kulldorff2001))
                            : tr("Runs of periods with %1 were sought with a purely temporal scan statistic (%2).",
                                 sought, cite(report, Work::Kulldorff1997));
}

QString modelMethod(Report& report, const ScanStudy& study) {
    switch (study.settings.model) {
    case ScanModel::Bernoulli:
        return tr("The Bernoulli model compared the cases with the controls.");
    case ScanModel::Permutation:
        return tr("The model was space-time permutation (%1).", cite(report, Work::Kulldorff2005));
    case ScanModel::Ordinal:
        return tr("The model was ordinal (%1).", cite(report, Work::Jung2007));
    case ScanModel::Multinomial:
        return tr("The model was multinomial (%1).", cite(report, Work::Jung2010));
    case ScanModel::Exponential:
        return tr("The model was exponential, for survival times (%1).", cite(report, Work::Huang2007));
    case ScanModel::Normal:
        return study.hasWeights ? tr("The model was weighted normal (%1).", cite(report, Work::Huang2009))
                                : tr("The model was normal (%1).", cite(report, Work::Kulldorff2009));
    case ScanModel::Poisson:
        break;
    }
    return tr("The model was Poisson.");
}

QString dataSetsMethod(Report& report, const ScanStudy& study) {
    if (study.settings.sets == DataSets::One)
        return {};
    const QString sets = listText(study.setNames);
    return study.settings.sets == DataSets::Multivariate
               ? tr("The evidence of the data sets (%1) was joined, so that any of them could make a cluster (%2).",
                    sets, cite(report, Work::Kulldorff2007))
               : tr("The data sets (%1) were each compared with their own expected cases, and had to cluster together.",
                    sets);
}

QString windowLimitsMethod(const ScanStudy& study) {
    const ScanSettings& settings = study.settings;
    const ScanRestrictions& rules = settings.restrictions;
    // TRANSLATORS: These are listed in "A cluster had %1."
    QStringList limits;
    if (const QString share = percentText(settings.maxShare);
        settings.maxShare < 1 && study.windows != ScanWindows::Periods)
        limits << (!study.data.counts.population.empty() && !settings.sharesExpected
                       ? tr("at most %1 of the population", share)
                   : abilitiesOf(settings.model).takesExpected ? tr("at most %1 of the expected cases", share)
                   : abilitiesOf(settings.model).takesValues   ? tr("at most %1 of the observations", share)
                                                               : tr("at most %1 of the cases", share));
    if (settings.maxAreas < std::numeric_limits<std::size_t>::max())
        limits << trn("at most %n area", "at most %n areas", settings.maxAreas);
    if (std::isfinite(settings.maxRadius))
        limits << tr("a radius of at most %1", study.places.degrees.empty()
                                                   ? planeLengthText(study.map.plane, settings.maxRadius)
                                                   : metresText(settings.maxRadius));
    if (rules.leastHighCases && settings.direction != ScanDirection::Low)
        limits << trn("at least %n case if it was high", "at least %n cases if it was high", *rules.leastHighCases);
    if (rules.leastLowCases > 0 && settings.direction != ScanDirection::High)
        limits << trn("at least %n case if it was low", "at least %n cases if it was low", rules.leastLowCases);
    if (rules.leastHighRisk > 1 && settings.direction != ScanDirection::Low)
        limits << tr("a relative risk of at least %1 if it was high", numberText(rules.leastHighRisk));
    if (rules.mostLowRisk < 1 && settings.direction != ScanDirection::High)
        limits << tr("a relative risk of at most %1 if it was low", numberText(rules.mostLowRisk));
    return limits.isEmpty() ? QString() : tr("A cluster had %1.", listText(limits, 7));
}

QString circlesMethod(const Places& places) {
    if (places.network)
        return tr("Distances were shortest paths along a network.");
    if (!places.neighbourLists.empty())
        return tr("The windows grew along given lists of neighbours.");
    return places.gridPoints.empty() ? QString()
                                     : trn("The windows were centred on %n given point.",
                                           "The windows were centred on %n given points.", places.gridPoints.size());
}

QString pValuesMethod(Report& report, const ScanAnswer& answer) {
    const PValues kind = answer.study.settings.listing.pValues;
    if (!answer.isTested() || kind == PValues::MonteCarlo)
        return {};
    if (kind == PValues::Gumbel)
        return tr("P-values came from a Gumbel distribution fitted to the simulations (%1).",
                  cite(report, Work::Abrams2010));
    const QString sequential =
        trn("P-values were sequential (%1), from %n simulation.", "P-values were sequential (%1), from %n simulations.",
            answer.result.maxima.size(), cite(report, Work::Besag1991));
    return kind == PValues::Sequential ? sequential
                                       : sequential + ' ' +
                                             tr("The smallest came from a Gumbel distribution fitted to those (%1).",
                                                cite(report, Work::Abrams2010));
}

QString secondariesMethod(Report& report, const ScanListing& listing) {
    if (listing.iterative)
        return tr("Each further cluster was sought without the areas of the earlier ones (%1).",
                  cite(report, Work::Zhang2010));
    if (listing.gini)
        return listing.isHierarchical
                   ? tr("The most likely clusters were listed with those of the greatest Gini coefficient (%1).",
                        cite(report, Work::Han2016))
                   : tr("The clusters listed were those of the greatest Gini coefficient (%1).",
                        cite(report, Work::Han2016));
    if (listing.overlap != Overlap::SharedArea)
        return tr("Secondary clusters could overlap.");
    return tr("Secondary clusters did not overlap a more likely one.");
}

QString robustScanMethod(const ScanAnswer& answer) {
    const ScanSettings& settings = answer.study.settings;
    // The normal model has no second test, as its simulations shuffle the real values.
    if (!answer.result.robust || settings.model == ScanModel::Normal)
        return {};
    if (!comparesCounts(settings.model) || settings.sets != DataSets::One)
        return tr("Significance was decided by ClusterScope's robust test, which allows for the overdispersion "
                  "estimated from the data.");
    return answer.study.hasPeriods() && answer.study.windows != ScanWindows::Periods
               ? tr("Significance was decided by ClusterScope's robust test, whose simulations keep each area's level "
                    "and each period's, and have the overdispersion estimated from the counts.")
               : tr("Significance was decided by ClusterScope's robust test, whose simulations have the overdispersion "
                    "estimated from the counts.");
}

} // namespace

QString durationsMethod(std::size_t shortest, std::size_t longest) {
    return trn("A cluster lasted from %1 to %n period.", "A cluster lasted from %1 to %n periods.", longest, shortest);
}

void describeScan(Report& report, const ScanAnswer& answer, const std::function<void(Report&)>& more) {
    describeScan(report, answer, more, answer.study.data);
}

void describeScan(Report& report, const ScanAnswer& answer, const std::function<void(Report&)>& more,
                  const CountData& data) {
    const ScanStudy& study = answer.study;
    const AreaCounts& counts = study.data.counts;
    report
        .method(abilitiesOf(study.settings.model).takesValues
                    ? trn("The data were observations at %n place.", "The data were observations at %n places.",
                          counts.areas)
                    : countsMethod(data))
        .method(windowsMethod(report, study))
        .method(circlesMethod(study.places));
    if (more)
        more(report);
    report.method(windowLimitsMethod(study))
        .method(modelMethod(report, study))
        .method(dataSetsMethod(report, study))
        .method(study.expectedMethod)
        .method(scanAdjustmentsInWords(study))
        .method(secondariesMethod(report, study.settings.listing))
        .method(simulationsMethod(study.settings.simulation))
        .method(pValuesMethod(report, answer))
        .method(robustScanMethod(answer));
    if (!answer.result.clusters.empty() && answer.result.clusters.front().interval)
        report.method(tr("The 95% interval of each ratio of observed to expected cases was widened toward 1 to allow "
                         "for the search."));
}

} // namespace clusterscope
