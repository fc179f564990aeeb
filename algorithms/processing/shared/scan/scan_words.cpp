#include "processing/shared/scan/scan_words.h"

#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "io/wording/time_text.h"
#include "processing/shared/scan/robust_words.h"

namespace clusterscope {
namespace {

/// `counted` says how many there are, and of what.
QString againstExpected(const QString& counted, const WindowPart& part) {
    const QString expected = numberText(part.expected, 3);
    const double ratio = part.cases / part.expected;
    return part.cases > part.expected
               ? tr("%1 where %2 would be expected: %3 times as many", counted, expected, numberText(ratio, 3))
               : tr("%1 where %2 would be expected: %3 of that", counted, expected, percentText(ratio));
}

QString placesInWords(const ScanAnswer& answer, const ScanCluster& cluster) {
    const Plane& plane = answer.study.map.plane;
    const std::vector<Point> places = answer.placesOf(cluster);
    const bool isCircle = cluster.outline && answer.study.windows != ScanWindows::Ellipses;
    const QString where = answer.privacy.whereIn(boundsOf(answer.study.map.centres),
                                                 isCircle ? answer.centreOf(cluster) : boundsOf(places).centre());
    if (!isCircle || places.size() == 1)
        return places.size() == 1 ? tr("one place %1", where)
                                  : trn("%n place %1", "%n places %1", places.size(), where);
    const double radius = cluster.outline.value_or(ScanOutline()).radius;
    return trn("%n place within %1 of a point %2", "%n places within %1 of a point %2", places.size(),
               plane.isMetric() ? metresText(radius) : numberText(radius, 3), where);
}

/// Puts what a cluster is, as a noun phrase, in the sentence that `tell` makes of it. If the cluster may not be
/// located, a second sentence says why.
QString tellOfCluster(const ScanAnswer& answer, const ScanCluster& cluster,
                      const std::function<QString(const QString&)>& tell) {
    const ScanStudy& study = answer.study;
    const QString has = whatItHas(study, cluster);
    if (!answer.mayLocate(cluster))
        return tell(tr("one with %1", has)) + ' ' + withheldText(cluster.cases);
    const QString where = whereIs(answer, cluster);
    return tell(study.hasPeriods() ? tr("%1 during %2, with %3", where, whenIs(study, cluster), has)
                                   : tr("%1, with %2", where, has));
}

QString chanceOfCluster(const ScanAnswer& answer, const ScanCluster& cluster) {
    const std::size_t maps = answer.result.maxima.size();
    const QString p = pValueText(cluster.pValue);
    QString chance;
    if (decidingP(cluster) != cluster.pValue || (answer.result.robust && !answer.result.robust->dispersion.isPoisson()))
        chance = robustChanceText(answer, cluster);
    else if (cluster.rank == 1)
        chance =
            trn("Of %n simulated map with nothing but chance at work, none had so strong a cluster (%1).",
                "Of %n simulated maps with nothing but chance at work, none had so strong a cluster (%1).", maps, p);
    else
        chance = trn("Of %n simulated map with nothing but chance at work, %1 had so strong a cluster (%2).",
                     "Of %n simulated maps with nothing but chance at work, %1 had so strong a cluster (%2).", maps,
                     numberText(static_cast<double>(cluster.rank - 1)), p);
    return answer.study.repetition
               ? chance + ' ' + tr("Its recurrence interval is %1.", recurrenceText(answer, cluster))
               : chance;
}

/// Says how sure a cluster's ratio is, and where the robust test's own window is much the smaller, what that holds.
QString coreOfCluster(const ScanAnswer& answer, const ScanCluster& cluster) {
    ScanCluster core{cluster.core(), cluster.robust.coreCases, cluster.robust.coreUsual};
    core.side = cluster.side;
    core.outline = cluster.robust.coreOutline;
    if (core.expected > 0 && (cluster.cases > cluster.expected) != cluster.isHigh())
        return tr("For those areas at that time, %1 would be usual.", numberText(core.expected, 3));
    if (2 * core.cells.size() >= cluster.cells.size() || !answer.mayLocate(core))
        return intervalSentence(cluster.interval);
    return tellOfCluster(answer, core, [](const QString& it) { return tr("What stands out in it is %1.", it); });
}

QStringList whatWasFound(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const ScanResult& result = answer.result;
    const QString sought = whatIsSought(study.settings);
    if (result.clusters.empty()) {
        if (std::ranges::max(study.data.counts.cases) == 0)
            return {tr("There are no cases, so there is no cluster.")};
        return {tr("There is no cluster of %1: no group of areas within the limits on size departs from its expected "
                   "cases in that way.",
                   sought)};
    }
    const ScanCluster& lead = result.clusters[answer.lead()];
    const auto tellOfLead = std::bind_front(tellOfCluster, std::cref(answer), std::cref(lead));
    if (!answer.isTested())
        return {tellOfLead([&](const QString& it) { return tr("The most likely cluster of %1 is %2.", sought, it); }),
                tr("No simulations were run, so it has no p-value and may well be due to chance.")};
    const QString level = percentText(study.settings.simulation.alpha);
    const QString chance = chanceOfCluster(answer, lead);
    if (answer.standing() == 0 && result.significant > 0)
        return {tr("No cluster of %1 stands out at the %2 level.", sought, level),
                QStringList{tr("The classical test, which takes every difference for a cluster, finds %1 (%2).",
                               numberText(static_cast<double>(result.significant)), pValueText(lead.pValue)),
                            tellOfLead([](const QString& it) { return tr("The strongest is %1.", it); }),
                            tr("That is %1.", excuseText(lead)), chance}
                    .join(' ')};
    if (answer.standing() == 0)
        return {tr("No cluster of %1 is significant at the %2 level.", sought, level),
                tellOfLead([](const QString& it) { return tr("The strongest candidate is %1.", it); }) + ' ' + chance};
    const bool isOnly = answer.standing() == 1;
    const QString best = tellOfLead([&](const QString& it) {
        if (const std::size_t number = answer.lead() + 1; number > 1)
            return isOnly ? tr("It is number %1: %2.", number, it)
                          : tr("The most likely is number %1: %2.", number, it);
        return isOnly ? tr("It is %1.", it) : tr("The most likely is %1.", it);
    });
    return {trn("One cluster of %1 is significant at the %2 level.",
                "%n clusters of %1 are significant at the %2 level.", answer.standing(), sought, level),
            (best + ' ' + chance + ' ' + coreOfCluster(answer, lead)).trimmed(), classicalOnlyText(answer)};
}

/// Says how the clusters were listed. It is empty for the usual list.
QString listingInWords(const ScanAnswer& answer) {
    const ScanListing& listing = answer.study.settings.listing;
    const auto chosen = std::ranges::find(answer.result.gini, true, &GiniCoefficient::isChosen);
    if (chosen != answer.result.gini.end() && chosen->clusters > 0)
        return trn("By the Gini coefficient, the map is best described by %n cluster of up to %1 of the population.",
                   "By the Gini coefficient, the map is best described by %n clusters of up to %1 of the population.",
                   chosen->clusters, percentText(chosen->share)) +
               (listing.isHierarchical
                    ? ' ' + tr("The list joins them with the most likely clusters of any size, so some may overlap.")
                    : QString());
    if (!answer.result.unscannedBecause.empty())
        return tr("The list ends there, as the rest of the map cannot be scanned by itself.") + ' ' +
               QString::fromStdString(answer.result.unscannedBecause);
    if (answer.result.significant < 2)
        return {};
    if (listing.iterative)
        return tr("Each was found and tested on the map without the areas of those before it.");
    return listing.overlap != Overlap::SharedArea ? tr("They may overlap, so several may be one and the same excess.")
                                                  : QString();
}

} // namespace

QString whatIsSought(const ScanSettings& settings) {
    const auto side = [&](const QString& high, const QString& low, const QString& both) {
        return settings.direction == ScanDirection::High ? high : settings.direction == ScanDirection::Low ? low : both;
    };
    // TRANSLATORS: These go in sentences such as "No cluster of %1 is significant".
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

const WindowPart& leadingCategory(const ScanCluster& cluster) {
    return *std::ranges::max_element(cluster.parts, {}, [](const WindowPart& part) {
        return part.contributes && part.expected > 0 ? (part.cases - part.expected) / std::sqrt(part.expected) : -1;
    });
}

QString whenIs(const ScanStudy& study, const ScanCluster& cluster) {
    const Period whole{study.firstPeriodOf(cluster).start, study.lastPeriodOf(cluster).end};
    if (study.firstPeriodOf(cluster).firstDay.isValid())
        return whole.label();
    return whole.start == whole.end ? tr("period %1", whole.label()) : tr("periods %1", whole.label());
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
    return names.size() == 1 ? names.front() : trn("%n area (%1)", "%n areas (%1)", names.size(), listText(names, 5));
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
        return againstExpected(trn("%n case, of which %1 are in category %2",
                                   "%n cases, of which %1 are in category %2", cluster.cases, numberText(part.cases),
                                   inQuotes(nameOfPart(study, part))),
                               part);
    }
    const auto describe = [&](const WindowPart& part) {
        QString counted = model == ScanModel::Normal        ? trn("%n value", "%n values", part.cases)
                          : model == ScanModel::Exponential ? trn("%n event", "%n events", part.cases)
                                                            : casesText(part.cases);
        // TRANSLATORS: A count with its noun, and the name of a data set: 24 cases of "fever".
        if (!study.setNames.isEmpty())
            counted = tr("%1 of %2", counted, inQuotes(nameOfPart(study, part)));
        if (abilitiesOf(model).hasExpectedCases)
            return againstExpected(counted, part);
        const QString inside = numberText(part.weightedMeans.inside);
        const QString outside = numberText(part.weightedMeans.outside);
        return study.hasWeights ? tr("%1 whose weighted mean is %2, against %3 elsewhere", counted, inside, outside)
                                : tr("%1 whose mean is %2, against %3 elsewhere", counted, inside, outside);
    };
    QString described;
    for (const WindowPart& part : cluster.parts)
        if (part.contributes)
            described = described.isEmpty() ? describe(part) : tr("%1; and %2", described, describe(part));
    return described.isEmpty() ? describe({.cases = cluster.cases, .expected = cluster.expected}) : described;
}

QString briefTimeOf(const ScanStudy& study, const ScanCluster& cluster) {
    if (!study.hasPeriods())
        return {};
    const Period& first = study.firstPeriodOf(cluster);
    const Period& last = study.lastPeriodOf(cluster);
    return first.days.first.isValid() ? daysLabel(first.days.first, last.days.second)
           : first.start == last.end  ? tr("period %1", first.start)
                                      : tr("periods %1–%2", first.start, last.end);
}

QString labelOf(const ScanStudy& study, const ScanCluster& cluster) {
    const QString when = briefTimeOf(study, cluster);
    if (study.settings.model == ScanModel::Normal)
        return clusterLabel(
            tr("mean %1",
               numberText(std::ranges::max(cluster.parts, {}, &WindowPart::contributes).weightedMeans.inside, 3)),
            decidingP(cluster), when);
    if (study.categories.empty())
        return clusterLabel(cluster.cases / cluster.expected, decidingP(cluster), when);
    const WindowPart& part = leadingCategory(cluster);
    return tr("%1: %2", nameOfPart(study, part), clusterLabel(part.cases / part.expected, decidingP(cluster), when));
}

QString recurrenceText(const ScanAnswer& answer, const ScanCluster& cluster) {
    const double interval = answer.recurrenceOf(cluster);
    if (const Repetition repetition = answer.study.repetition.value_or(Repetition());
        cluster.pValue <= repetition.leastP) {
        const double days = interval - repetition.interval;
        return days < 700 ? trn("more than %n day", "more than %n days", std::round(days))
                          : trn("more than %n year", "more than %n years", std::floor(days / 360));
    }
    if (std::isnan(interval))
        return numberText(interval);
    if (!answer.study.repetition.value_or(Repetition()).isInDays)
        return interval > 1e6 ? tr("more than a million periods") : periodsText(std::round(interval));
    const double years = interval / 365.25;
    if (years < 2)
        return durationText(std::round(interval), TimeUnit::Days);
    // The approximation says little about how far beyond.
    return years > 1000 ? tr("more than 1,000 years") : tr("%1 years", numberText(years, 2));
}

QString scanAdjustmentsInWords(const ScanStudy& study) {
    const ScanSettings& settings = study.settings;
    const ScanAdjustments& asked = settings.adjustments;
    if (abilitiesOf(settings.model).keepsMargins) {
        if (settings.sets == DataSets::One && !study.data.counts.parts.empty())
            return asked.forWeekdays
                       ? tr("The result is adjusted for each area's total and each period's, for each area's days of "
                            "the week, within each stratum, but not for a population that moves.")
                       : tr("The result is adjusted for each area's total and each period's, within each stratum, but "
                            "not for a population that moves.");
        return asked.forWeekdays ? tr("The result is adjusted for each area's total and each period's, for each area's "
                                      "days of the week, but not for a population that moves.")
                                 : tr("The result is adjusted for each area's total and each period's, but not for a "
                                      "population that moves.");
    }
    // TRANSLATORS: These and the next three are listed in "The scan allows for %1."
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
    return allowed.isEmpty() ? QString() : tr("The scan allows for %1.", listText(allowed));
}

QString adjustmentsInWords(const ScanStudy& study) {
    const QString ofExpected = abilitiesOf(study.settings.model).keepsMargins ? QString() : study.data.adjustment;
    return (ofExpected + ' ' + scanAdjustmentsInWords(study)).trimmed();
}

QStringList scanVerdict(const ScanAnswer& answer) {
    QStringList verdict = whatWasFound(answer) << listingInWords(answer) << adjustmentsInWords(answer.study);
    verdict.removeAll(QString());
    return verdict;
}

} // namespace clusterscope
