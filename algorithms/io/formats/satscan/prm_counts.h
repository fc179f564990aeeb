#pragma once

#include "io/formats/satscan/prm_calendar.h"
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
    bool hasCovariates = false;
    bool hasWeights = false;
};

/// What reading a data set takes.
struct PrmReading {
    const PrmFile& prm;
    PrmSources& sources;
    PrmLocator& locator;
    const PrmCalendar& calendar;
    ScanModel model;
    bool isTemporal;
    const Notify& notify;
    const Progress& progress;
};

/// The case, control and population files of each data set, with any known risks applied.
std::vector<PrmDataSet> readPrmDataSets(const PrmReading& reading);

} // namespace clusterscope
