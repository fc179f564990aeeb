#pragma once

#include "processing/shared/algorithm/parameter_schema.h"

/// How the guided panel arranges questions and parameters. docs/engine.md lists the keys of what these return.
namespace clusterscope {

QString holdingId(Holding holding);
QVariantList describeHoldings();
QVariantList describeSections();
/// Its section, and the condition under which it has an effect.
QVariantMap placeInPanel(const Parameter& parameter, const ParameterSchema& schema);

} // namespace clusterscope
