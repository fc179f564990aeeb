#pragma once

#include "processing/shared/scan/scan_study.h"

/// What a scan knows of its cases besides their number.
namespace clusterscope {

/// Names the parts of the counts as data sets or categories, and puts the categories of the ordinal model in order.
void nameParts(ScanStudy& study, const Run& run, const ScanInputs& inputs);

/// Reads the values, with their weights or their censoring. Rows without a value are left out, with a doubt.
void readMeasurements(ScanStudy& study, const Run& run, const ScanInputs& inputs);

/// Multiplies the expected cases by the known risks of the field and of the table.
void readKnownRisks(ScanStudy& study, const Run& run, const ScanInputs& inputs);

} // namespace clusterscope
