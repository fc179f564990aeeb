#include "io/formats/satscan/prm_calendar.h"

#include "methods/shared/control/limits.h"

#include <QRegularExpression>

#include <cmath>

namespace clusterscope {
namespace {

QDate dayAt(double time) {
    return QDate::fromJulianDay(static_cast<qint64>(time));
}

double timeOfDay(QDate day) {
    return static_cast<double>(day.toJulianDay());
}

} // namespace

PrmCalendar::PrmCalendar(const PrmFile& prm, bool isTimed)
    : mPrecision(static_cast<TimePrecision>(prm.whole("PrecisionCaseTimes", 1, 0, 4))) {
    const auto boundary = [&](const QString& key, const QString& otherwise) {
        return timeOf(prm.text(key, otherwise), TimePrecision::Year, [&] { return prm.where(key); });
    };
    const double start = boundary("StartDate", "2000/1/1").from;
    mFirstYear = isGeneric() ? 0 : dayAt(start).year();
    const double end = boundary("EndDate", "2000/12/31").to;
    if (end <= start)
        refuse(tr("%1 is before StartDate.", prm.where("EndDate")));
    mBounds = {start, end};
    if (!isTimed)
        return;

    if (mPrecision == TimePrecision::None)
        refuse(tr("%1 says that the cases have no times, which this analysis needs.", prm.where("PrecisionCaseTimes")));
    mUnit = static_cast<TimePrecision>(prm.whole("TimeAggregationUnits", 0, 1, 4));
    if (mUnit == TimePrecision::None || mUnit > mPrecision || isGeneric() != (mUnit == TimePrecision::Generic))
        refuse(tr("%1 must be a unit no finer than the times of the cases, and of their kind.",
                  prm.where("TimeAggregationUnits")));
    mLength = prm.whole("TimeAggregationLength", 0, 1, 1'000'000);
    if (mLength == 0)
        refuse(tr("%1 must be at least 1.", prm.where("TimeAggregationLength")));
    mUnitsOfStudy = std::floor((end - start) / daysOfUnit()) + 1;
    while (unitsBefore(end, mUnitsOfStudy) < start)
        --mUnitsOfStudy;
    const double periods = std::floor(mUnitsOfStudy / mLength);
    if (periods < 2 || periods > limits::periods)
        refuse(trn("%1 makes %n period of the study, and a scan takes from 2 to %2.",
                   "%1 makes %n periods of the study, and a scan takes from 2 to %2.", periods,
                   prm.where("TimeAggregationLength"), limits::periods));
    mBounds.resize(static_cast<std::size_t>(periods) + 1);
    for (std::size_t period = 1; period < mBounds.size(); ++period)
        mBounds[period] = unitsBefore(end, (periods - static_cast<double>(period)) * mLength);
}

double PrmCalendar::daysOfUnit() const {
    return mUnit == TimePrecision::Year ? 365.25 : mUnit == TimePrecision::Month ? 365.25 / 12 : 1;
}

double PrmCalendar::unitsBefore(double end, double units) const {
    if (mUnit >= TimePrecision::Day)
        return end - units;
    return timeOfDay(dayAt(end).addMonths(-static_cast<int>(units) * (mUnit == TimePrecision::Year ? 12 : 1)));
}

std::optional<std::size_t> PrmCalendar::periodAt(double time) const {
    if (time < mBounds.front() || time >= mBounds.back())
        return std::nullopt;
    return std::ranges::upper_bound(mBounds, time) - mBounds.begin() - 1;
}

std::vector<Period> PrmCalendar::periods() const {
    std::vector<Period> periods(periodCount());
    for (std::size_t index = 0; index < periods.size(); ++index) {
        const double first = mBounds[index];
        const double last = mBounds[index + 1] - 1;
        const double share = (last + 1 - first) / (mLength * daysOfUnit());
        periods[index] = isGeneric() ? Period{textOf(first), textOf(last), {}, {}, share}
                                     : Period{dayAt(first).toString(Qt::ISODate),
                                              dayAt(last).toString(Qt::ISODate),
                                              dayAt(first),
                                              dayAt(last),
                                              share,
                                              {dayAt(first), dayAt(last)}};
    }
    return periods;
}

std::optional<SaTScanDate> PrmCalendar::dateOf(const QString& word) const {
    bool isWhole = false;
    const int year = word.toInt(&isWhole);
    // Without a year of four digits, SaTScan takes the year to come first.
    static const QRegularExpression shortYearFirst(QStringLiteral(R"(^(\d\d?)((\D\d\d?){1,2})$)"));
    if (const QRegularExpressionMatch parts = shortYearFirst.match(word); parts.hasMatch())
        return satscanDate(QString::number(inNearestCentury(parts.captured(1).toInt(), mFirstYear)) + parts.captured(2),
                           mFirstYear);
    if (!isWhole)
        return satscanDate(word, mFirstYear);
    if (year < 0 || (word.size() > 2 && (year < 1000 || year > 9999)))
        return std::nullopt;
    return SaTScanDate{QDate(word.size() > 2 ? year : inNearestCentury(year, mFirstYear), 1, 1), TimePrecision::Year};
}

PrmCalendar::Stretch PrmCalendar::timeOf(const QString& word, TimePrecision needed,
                                         const std::function<QString()>& where) const {
    if (isGeneric()) {
        bool isWhole = false;
        const double time = word.toInt(&isWhole);
        if (!isWhole)
            refuse(tr("%1: %2 is not a whole number, as generic times are.", where(), inQuotes(word)));
        return {time, time + 1};
    }
    const std::optional<SaTScanDate> date = dateOf(word);
    if (!date || !date->first.isValid())
        refuse(tr("%1: %2 is not a date. Write it as 2010/06/26 or 06/26/2010.", where(), inQuotes(word)));
    if (date->precision < needed)
        refuse(tr("%1: %2 is less precise than PrecisionCaseTimes says.", where(), inQuotes(word)));
    return {timeOfDay(date->first), timeOfDay(date->end())};
}

PrmCalendar::Stretch PrmCalendar::censusOf(const QString& word, const std::function<QString()>& where) const {
    if (word.compare(QStringLiteral("unspecified"), Qt::CaseInsensitive) == 0)
        return {mBounds.front(), mBounds.front() + (isGeneric() ? 0 : 1)};
    const Stretch written = timeOf(word, TimePrecision::Year, where);
    const double days = written.to - written.from;
    if (days == 1)
        return {written.from, isGeneric() ? written.from : written.to};
    const double middle = days > 31 ? timeOfDay(dayAt(written.from).addMonths(6)) : written.from + 14;
    return {middle, middle};
}

QString PrmCalendar::textOf(double time, TimePrecision precision) const {
    if (isGeneric())
        return QString::number(static_cast<qint64>(time));
    return dayAt(time).toString(precision == TimePrecision::Year    ? "yyyy"
                                : precision == TimePrecision::Month ? "yyyy/M"
                                                                    : "yyyy/M/d");
}

} // namespace clusterscope
