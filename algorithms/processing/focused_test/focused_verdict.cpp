#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "processing/focused_test/focused_report.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/robust_points.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

double evidenceOfRing(const FocusRing& ring) {
    return std::isnan(ring.strength) ? -std::numeric_limits<double>::infinity() : ring.strength;
}

QString spokenSite(const FocusedAnswer& answer, std::size_t site) {
    return site < answer.enquiry.sites->ownCount() ? answer.enquiry.siteNames[static_cast<int>(site)]
                                                   : tr("the sites taken together");
}

QString reachOfRing(const FocusedAnswer& answer, const FocusRing& ring) {
    return planeLengthText(answer.enquiry.plane(), ring.distance);
}

/// An excess near one site has that site's own p-value. The lack of any has that of the whole test.
QString pValueAtSite(const FocusedAnswer& answer, std::size_t site) {
    const FocusRing& ring = answer.strongestOf(site);
    return pValueText(answer.isSignificant(ring) ? ring.decidingP() : answer.test.decidingP());
}

QString countsOfRing(const FocusedAnswer& answer, const FocusRing& ring) {
    const QString reach = reachOfRing(answer, ring);
    const QString expected = numberText(roundedToTenths(ring.within.expected));
    if (!(ring.within.expected > 0))
        return answer.enquiry.study
                   ? tr("Nobody lives within %1, so only the people beyond that could be tested.", reach)
                   : tr("No area has its centroid within %1, so only those beyond that could be tested.", reach);
    if (!mayTellCases(answer, ring.within))
        return tr("Within %1 there are fewer than 5 cases, where %2 would be expected.", reach, expected);
    return trn("Within %1 there is %2 where %3 would be expected: %4 times as many (%5 interval %6).",
               "Within %1 there are %2 where %3 would be expected: %4 times as many (%5 interval %6).",
               std::llround(ring.within.cases), reach, casesText(ring.within.cases), expected,
               ratioText(ring.within.ratio.value), percentText(1 - answer.alpha),
               rangeText(ratioText(ring.within.ratio.lower), ratioText(ring.within.ratio.upper)));
}

QString findingAtSite(const FocusedAnswer& answer, std::size_t site) {
    constexpr double leastTellingExpected = 3;
    const std::size_t sites = answer.enquiry.sites->ownCount();
    const FocusRing& ring = answer.tellingOf(site);
    const QString name = spokenSite(answer, site);
    const QString p = pValueAtSite(answer, site);
    const QString counts = countsOfRing(answer, ring);
    if (std::isnan(answer.test.pValue))
        return tr("No simulations were run, so nothing was tested. The score is highest near %1.", name) + ' ' + counts;
    if (!answer.isSignificant(answer.strongestOf(site)))
        return (sites > 1
                    ? trn("There is no clear excess near the %n site (%1). The evidence is strongest at %2.",
                          "There is no clear excess near any of the %n sites (%1). The evidence is strongest at %2.",
                          sites, p, name)
                    : tr("There is no clear excess near %1 (%2).", name, p)) +
               ' ' + counts;
    if (!(ring.within.ratio.value > 1))
        return tr("There are more cases than chance explains in the wider surroundings of %1 (%2), but not within the "
                  "distances that were tried.",
                  name, p) +
               ' ' + counts;
    QString text = tr("There are more cases near %1 than chance explains (%2).", name, p) + ' ' + counts;
    const FocusRing* widestWithout = nullptr;
    for (const FocusRing& inner : answer.ringsOf(site))
        if (inner.distance < ring.distance && inner.within.expected >= leastTellingExpected &&
            inner.within.ratio.value <= 1)
            widestWithout = &inner;
    if (widestWithout != nullptr)
        text += ' ' + tr("But within %1 there are no more than expected, so the risk does not rise towards the site.",
                         reachOfRing(answer, *widestWithout));
    return text;
}

QString otherSitesText(const FocusedAnswer& answer, const std::vector<std::size_t>& ranked) {
    const std::size_t sites = answer.enquiry.sites->ownCount();
    if (sites == 1 || !answer.isSignificant(answer.strongestOf(ranked.front())))
        return {};
    if (answer.isOnlySignificantTogether())
        return tr("No single site stands out by itself.");
    QStringList names;
    for (const std::size_t site : ranked)
        if (site != ranked.front() && site < sites && answer.isSignificant(answer.strongestOf(site)))
            names << spokenSite(answer, site);
    if (names.isEmpty())
        return trn("The other site has no clear excess.", "None of the other %n sites has a clear excess.", sites - 1);
    return tr("There is also an excess near %1. Sites that lie close together share their cases, so the test cannot "
              "tell which of them an excess belongs to.",
              listText(names));
}

/// It speaks of the leading site where that has no excess, and otherwise of the first that has none, if any.
QString missedExcessText(const FocusedAnswer& answer, const std::vector<std::size_t>& ranked) {
    const auto clear = std::ranges::find_if(ranked, [&](std::size_t site) {
        return site < answer.enquiry.sites->ownCount() && !answer.isSignificant(answer.strongestOf(site));
    });
    const std::size_t site = clear != ranked.end() ? *clear : ranked.front();
    QStringList limits;
    for (const FocusRing& ring : answer.ringsOf(site))
        if (ring.within.expected > 0 && std::isfinite(ring.detectable))
            limits << tr("%1 times within %2", ratioText(ring.detectable), reachOfRing(answer, ring));
    if (limits.isEmpty())
        return tr("Near %1 there are so few people or cases that an excess of any size could have been missed.",
                  spokenSite(answer, site));
    return limits.size() == 1 ? tr("Near %1, a risk of less than about %2 could have been missed.",
                                   spokenSite(answer, site), limits.front())
                              : tr("Near %1, a risk of less than about %2, or %3, could have been missed.",
                                   spokenSite(answer, site), limits.front(), limits.back());
}

QString focusedChanceText(const FocusedAnswer& answer) {
    const FocusedTest& test = answer.test;
    if (std::isnan(test.pRobust))
        return {};
    if (answer.enquiry.study)
        return classicalTestText(test.pValue, test.pRobust, answer.alpha);
    if (test.pValue <= answer.alpha && test.pRobust > answer.alpha)
        return tr(
            "The classical test is significant (%1), but it takes all areas to have the same risk, and areas here "
            "differ that much anyway.",
            pValueText(test.pValue));
    return {};
}

} // namespace

const FocusRing& FocusedAnswer::strongestOf(std::size_t site) const {
    return *std::ranges::max_element(ringsOf(site), {}, evidenceOfRing);
}

const FocusRing& FocusedAnswer::tellingOf(std::size_t site) const {
    const std::span<const FocusRing> rings = ringsOf(site);
    if (!(rings.back().within.expected > 0))
        return rings.back();
    return *std::ranges::max_element(rings, {}, [&](const FocusRing& ring) {
        // Without an excess the widest ring says most, as its interval is the narrowest.
        const bool hasExcess = ring.within.ratio.value > 1 && ring.strength > 0;
        return std::tuple(ring.within.expected > 0, hasExcess, hasExcess ? evidenceOfRing(ring) : ring.distance);
    });
}

bool FocusedAnswer::isOnlySignificantTogether() const {
    return sitesByEvidence().front() == enquiry.sites->ownCount();
}

std::vector<std::size_t> FocusedAnswer::sitesByEvidence() const {
    std::vector<std::size_t> ranked(enquiry.sites->size());
    std::iota(ranked.begin(), ranked.end(), 0);
    std::ranges::stable_sort(ranked, std::greater(), [&](std::size_t site) {
        const FocusRing& ring = strongestOf(site);
        return std::tuple(isSignificant(ring), site < enquiry.sites->ownCount(), evidenceOfRing(ring));
    });
    return ranked;
}

bool mayTellCases(const FocusedAnswer& answer, const RingCounts& counts) {
    return !answer.enquiry.privacy.hides() || counts.cases == 0 || counts.cases >= PlacePrivacy::fewestCases;
}

QStringList focusedVerdict(const FocusedAnswer& answer) {
    const Enquiry& enquiry = answer.enquiry;
    const std::vector<std::size_t> ranked = answer.sitesByEvidence();
    QStringList verdict{findingAtSite(answer, ranked.front()),
                        otherSitesText(answer, ranked),
                        focusedChanceText(answer),
                        std::isnan(answer.test.pValue) ? QString() : missedExcessText(answer, ranked),
                        tr("A site that was picked from the map of the cases proves nothing: the test holds only for "
                           "sites and distances "
                           "that were chosen beforehand. Nor does an excess show that the site is its cause."),
                        enquiry.study ? (enquiry.study->chanceCaveat() + ' ' + enquiry.study->addressesText()).trimmed()
                                      : enquiry.data.adjustment};
    verdict.removeAll(QString());
    return verdict;
}

QStringList focusedHeadlines(const FocusedAnswer& answer) {
    if (std::isnan(answer.test.pValue))
        return {tr("The cases near the sites were counted, but not tested.")};
    const std::size_t site = answer.sitesByEvidence().front();
    const std::size_t sites = answer.enquiry.sites->ownCount();
    const FocusRing& ring = answer.tellingOf(site);
    const QString p = pValueAtSite(answer, site);
    const QString reach = reachOfRing(answer, ring);
    QStringList wordings;
    for (const QString& name : {spokenSite(answer, site), sites > 1 ? tr("one site") : tr("the site")}) {
        if (!answer.isSignificant(answer.strongestOf(site)))
            wordings << (sites > 1 ? trn("There is no clear excess of cases near the %n site (%1).",
                                         "There is no clear excess of cases near any of the %n sites (%1).", sites, p)
                                   : tr("There is no clear excess of cases near %1 (%2).", name, p));
        else if (!(ring.within.ratio.value > 1))
            wordings << tr("The risk is raised in the wider surroundings of %1, but not within %2 of it (%3).", name,
                           reach, p);
        else if (mayTellCases(answer, ring.within))
            wordings << tr("There are more cases near %1 than chance explains: %2 times the expected within %3 (%4).",
                           name, ratioText(ring.within.ratio.value), reach, p);
        else
            wordings << tr("There are more cases near %1 than chance explains (%2).", name, p);
    }
    return wordings;
}

} // namespace clusterscope
