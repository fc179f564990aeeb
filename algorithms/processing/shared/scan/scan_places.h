#pragma once

#include "processing/shared/scan/scan_study.h"

namespace clusterscope {

/// Keeps only the areas that have cases, in an order that does not depend on that of the rows.
void keepPlacesWithCases(ScanStudy& study);

/// Fills in the study's places from its map, or from its own coordinates, and reads any centres or network.
void placeAreas(ScanStudy& study, const Run& run, const ScanInputs& inputs);

/// Puts them in the order that orderOfAreas() gives.
void putAreasInOrder(ScanStudy& study);

} // namespace clusterscope
