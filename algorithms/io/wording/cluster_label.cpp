#include "io/wording/cluster_label.h"

#include "io/wording/time_text.h"
#include "io/wording/translation.h"

#include <cmath>

namespace clusterscope {

QString ratioText(double ratio) {
    return numberText(ratio, ratio > 0.99 && ratio < 1.25 ? 3 : 2);
}

QString clusterLabel(double ratio, double pValue, const QString& when) {
    return clusterLabel(ratioText(ratio) + QStringLiteral("×"), pValue, when);
}

QString clusterLabel(const QString& lead, double pValue, const QString& when) {
    QStringList parts{lead};
    if (!std::isnan(pValue))
        parts << pValueText(pValue);
    if (!when.isEmpty())
        parts << when;
    return commaListText(parts, 3);
}

QString intervalText(const std::optional<RatioInterval>& interval) {
    const auto limit = [](double ratio) { return numberText(ratio, std::abs(ratio - 1) < 0.3 && ratio > 1 ? 3 : 2); };
    // The spaces do not break, so a narrow column keeps it on one line.
    return interval ? tr("%1\u00a0to\u00a0%2", limit(interval->low), limit(interval->high)) : QString();
}

QString intervalSentence(const std::optional<RatioInterval>& interval) {
    return interval ? tr("Allowing for the search, the true ratio may be from %1.", intervalText(interval)) : QString();
}

QString daysLabel(QDate first, QDate last) {
    const bool areMonths = first.day() == 1 && last.day() == last.daysInMonth();
    const bool areYears = areMonths && first.month() == 1 && last.month() == 12;
    const DateForm form = areYears ? DateForm::Year : areMonths ? DateForm::MonthAndYear : DateForm::DayAndYear;
    QString end = dateText(last, form);
    const bool isOne = areYears    ? first.year() == last.year()
                       : areMonths ? first.addMonths(1) == last.addDays(1)
                                   : first == last;
    if (isOne)
        return end;
    const DateForm withoutYear = areMonths ? DateForm::Month : DateForm::Day;
    return tr("%1–%2", dateText(first, first.year() == last.year() ? withoutYear : form), end);
}

} // namespace clusterscope
