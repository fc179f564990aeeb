#pragma once

#include "io/formats/satscan/prm_counts.h"
#include "io/formats/satscan/prm_outputs.h"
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

    /// Whether the parameter file names several data sets, of which some may have been left out.
    bool namesSeveralSets = false;

    PrmOutputs outputs;
    /// StartDate and EndDate, as they are written.
    std::pair<QString, QString> writtenDates;
    /// The data files that were read.
    QStringList paths;
    /// Key=value for the keys that were read.
    QStringList settingsRead;
    /// The keys that had a value and no effect.
    QStringList ignoredKeys;

    const AreaCounts& countsOfSet(std::size_t set) const { return sets.size() > 1 ? counts.parts[set] : counts; }
};

/// Refuses, with the key and its line, a missing file, a bad value and an option that is not supported. Where SaTScan
/// would depart from its own definitions, `notify` is told. PrmFile describes the `overrides`.
PrmStudy readPrmStudy(const SaTScanFile& file, const PrmFolder& folder, const Notify& notify = ignoreNote,
                      const Progress& progress = {}, const QString& overrides = {});

/// The clusters that SaTScan would list. Radii on the globe are metres on SaTScan's.
ScanResult scanPrmStudy(const PrmStudy& study, const Progress& progress = {});

} // namespace clusterscope
