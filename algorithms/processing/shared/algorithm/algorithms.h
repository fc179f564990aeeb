#pragma once

#include <memory>

/// Each of these is defined in its algorithm's file, and listed in the provider.
namespace clusterscope {

class Algorithm;

std::unique_ptr<Algorithm> criticalScaleAlgorithm();
std::unique_ptr<Algorithm> kdeAlgorithm();
std::unique_ptr<Algorithm> dbscanAlgorithm();
std::unique_ptr<Algorithm> quadratAlgorithm();
std::unique_ptr<Algorithm> centrographyAlgorithm();
std::unique_ptr<Algorithm> nearestNeighbourAlgorithm();
std::unique_ptr<Algorithm> ripleyAlgorithm();
std::unique_ptr<Algorithm> basicSectionsAlgorithm();
std::unique_ptr<Algorithm> linearLAlgorithm();
std::unique_ptr<Algorithm> simulatePointsAlgorithm();
std::unique_ptr<Algorithm> ratesAlgorithm();
std::unique_ptr<Algorithm> neighboursAlgorithm();
std::unique_ptr<Algorithm> echelonAlgorithm();
std::unique_ptr<Algorithm> echelonRasterAlgorithm();
std::unique_ptr<Algorithm> echelonSeriesAlgorithm();
std::unique_ptr<Algorithm> echelonScanAlgorithm();
std::unique_ptr<Algorithm> circularScanAlgorithm();
std::unique_ptr<Algorithm> flexibleScanAlgorithm();
std::unique_ptr<Algorithm> spaceTimeScanAlgorithm();
std::unique_ptr<Algorithm> importCasesAlgorithm();
std::unique_ptr<Algorithm> importEcheScanAlgorithm();
std::unique_ptr<Algorithm> importSaTScanAlgorithm();

} // namespace clusterscope
