#pragma once

#include "io/formats/satscan/prm_records.h"
#include "methods/shared/scan/adjustments/known_risks.h"

namespace clusterscope {

/// A population file: for each combination of covariates and each area, its people at each date of the file. One that
/// has no line for a date has nobody then.
class PrmPopulation {
public:
    /// Only the lines of the study's locations make a date a census. A location that lacks a census is a doubt.
    PrmPopulation(const SaTScanReading& reading, const SaTScanLines& lines);

    static QStringList layout() { return {tr("ID"), tr("time"), tr("population")}; }

    /// A census that a location lacks, by a line that has the location and a line that has the date.
    struct Gap {
        std::size_t lineOfPlace;
        std::size_t lineOfDate;
    };
    /// One for each combination of covariates that such a location has at other dates.
    std::vector<Gap> gaps() const;

    /// Adds the population, and the cases expected from each stratum's own rate and the known risks.
    void addTo(PrmDataSet& set, const PrmRecords& cases, std::span<const KnownRisk> risks) const;

private:
    struct Count {
        std::size_t line;
        std::size_t stratum;
        std::uint32_t area;
        /// From and to.
        std::pair<double, double> time;
        double people;
    };

    std::size_t dateOf(const Count& count) const;
    /// For each area that has any line, whether it has one for each census.
    std::map<std::uint32_t, std::vector<bool>> censusesOfAreas() const;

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
