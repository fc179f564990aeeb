#include "processing/shared/scan/scan_words.h"

#include "io/wording/cluster_label.h"
#include "processing/shared/scan/robust_words.h"

namespace clusterscope {
namespace {

QString whatIsSought(const ScanSettings& settings) {
    const auto side = [&](const QString& high, const QString& low, const QString& both) {
        return settings.direction == ScanDirection::High ? high : settings.direction == ScanDirection::Low ? low : both;
    };
    switch (settings.model) {
    case ScanModel::Multinomial:
        return tr("an unusual mix of categories");
    case ScanModel::Ordinal:
        return side(tr("high categories"), tr("low categories"), tr("high or low categories"));
    case ScanModel::Exponential:
        return side(tr("short survival"), tr("long survival"), tr("short or long survival"));
    case ScanModel::Normal:
        return side(tr("high values"), tr("low values"), tr("high or low values"));
    default:
        return side(tr("high rates"), tr("low rates"), tr("high or low rates"));
    }
}

/// The category that is most in excess.
const WindowPart& leadingCategory(const ScanCluster& cluster) {
    return *std::ranges::max_element(cluster.parts, {}, [](const WindowPart& part) {
        return part.contributes && part.expected > 0 ? (part.cases - part.expected) / std::sqrt(part.expected) : -1;
    });
}

QString againstExpected(double cases, double expected) {
    const QString ratio = cases > expected ? tr("%1 times as many").arg(numberText(cases / expected, 3))
                                           : tr("%1 of that").arg(percentText(cases / expected));
    return tr("where %1 would be expected: %2").arg(numberText(expected, 3), ratio);
}

QString placesInWords(const ScanAnswer& answer, const ScanCluster& cluster) {
    const Plane& plane = answer.study.map.plane;
    const std::vector<Point> places = answer.placesOf(cluster);
    const bool isCircle = cluster.outline && answer.study.windows != ScanWindows::Ellipses;
    const QString where = answer.privacy.whereIn(boundsOf(answer.study.map.centres),
                                                 isCircle ? answer.centreOf(cluster) : boundsOf(places).centre());
    if (!isCircle || places.size() == 1)
        return (places.size() == 1 ? tr("one place") : countText(places.size(), "place")) + ' ' + where;
    const double radius = cluster.outline.value_or(ScanOutline()).radius;
    return tr("%1 within %2 of a point %3")
        .arg(countText(places.size(), "place"), plane.isMetric() ? metresText(radius) : numberText(radius, 3), where);
}

/// Whole sentences, less the first words.
QString describeCluster(const ScanAnswer& answer, const ScanCluster& cluster) {
    const ScanStudy& study = answer.study;
    if (!answer.mayLocate(cluster))
        return tr("one %1. %2").arg(whatItHas(study, cluster), withheldText(cluster.cases));
    const QString where = whereIs(answer, cluster);
    return (study.hasPeriods() ? tr("%1 during %2").arg(where, whenIs(study, cluster)) : where) + ", " +
           whatItHas(study, cluster) + '.';
}

QString chanceOfCluster(const ScanAnswer& answer, const ScanCluster& cluster) {
    const QString chance =
        decidingP(cluster) != cluster.pValue || (answer.result.robust && !answer.result.robust->dispersion.isPoisson())
            ? robustChanceText(answer, cluster)
            : tr("Of %1 with nothing but chance at work, %2 had so strong a cluster (%3).")
                  .arg(countText(answer.result.maxima.size(), "simulated map"),
                       cluster.rank == 1 ? tr("none") : numberText(static_cast<double>(cluster.rank - 1)),
                       pValueText(cluster.pValue));
    return answer.study.repetition
               ? chance + ' ' + tr("Its recurrence interval is %1.").arg(recurrenceText(answer, cluster))
               : chance;
}

/// How sure its ratio is, and where the robust test's own window is much the smaller, what that holds.
QString coreOfCluster(const ScanAnswer& answer, const ScanCluster& cluster) {
    ScanCluster core{cluster.core(), cluster.robust.coreCases, cluster.robust.coreUsual};
    core.side = cluster.side;
    core.outline = cluster.robust.coreOutline;
    if (core.expected > 0 && (cluster.cases > cluster.expected) != cluster.isHigh())
        return tr("For those areas at that time, %1 would be usual.").arg(numberText(core.expected, 3));
    if (2 * core.cells.size() >= cluster.cells.size() || !answer.mayLocate(core))
        return intervalSentence(cluster.interval);
    return tr("What stands out in it is %1").arg(describeCluster(answer, core));
}

QStringList whatWasFound(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const ScanResult& result = answer.result;
    const QString sought = whatIsSought(study.settings);
    if (result.clusters.empty()) {
        if (std::ranges::max(study.data.counts.cases) == 0)
            return {tr("There are no cases, so there is no cluster.")};
        return {tr("There is no cluster of %1: no group of areas within the limits on size departs from its expected "
                   "cases in that way.")
                    .arg(sought)};
    }
    const ScanCluster& lead = result.clusters[answer.lead()];
    const QString best = describeCluster(answer, lead);
    if (!answer.isTested())
        return {tr("The most likely cluster of %1 is %2").arg(sought, best),
                tr("No simulations were run, so it has no p-value and may well be due to chance.")};
    const QString level = percentText(study.settings.simulation.alpha);
    const QString chance = chanceOfCluster(answer, lead);
    if (answer.standing() == 0 && result.significant > 0)
        return {tr("No cluster of %1 stands out at the %2 level.").arg(sought, level),
                tr("The classical test, which takes every difference for a cluster, finds %1 (%2). The strongest is %3 "
                   "That is %4. %5")
                    .arg(numberText(static_cast<double>(result.significant)), pValueText(lead.pValue), best,
                         excuseText(lead), chance)};
    if (answer.standing() == 0)
        return {tr("No cluster of %1 is significant at the %2 level.").arg(sought, level),
                tr("The strongest candidate is %1").arg(best) + ' ' + chance};
    const QString found = answer.standing() == 1 ? tr("One cluster of %1 is significant at the %2 level.")
                                                 : numberText(static_cast<double>(answer.standing())) +
                                                       tr(" clusters of %1 are significant at the %2 level.");
    const QString which = answer.standing() == 1 ? tr("It is") : tr("The most likely is");
    const QString number = answer.lead() > 0 ? tr(" number %1:").arg(answer.lead() + 1) : QString();
    return {found.arg(sought, level),
            (which + number + ' ' + best + ' ' + chance + ' ' + coreOfCluster(answer, lead)).trimmed(),
            classicalOnlyText(answer)};
}

/// Empty for the usual list.
QString listingInWords(const ScanAnswer& answer) {
    const ScanListing& listing = answer.study.settings.listing;
    const auto chosen = std::ranges::find(answer.result.gini, true, &GiniCoefficient::isChosen);
    if (chosen != answer.result.gini.end() && chosen->clusters > 0)
        return tr("By the Gini coefficient, the map is best described by %1 of up to %2 of the population.")
                   .arg(countText(chosen->clusters, "cluster"), percentText(chosen->share)) +
               (listing.isHierarchical
                    ? ' ' + tr("The list joins them with the most likely clusters of any size, so some may overlap.")
                    : QString());
    if (!answer.result.unscannedBecause.empty())
        return tr("The list ends there, as the rest of the map cannot be scanned by itself. %1")
            .arg(QString::fromStdString(answer.result.unscannedBecause));
    if (answer.result.significant < 2)
        return {};
    if (listing.iterative)
        return tr("Each was found and tested on the map without the areas of those before it.");
    return listing.overlap != Overlap::SharedArea ? tr("They may overlap, so several may be one and the same excess.")
                                                  : QString();
}

} // namespace

QString whenIs(const ScanStudy& study, const ScanCluster& cluster) {
    const Period whole{study.firstPeriodOf(cluster).start, study.lastPeriodOf(cluster).end};
    if (study.firstPeriodOf(cluster).firstDay.isValid())
        return whole.label();
    return (whole.start == whole.end ? tr("period %1") : tr("periods %1")).arg(whole.label());
}

QString whereIs(const ScanAnswer& answer, const ScanCluster& cluster) {
    const ScanStudy& study = answer.study;
    if (study.coversWholeMap(cluster))
        return tr("the whole map");
    if (answer.privacy.hides() ||
        (cluster.outline && !study.map.arePolygons && !study.data.areNamed && isFinite(answer.centreOf(cluster))))
        return placesInWords(answer, cluster);
    QStringList names;
    for (const std::uint32_t area : answer.areasByExcess(cluster))
        names << study.data.spokenNames[area];
    return names.size() == 1 ? names.front()
                             : QString("%1 (%2)").arg(countText(names.size(), "area"), listText(names, 5));
}

QString nameOfPart(const ScanStudy& study, const WindowPart& part) {
    QStringList names;
    if (!study.setNames.isEmpty())
        names << study.setNames[static_cast<int>(part.set)];
    if (!study.categories.empty())
        names << study.categories[part.set][static_cast<int>(part.category)];
    return names.join(" / ");
}

QString whatItHas(const ScanStudy& study, const ScanCluster& cluster) {
    const ScanModel model = study.settings.model;
    if (!study.categories.empty()) {
        const WindowPart& part = leadingCategory(cluster);
        return tr("with %1, of which %2 are in category %3 %4")
            .arg(countText(cluster.cases, "case"), numberText(part.cases), inQuotes(nameOfPart(study, part)),
                 againstExpected(part.cases, part.expected));
    }
    const auto describe = [&](const WindowPart& part) {
        const QString of =
            study.setNames.isEmpty() ? QString() : ' ' + tr("of %1").arg(inQuotes(nameOfPart(study, part)));
        if (model != ScanModel::Normal)
            return countText(part.cases, model == ScanModel::Exponential ? "event" : "case") + of + ' ' +
                   againstExpected(part.cases, part.expected);
        return tr("%1%2 whose %3 is %4, against %5 elsewhere")
            .arg(countText(part.cases, "value"), of, study.hasWeights ? tr("weighted mean") : tr("mean"),
                 numberText(part.weightedMeans.inside), numberText(part.weightedMeans.outside));
    };
    QStringList described;
    for (const WindowPart& part : cluster.parts)
        if (part.contributes)
            described << describe(part);
    return tr("with %1").arg(described.isEmpty() ? describe({.cases = cluster.cases, .expected = cluster.expected})
                                                 : described.join("; and "));
}

QString labelOf(const ScanStudy& study, const ScanCluster& cluster) {
    QString when;
    if (study.hasPeriods()) {
        const Period& first = study.firstPeriodOf(cluster);
        const Period& last = study.lastPeriodOf(cluster);
        when = first.days.first.isValid() ? daysLabel(first.days.first, last.days.second)
               : first.start == last.end  ? tr("period %1").arg(first.start)
                                          : tr("periods %1–%2").arg(first.start, last.end);
    }
    if (study.settings.model == ScanModel::Normal)
        return clusterLabel(tr("mean %1").arg(numberText(
                                std::ranges::max(cluster.parts, {}, &WindowPart::contributes).weightedMeans.inside, 3)),
                            decidingP(cluster), when);
    if (study.categories.empty())
        return clusterLabel(cluster.cases / cluster.expected, decidingP(cluster), when);
    const WindowPart& part = leadingCategory(cluster);
    return nameOfPart(study, part) + ": " + clusterLabel(part.cases / part.expected, decidingP(cluster), when);
}

QString recurrenceText(const ScanAnswer& answer, const ScanCluster& cluster) {
    const double interval = answer.recurrenceOf(cluster);
    if (const Repetition repetition = answer.study.repetition.value_or(Repetition());
        cluster.pValue <= repetition.leastP) {
        const double days = interval - repetition.interval;
        return tr("more than %1")
            .arg(days < 700 ? countText(std::round(days), "day") : countText(std::floor(days / 360), "year"));
    }
    if (std::isnan(interval))
        return numberText(interval);
    if (!answer.study.repetition.value_or(Repetition()).isInDays)
        return interval > 1e6 ? tr("more than a million periods") : countText(std::round(interval), "period");
    const double years = interval / 365.25;
    if (years < 2)
        return countText(std::round(interval), "day");
    // The approximation says little about how far beyond.
    return years > 1000 ? tr("more than 1,000 years") : tr("%1 years").arg(numberText(years, 2));
}

QString adjustmentsInWords(const ScanStudy& study) {
    const ScanSettings& settings = study.settings;
    const ScanAdjustments& asked = settings.adjustments;
    if (settings.model == ScanModel::Permutation)
        return tr("The result is adjusted for each area's total and each period's%1%2, but not for a population that "
                  "moves.")
            .arg(asked.forWeekdays ? tr(", for each area's days of the week") : QString(),
                 settings.sets == DataSets::One && !study.data.counts.parts.empty() ? tr(", within each stratum")
                                                                                    : QString());
    const std::array trends{QString(),
                            tr("the given trend"),
                            tr("a log-linear trend"),
                            tr("a log-quadratic trend"),
                            tr("each period's total"),
                            tr("each period's total")};
    QStringList allowed{study.hasKnownRisks ? tr("the known risks") : QString(),
                        trends[static_cast<std::size_t>(asked.trend)],
                        asked.forPlace ? tr("each area's own level") : QString(),
                        asked.forWeekdays ? tr("the day of the week") : QString()};
    allowed.removeAll(QString());
    QStringList sentences{study.data.adjustment,
                          allowed.isEmpty() ? QString() : tr("The scan allows for %1.").arg(listText(allowed))};
    sentences.removeAll(QString());
    return sentences.join(' ');
}

QStringList scanVerdict(const ScanAnswer& answer) {
    QStringList verdict = whatWasFound(answer) << listingInWords(answer) << adjustmentsInWords(answer.study);
    verdict.removeAll(QString());
    return verdict;
}

} // namespace clusterscope
