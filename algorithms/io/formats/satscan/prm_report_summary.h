#pragma once

#include "io/formats/satscan/prm_report_lines.h"
#include "io/formats/satscan/prm_study.h"

namespace clusterscope {

/// The data that one scan of a study saw. An iterative scan sees less each time.
class PrmScannedData {
public:
    /// The study must outlive it.
    explicit PrmScannedData(const PrmStudy& study) : mStudy(study), mIsGone(study.counts.cellCount()) {}

    /// Takes out a cluster's areas, or in a purely temporal analysis its periods.
    void remove(const ScanCluster& cluster);
    /// Adds the figures of the report's summary. The study's dates are among them until something is removed.
    void summarise(PrmReportLines& lines) const;
    /// The cases a year for each 100,000 people of a data set; NaN without a population file.
    double annualRate(std::size_t set) const;

private:
    double totalLeft(std::span<const double> values) const;
    double meanPeople(std::size_t set) const;
    /// The labels and figures of a data set, but for those of its categories.
    std::vector<std::pair<QString, QString>> figuresOf(std::size_t set) const;
    void addValueFigures(std::size_t set, std::vector<std::pair<QString, QString>>& figures) const;

    const PrmStudy& mStudy;
    std::vector<bool> mIsGone;
    bool mIsWhole = true;
};

} // namespace clusterscope
