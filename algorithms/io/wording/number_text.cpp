#include "io/wording/number_text.h"

#include <QLocale>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace clusterscope {

QString numberText(double value, int digits) {
    if (std::isnan(value))
        return "n/a";
    if (value == 0)
        return "0";
    if (value < 0)
        return "−" + numberText(-value, digits);
    if (std::isinf(value))
        return "∞";
    if (value < 1e-5 || value >= 1e15)
        return QString::number(value, 'g', digits);

    const int decimals = std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(value))));
    QString text = QLocale(QLocale::English, QLocale::UnitedStates).toString(value, 'f', decimals);
    static const QRegularExpression trailingZeros(R"(\.?0+$)");
    return decimals > 0 ? text.remove(trailingZeros) : text;
}

QString countText(double count, const QString& singular, const QString& plural) {
    const QString several = plural.isEmpty() ? singular + 's' : plural;
    return numberText(count) + ' ' + (count == 1 ? singular : several);
}

QString pValueText(double p) {
    if (std::isnan(p))
        return "no p-value";
    // Three digits near the usual levels, where 0.0504 must not read as 0.05.
    return p < 1e-4 ? "p < 0.0001" : "p = " + numberText(p, p < 0.001 ? 2 : 3);
}

QString percentText(double share) {
    return std::isnan(share) ? numberText(share) : numberText(100 * share, 3) + '%';
}

QString metresText(double metres) {
    return std::abs(metres) >= 10'000 ? numberText(metres / 1000, 3) + " km" : numberText(metres, 3) + " m";
}

QString listText(const QStringList& items, int most, const QString& beforeLast) {
    if (items.size() < 2)
        return items.value(0);
    if (items.size() > most)
        return items.mid(0, most).join(", ") + " and " + countText(items.size() - most, "more", "more");
    return items.mid(0, items.size() - 1).join(", ") + beforeLast + items.last();
}

} // namespace clusterscope
