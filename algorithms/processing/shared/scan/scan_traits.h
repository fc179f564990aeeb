#pragma once

#include "processing/shared/scan/scan_study.h"

/// What a scan knows of its cases besides their number.
namespace clusterscope {

/// Names the parts of the counts as data sets or categories, and puts the categories of the ordinal model in order.
void nameParts(ScanStudy& study, const Run& run);

/// VALUE_FIELD, with VALUE_WEIGHT or CENSORED_FIELD. Rows without a value are left out, with a doubt.
void readMeasurements(ScanStudy& study, const Run& run);

/// Multiplies the expected cases by RISK_FIELD and RISKS_TABLE.
void readKnownRisks(ScanStudy& study, const Run& run);

} // namespace clusterscope
