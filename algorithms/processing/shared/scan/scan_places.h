#pragma once

#include "processing/shared/scan/scan_study.h"

namespace clusterscope {

/// Keeps only the areas that have cases, in an order that does not depend on that of the rows.
void keepPlacesWithCases(ScanStudy& study);

/// Fills in the study's places from its map, X_FIELD and Y_FIELD, CENTRES and NETWORK.
void placeAreas(ScanStudy& study, const Run& run);

/// See orderOfAreas().
void putAreasInOrder(ScanStudy& study);

} // namespace clusterscope
