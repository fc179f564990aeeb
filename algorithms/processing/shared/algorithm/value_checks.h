#pragma once

#include "processing/shared/algorithm/parameter.h"

#include <optional>

namespace clusterscope {

/// Whether a value says nothing: missing, NULL, an empty text or an empty list.
bool isUnset(const QVariant& value);

/// True, yes and 1, or false, no and 0, in any letter case. Nothing for any other value.
std::optional<bool> truthOf(const QVariant& value);

/// The text of a value, which a provider may have put in a map beside other details.
QString textOfValue(const QVariant& value);

/// The names in a text that has them between commas or semicolons.
QStringList namesInList(const QString& text);

/// Whether a value is the parameter's default, however it is written.
bool isDefault(const Parameter& parameter, const QVariant& value);

/// Refuses a missing, mistyped or out-of-range value, saying what would do. QGIS itself names only the parameter, and
/// in a model quietly takes the default for a number or choice that it cannot read.
void checkValue(const Parameter& parameter, const QVariant& value);

} // namespace clusterscope
