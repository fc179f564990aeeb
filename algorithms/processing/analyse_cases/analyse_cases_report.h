#pragma once

#include "methods/kde/kde.h"
#include "methods/knox/knox.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/analyse_cases/case_calendar.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/privacy/place_privacy.h"

namespace clusterscope {

struct CaseAnswer {
    const CaseStudy& study;
    CaseCalendar calendar;
    Simulation simulation;
    PlacePrivacy privacy;
    /// The cases that count, which are one for each address in a robust test, and the people they are compared
    /// with.
    std::vector<std::uint32_t> counted;
    /// How many cases each of those is. It is empty where each is one.
    std::vector<double> counts;
    std::shared_ptr<const Population> people;
    /// Its clusters hold all the cases at their addresses.
    CaseAnalysis analysis;
    /// The relative risk, or without a population the density.
    std::vector<float> surface;
    DensityGrid grid;
    double bandwidth = 0;
    QString units;
    /// The density at which the colours end.
    double rampTop = 0;

    /// Whether the cases of the whole map come at a steady rate, and the period with the greatest excess.
    struct OverTime {
        SteadyRateTest test;
        QString peak;
    };
    std::optional<OverTime> overTime;
    std::optional<Interaction> interaction;

    /// How many cases a point of the study is.
    double casesAt(std::size_t index) const {
        return study.points().weights().empty() ? 1 : study.points().weights()[index];
    }
    std::size_t casesCounted() const { return counts.empty() ? counted.size() : study.caseCount(); }
    bool isClustered() const { return analysis.pValue <= simulation.alpha; }
    /// Whether a few clusters tell the scale better than squares, which favour a size well above a lone cluster's.
    bool hasScaleOfCluster() const {
        return study.hasPopulation() && !analysis.clusters.empty() && analysis.clusters.size() <= 3;
    }
    /// The width of the first cluster, or else the size of square in which the clustering is plainest; NaN if it shows
    /// in none.
    double scale() const {
        if (hasScaleOfCluster())
            return 2 * std::sqrt(areaOf(analysis.clusters.front().outline) / std::numbers::pi);
        return isClustered() && analysis.scale.isSignificant() ? analysis.scale.sizes[analysis.scale.strongest()]
                                                               : nullNumber;
    }
    std::vector<Point> placesOf(const CaseCluster& cluster) const {
        return itemsAt(study.points().points(), cluster.cases);
    }
    bool mayLocate(const CaseCluster& cluster) const {
        return privacy.mayLocate(static_cast<double>(cluster.caseCount), placesOf(cluster));
    }
    /// "2.4×, p = 0.001, 3 May–30 Jun 2024".
    QString labelOf(const CaseCluster& cluster) const;
};

inline double ratioOf(const CaseCluster& cluster) {
    return static_cast<double>(cluster.caseCount) / cluster.expected;
}

/// The name of each CaseSearch, in their order.
QStringList caseSearchNames();

/// The answers in turn, a paragraph each.
QStringList caseVerdict(const CaseAnswer& found);

void reportCases(Report& report, const CaseAnswer& found);

} // namespace clusterscope
