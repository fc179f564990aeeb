#pragma once

#include "io/formats/counts/count_rows.h"

namespace clusterscope {

/// The population column that each column of cases goes with: by name where the names agree, else by position, which is
/// checked against the counts.
QStringList pairedColumnNames(const CountRequest& request);

/// What the population's strata are: "age and sex".
QString strataInWords(const CountRequest& request);

/// The rate of each of the population's strata, from the reference rates or else from the cases. Where only one of
/// cases and population has strata, they all get the overall rate.
struct StratumRates {
    std::vector<double> rates;
    bool areStandardised = false;
};
StratumRates ratesOfStrata(const CountTally& cases, const CountTally& population, const CountRequest& request);

/// Nothing unless both have strata.
std::optional<DirectStrata> directStrataOf(const CountTally& cases, const CountTally& population,
                                           const CountRequest& request);

} // namespace clusterscope
