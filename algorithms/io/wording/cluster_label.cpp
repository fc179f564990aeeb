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
