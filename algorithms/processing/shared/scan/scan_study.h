#pragma once

#include "methods/shared/scan/scan.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "processing/shared/scan/scan_schema.h"

namespace clusterscope {

/// Echelons take each area in each period as an area of its own, cylinders are fixed areas over runs of periods, and
/// periods are runs over the whole map. For the others, periods are added up.
enum class ScanWindows { Echelons, ConnectedSets, Circles, Ellipses, Cylinders, Periods };

/// How often a prospective analysis is repeated.
struct Repetition {
    /// It is in days, or where the times are no dates, in periods.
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
    /// They are empty where the scan needs no distances.
    Places places;
    /// The points of the grid, in working coordinates.
    std::vector<Point> grid;
    /// There are none for one data set.
    QStringList setNames;
    /// The categories of each data set, under the ordinal and multinomial models.
    std::vector<QStringList> categories;
    /// What the methods paragraph says of the expected cases.
    QString expectedMethod;
    bool hasKnownRisks = false;
    bool hasWeights = false;
    std::optional<Repetition> repetition;
    /// Whether the robust test was asked for.
    bool isRobust = false;
    /// Whether an output that shows each area's certainty was asked for.
    bool wantsCertainty = false;
    /// Whether the main layer has no geometry of its own, and was placed by its columns.
    bool isPlacedByColumns = false;

    bool hasPeriods() const { return data.counts.periods > 1; }
    /// Whether a cluster's cases and expected cases say what it is.
    bool isToldByCounts() const { return categories.empty() && abilitiesOf(settings.model).hasExpectedCases; }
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
    /// The size to which the limit on the areas in a cluster applies.
    std::size_t sizeOf(const ScanCluster& cluster) const;
    /// The `names` of these of its areas. For an echelon scan over time, each is followed by its periods.
    QStringList namesIn(const ScanCluster& cluster, std::span<const std::uint32_t> areas,
                        std::span<const QString> names) const;
    const Period& firstPeriodOf(const ScanCluster& cluster) const;
    const Period& lastPeriodOf(const ScanCluster& cluster) const;
};

/// Reads the main layer's geometry. A plain table is placed by the fields of its coordinates.
AreaSet readScanMap(Run& run, const ScanInputs& inputs, Plane::Measuring measuring);

/// Reads the counts and the settings. Where distances are needed, areas that have no location are left out. With
/// `keepsGroups` the strata of the cases become parts of the counts, for the caller to scan one by one. With `time`, a
/// space-time scan that is plainly too large is refused before the cases are counted.
ScanStudy readScanStudy(Run& run, const ScanInputs& inputs, AreaSet map, ScanWindows windows, bool keepsGroups = false,
                        const std::optional<TimeWindows>& time = {});

/// The repetition of analyses that are one of the study's periods apart.
Repetition repetitionOf(const ScanStudy& study, std::size_t analyses = 1);

} // namespace clusterscope
