#pragma once

#include "io/formats/satscan/prm_locations.h"
#include "io/table/ledger.h"

namespace clusterscope {

/// One data set of a study.
struct PrmDataSet {
    /// Under the Poisson model, the population of a cell is its mean times the period's share.
    AreaCounts counts;
    /// For each area, its mean population over the study; empty unless there is a population file.
    std::vector<double> people;
    /// Of the ordinal and multinomial models.
    QStringList categories;
    /// Of its case file, in which every line counts or is refused.
    Ledger ledger;
    /// From 1, as the keys of its files have it.
    int number = 1;
    bool hasCovariates = false;
    bool hasWeights = false;
};

/// What reading a file of cases, controls or population takes, with or without a parameter file.
struct SaTScanReading {
    PrmLocator& locator;
    const PrmCalendar& calendar;
    /// Whether a line outside the study period is left out. Otherwise it is refused.
    bool dropsUntimely;
    const Notify& notify;
    const Progress& progress;
};

/// What reading the data sets of a parameter file takes.
struct PrmReading : SaTScanReading {
    const PrmFile& prm;
    PrmSources& sources;
    ScanModel model;
    bool isTemporal;
};

/// The numbers of the data sets that a parameter file names.
std::vector<int> prmSetNumbers(const PrmFile& prm);

/// The case, control and population files of each data set, with any known risks applied. Of several sets, one that
/// has no cases or no controls is left out.
std::vector<PrmDataSet> readPrmDataSets(const PrmReading& reading);

} // namespace clusterscope
