#include "io/wording/cluster_label.h"

#include "io/wording/number_text.h"

#include <QLocale>

#include <cmath>

namespace clusterscope {

QString clusterLabel(double ratio, double pValue, const QString& when) {
    return clusterLabel(numberText(ratio, ratio > 0.99 && ratio < 1.25 ? 3 : 2) + QStringLiteral("×"), pValue, when);
}

QString clusterLabel(const QString& lead, double pValue, const QString& when) {
    QStringList parts{lead};
    if (!std::isnan(pValue))
        parts << pValueText(pValue);
    if (!when.isEmpty())
        parts << when;
    return parts.join(QStringLiteral(", "));
}

QString intervalText(const std::optional<RatioInterval>& interval) {
    const auto limit = [](double ratio) { return numberText(ratio, std::abs(ratio - 1) < 0.3 && ratio > 1 ? 3 : 2); };
    // The spaces do not break, so a narrow column keeps it on one line.
    return interval ? QString("%1\u00a0to\u00a0%2").arg(limit(interval->low), limit(interval->high)) : QString();
}

QString intervalSentence(const std::optional<RatioInterval>& interval) {
    return interval ? QString("Allowing for the search, the true ratio may be from %1.").arg(intervalText(interval))
                    : QString();
}

QString daysLabel(QDate first, QDate last) {
    const bool areMonths = first.day() == 1 && last.day() == last.daysInMonth();
    const bool areYears = areMonths && first.month() == 1 && last.month() == 12;
    const QString format = areYears    ? QStringLiteral("yyyy")
                           : areMonths ? QStringLiteral("MMM yyyy")
                                       : QStringLiteral("d MMM yyyy");
    QString end = QLocale::c().toString(last, format);
    if (QLocale::c().toString(first, format) == end)
        return end;
    return QLocale::c().toString(first, first.year() == last.year() ? format.chopped(5) : format) +
           QStringLiteral("–") + end;
}

} // namespace clusterscope
