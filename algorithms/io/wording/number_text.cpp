#include "io/wording/number_text.h"

#include "io/wording/translation.h"

#include <QLocale>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace clusterscope {

QString numberText(double value, int digits) {
    if (std::isnan(value))
        return tr("n/a");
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

QString pValueText(double p) {
    if (std::isnan(p))
        return tr("no p-value");
    // Three digits near the usual levels, where 0.0504 must not read as 0.05.
    return p < 1e-4 ? tr("p < 0.0001") : tr("p = %1", numberText(p, p < 0.001 ? 2 : 3));
}

QString percentText(double share) {
    return std::isnan(share) ? numberText(share) : tr("%1%", numberText(100 * share, 3));
}

QString metresText(double metres) {
    return std::abs(metres) >= 10'000 ? tr("%1 km", numberText(metres / 1000, 3)) : tr("%1 m", numberText(metres, 3));
}

QString rangeText(const QString& first, const QString& last) {
    return tr("%1 to %2", first, last);
}

QString commaListText(const QStringList& items, int most) {
    if (items.size() > most)
        return trn("%1 and %n more", "%1 and %n more", items.size() - most, commaListText(items.mid(0, most), most));
    // TRANSLATORS: This stands between the items of a list.
    return items.join(tr(", "));
}

QString listText(const QStringList& items, int most) {
    if (items.size() < 2)
        return items.value(0);
    if (items.size() > most)
        return commaListText(items, most);
    return tr("%1 and %2", commaListText(items.mid(0, items.size() - 1), most), items.last());
}

} // namespace clusterscope
