#pragma once

#include "methods/shared/scan/scan.h"
#include "processing/shared/areas/count_parameters.h"

namespace clusterscope {

/// Echelons take each area in each period as an area of its own, cylinders are fixed areas over runs of periods, and
/// periods are runs over the whole map. For the others, periods are added up.
enum class ScanWindows { Echelons, ConnectedSets, Circles, Ellipses, Cylinders, Periods };

/// How often a prospective analysis is repeated.
struct Repetition {
    /// In days, or where the times are no dates, in periods.
    double interval = 1;
    bool isInDays = false;
    /// How many analyses the p-values allow for.
    std::size_t analyses = 1;
    /// The least p-value that the history can show.
    double leastP = 0;
};

struct ScanStudy {
    AreaSet map;
    CountData data;
    ScanWindows windows;
    ScanSettings settings;
    /// Empty where the scan needs no distances.
    Places places;
    /// The points of the grid, in working coordinates.
    std::vector<Point> grid;
    /// Empty for one data set.
    QStringList setNames;
    /// For each data set, under the ordinal and multinomial models.
    std::vector<QStringList> categories;
    bool hasKnownRisks = false;
    bool hasWeights = false;
    std::optional<Repetition> repetition;

    bool hasPeriods() const { return data.counts.periods > 1; }
    /// Whether a cluster's cases and expected cases say what it is.
    bool isToldByCounts() const { return categories.empty() && settings.model != ScanModel::Normal; }
    /// Whether clusters have a centre; and whether they have a circle or ellipse about it.
    bool hasCentres() const { return windows >= ScanWindows::Circles && windows != ScanWindows::Periods; }
    bool isRound() const { return hasCentres() && places.haveRoundWindows(); }
    bool coversWholeMap(const ScanCluster& cluster) const {
        return windows >= ScanWindows::Circles && !cluster.outline;
    }
    /// The distinct areas of a cluster, in ascending order.
    std::vector<std::uint32_t> areasOf(const ScanCluster& cluster) const;
    /// How many live there, on average over its time; NaN without a population.
    double peopleIn(const ScanCluster& cluster) const;
    /// What MAX_AREAS limits.
    std::size_t sizeOf(const ScanCluster& cluster) const;
    /// The `names` of these of its areas. For an echelon scan over time, each is followed by its periods.
    QStringList namesIn(const ScanCluster& cluster, std::span<const std::uint32_t> areas,
                        std::span<const QString> names) const;
    const Period& firstPeriodOf(const ScanCluster& cluster) const;
    const Period& lastPeriodOf(const ScanCluster& cluster) const;
};

/// INPUT's geometry. A plain table is placed by X_FIELD and Y_FIELD, or where the dialog has CRS, by its columns of
/// coordinates.
AreaSet readScanMap(Run& run, Plane::Measuring measuring);

/// Reads what scan_dialog.h declares. Where distances are needed, areas that have no location are left out.
ScanStudy readScanStudy(Run& run, AreaSet map, ScanWindows windows);

/// That of analyses that are one of the study's periods apart.
Repetition repetitionOf(const ScanStudy& study, std::size_t analyses = 1);

} // namespace clusterscope
