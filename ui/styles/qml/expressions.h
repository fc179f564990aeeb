#pragma once

#include "ui/styles/style.h"

/// Pieces of QGIS expressions.
namespace clusterscope {

/// Any text as a string in single quotes.
QString expressionString(QString text);
/// A result field in double quotes, by the name that it was written under.
QString expressionField(const QString& field, const WrittenLayer& written);

/// Whether the text is an expression with result fields in braces, and not a field's name.
bool isFieldExpression(const QString& text, const WrittenLayer& written);
/// The name that a field was written under, or an expression with such names in place of those in braces.
QString fieldOrExpression(const QString& text, const WrittenLayer& written);

} // namespace clusterscope
