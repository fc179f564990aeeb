#pragma once

#include <QString>

/// The works that several algorithms cite.
namespace clusterscope {

QString criticalScaleReference();
QString echelonReference();
QString echelonScanReference();
QString linearFeaturesReference();

} // namespace clusterscope
