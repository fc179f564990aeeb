#pragma once

#include "processing/analyse_cases/analyse_cases_report.h"

namespace clusterscope {

/// Fills in the cases that count, their people and the analysis.
void testPlaces(CaseAnswer& found, const Progress& progress);

/// Fills in whether cases with times come at a steady rate and whether they follow one another. Call testPlaces()
/// first.
void testTimes(CaseAnswer& found, const Progress& progress);

} // namespace clusterscope
