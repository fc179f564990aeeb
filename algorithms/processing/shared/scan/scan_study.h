#pragma once

#include "methods/shared/scan/scan.h"
#include "processing/shared/areas/count_parameters.h"

/// The parameters that the four scans share, and what is read from them.
namespace clusterscope {

struct ScanDialog {
    /// Dates in equal periods, and the permutation model.
    bool binnedTime = false;
    /// MAX_AREAS; without a default there is no limit unless one is given.
    QVariant maxAreas;
    QString maxAreasHelp;
    QString maxRadiusHelp;
};

/// INPUT, the counts, MODEL, DIRECTION and the limits on a cluster's size.
void declareScanInputs(Dialog& dialog, const ScanDialog& options);
/// X_FIELD and Y_FIELD.
void declareOwnCoordinates(Dialog& dialog);

/// Echelons take each area in each period as an area of its own, and cylinders are fixed areas over runs of periods.
/// For the others, periods are added up. From circles on, a cluster has an outline.
enum class ScanWindows { Echelons, ConnectedSets, Circles, Ellipses, Cylinders };

struct ScanStudy {
    AreaSet map;
    CountData data;
    ScanWindows windows;
    ScanSettings settings;
    /// Empty where the scan needs no distances.
    Places places;

    bool hasPeriods() const { return data.counts.periods > 1; }
    /// The distinct areas of a cluster, in ascending order.
    std::vector<std::uint32_t> areasOf(const ScanCluster& cluster) const;
    /// The same, from the most excess cases (in a low cluster, the fewest), without those that were left out.
    std::vector<std::uint32_t> areasByExcess(const ScanCluster& cluster) const;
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

/// INPUT's geometry, or with X_FIELD and Y_FIELD a plain table placed by them.
AreaSet readScanMap(Run& run, Plane::Measuring measuring);

/// Where distances are needed, areas that have no location are left out, with a warning.
ScanStudy readScanStudy(Run& run, AreaSet map, ScanWindows windows);

} // namespace clusterscope
