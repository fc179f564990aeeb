#pragma once

#include <QString>
#include <QStringList>

/// Numbers as they are written in sentences, tables and legends. The digits have a decimal point whatever the locale,
/// and the words around them are translated.
namespace clusterscope {

/// `digits` significant digits, but never fewer than the whole part has: "0.01235", "1.5", "12,346". NaN is "n/a".
QString numberText(double value, int digits = 4);
/// Rounds to two significant digits.
inline double roughly(double value) {
    return QString::number(value, 'g', 2).toDouble();
}

/// "p = 0.012", "p = 0.0001", or "p < 0.0001".
QString pValueText(double p);
/// A share of 0.125 is "12.5%".
QString percentText(double share);
/// "850 m", "12.5 km".
QString metresText(double metres);
/// "3 to 7", of numbers or times that are already written.
QString rangeText(const QString& first, const QString& last);
/// "A, B and C", or past `most` items "A, B and 7 more".
QString listText(const QStringList& items, int most = 6);
/// "A, B, C", or past `most` items "A, B and 7 more".
QString commaListText(const QStringList& items, int most);

} // namespace clusterscope
