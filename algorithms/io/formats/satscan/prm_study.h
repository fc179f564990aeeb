#pragma once

#include "io/formats/satscan/prm_counts.h"
#include "methods/shared/scan/cylinder_scan.h"

/// SaTScan's parameter files, of versions 7 to 10. docs/satscan.md lists what is supported.
///
///     const PrmStudy study = readPrmStudy({readTextFile(path), fileLabel(path)}, folderOfPrm(path, {}, ignoreNote));
///     const ScanResult result = scanPrmStudy(study);
namespace clusterscope {

enum class PrmAnalysis { Spatial, Temporal, SpaceTime };

/// A SaTScan study, ready to be scanned.
struct PrmStudy {
    PrmAnalysis analysis = PrmAnalysis::Spatial;
    PrmCalendar calendar;
    PrmLocations locations;
    /// Their counts are in `counts`: the one, or its parts.
    std::vector<PrmDataSet> sets;
    AreaCounts counts;
    ScanSettings settings;
    CylinderWindows windows;
    /// How often a prospective analysis is repeated. Generic time units count as days.
    std::optional<double> daysBetweenAnalyses;
    bool reportsGumbel = false;
    bool hasKnownRisks = false;

    /// The name of ResultsFile without its folder and ending.
    QString baseName;
    /// The endings of the result files that it asks for, such as "col.dbf".
    QStringList resultFiles;
    bool headsColumns = false;
    /// The data files that were read.
    QStringList paths;
    /// The keys that had a value and no effect.
    QStringList ignoredKeys;

    const AreaCounts& countsOfSet(std::size_t set) const { return sets.size() > 1 ? counts.parts[set] : counts; }
};

/// Refuses, with the key and its line, a missing file, a bad value and an option that is not supported. Where SaTScan
/// would depart from its own definitions, `notify` is told.
PrmStudy readPrmStudy(const SaTScanFile& file, const PrmFolder& folder, const Notify& notify = ignoreNote,
                      const Progress& progress = {});

/// The clusters that SaTScan would list. Radii on the globe are metres on SaTScan's.
ScanResult scanPrmStudy(const PrmStudy& study, const Progress& progress = {});

} // namespace clusterscope
