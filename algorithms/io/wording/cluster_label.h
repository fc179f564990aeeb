#pragma once

#include "methods/shared/scan/ratio_interval.h"

#include <QDate>
#include <QString>

#include <optional>

namespace clusterscope {

/// Two digits, and three just above 1: "2.4", "1.08".
QString ratioText(double ratio);

/// "2.4×, p = 0.001, May–Jun 2024". A p-value that is NaN and an empty time are left out.
QString clusterLabel(double ratio, double pValue, const QString& when = {});

/// Makes a label that begins with other words than the ratio, such as "mean 3.1".
QString clusterLabel(const QString& lead, double pValue, const QString& when = {});

/// "1.2 to 3.4", and a sentence with that. Both are empty without an interval.
QString intervalText(const std::optional<RatioInterval>& interval);
QString intervalSentence(const std::optional<RatioInterval>& interval);

/// As short as the days allow: "1985–1989", "May–Jun 2024", "29 Apr–30 Jun 2024".
QString daysLabel(QDate first, QDate last);

} // namespace clusterscope
