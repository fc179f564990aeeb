#pragma once


namespace clusterscope {

/// A key in a number parameter's metadata: its minimum of zero is itself not allowed.
inline constexpr auto mustBePositive = "clusterscope_positive";

/// The start of a message: “Bandwidth” (BANDWIDTH).
QString titleOf(const QgsProcessingParameterDefinition& definition);

/// Whether a value says nothing: missing, NULL, an empty text or an empty list.
bool isUnset(const QVariant& value);

/// Refuses a missing, mistyped or out-of-range value, saying what would do. QGIS itself names only the parameter, and
/// in a model quietly takes the default for a number or choice that it cannot read.
void checkValue(const QgsProcessingParameterDefinition& definition, const QVariant& value);

} // namespace clusterscope
