#pragma once

#include "io/formats/satscan/prm_records.h"
#include "methods/shared/scan/adjustments/known_risks.h"

namespace clusterscope {

/// A population file: for each combination of covariates and each area, its people at each date of the file. One that
/// has no line for a date has nobody then.
class PrmPopulation {
public:
    PrmPopulation(const PrmReading& reading, const QString& key);

    /// Adds the population, and the cases expected from each stratum's own rate and the known risks.
    void addTo(PrmDataSet& set, const PrmRecords& cases, std::span<const KnownRisk> risks) const;

private:
    struct Count {
        std::size_t stratum;
        std::uint32_t area;
        /// From and to.
        std::pair<double, double> time;
        double people;
    };

    const PrmCalendar& mCalendar;
    QString mLabel;
    int mCovariates = 0;
    std::map<QString, std::size_t> mStrata;
    std::vector<Count> mCounts;
    /// In order.
    std::vector<std::pair<double, double>> mTimes;
};

/// The adjustments file, if the parameter file uses one.
std::vector<KnownRisk> readPrmRisks(const PrmReading& reading);

} // namespace clusterscope
