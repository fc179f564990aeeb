#pragma once

#include <QDate>
#include <QString>

/// Dates and lengths of time as they are written in sentences and labels, in the language of the messages.
namespace clusterscope {

enum class TimeUnit { Days, Weeks, Months, Years };

/// "1 week", "3 months".
QString durationText(double count, TimeUnit unit);

/// In English these are "2024", "May", "May 2024", "1 Jun", "1 Jun 2024" and "1 June 2024".
enum class DateForm { Year, Month, MonthAndYear, Day, DayAndYear, InFull };

QString dateText(QDate date, DateForm form = DateForm::DayAndYear);

} // namespace clusterscope
