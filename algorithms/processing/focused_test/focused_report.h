#pragma once

#include "processing/focused_test/enquiry.h"
#include "ui/report/report.h"

namespace clusterscope {

struct FocusedAnswer {
    const Enquiry& enquiry;
    const FocusedTest& test;
    double alpha;
    /// The ground of each ring.
    std::vector<MultiPolygon> grounds;

    bool isSignificant(const FocusRing& ring) const { return ring.decidingP() <= alpha; }
    std::span<const FocusRing> ringsOf(std::size_t site) const {
        return std::span(test.rings).subspan(site * enquiry.bands.size(), enquiry.bands.size());
    }
    /// The ring of a site that has the most evidence of an excess.
    const FocusRing& strongestOf(std::size_t site) const;
    /// The ring whose counts are told for a site: the strongest of those with an excess, or else the widest.
    const FocusRing& tellingOf(std::size_t site) const;
    /// The sites from the one with the most evidence. The nearest of any is first only if it alone is significant.
    std::vector<std::size_t> sitesByEvidence() const;
    /// The rings of any site lie on those of the sites, so they are drawn only if this holds.
    bool isOnlySignificantTogether() const;
};

/// The answer in plain words, a paragraph at a time.
QStringList focusedVerdict(const FocusedAnswer& answer);
/// Wordings of the headline, from the fullest.
QStringList focusedHeadlines(const FocusedAnswer& answer);
/// Whether a report may give the cases of a ring. One to four cases beside a known site could be traced to their homes.
bool mayTellCases(const FocusedAnswer& answer, const RingCounts& counts);

void reportFocusedTest(Report& report, const FocusedAnswer& answer);

} // namespace clusterscope
