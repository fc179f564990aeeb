#pragma once

#include "processing/shared/scan/scan_answer.h"

/// What the robust test adds to a scan's verdict.
namespace clusterscope {

/// A clause such as "neighbouring areas differ in risk by about 20%". It is empty if the counts vary only by chance.
QString dispersionText(const Dispersion& dispersion, const ScanStudy& study);

/// Why a cluster passes only the classical test: "high all the time".
QString excuseText(const ScanCluster& cluster);

/// A sentence on how the robust test judged a cluster.
QString robustChanceText(const ScanAnswer& answer, const ScanCluster& cluster);

/// A sentence on the clusters that pass only the classical test. It is empty without any.
QString classicalOnlyText(const ScanAnswer& answer);

} // namespace clusterscope
