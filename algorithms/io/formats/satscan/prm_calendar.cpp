#include "io/formats/satscan/prm_calendar.h"

#include "methods/shared/control/limits.h"

#include <cmath>

namespace clusterscope {
namespace {

struct SaTScanDate {
    QDate first;
    TimePrecision precision;

    /// The day after its last.
    QDate end() const {
        return precision == TimePrecision::Year    ? first.addYears(1)
               : precision == TimePrecision::Month ? first.addMonths(1)
                                                   : first.addDays(1);
    }
};

/// A year, year/month/day or month/day/year, with or without the day. Without a year of four digits SaTScan takes the
/// year to come first, and it is the one nearest to `nearYear`.
std::optional<SaTScanDate> satscanDate(const QString& word, int nearYear) {
    std::array<int, 3> numbers{0, 0, 0};
    std::array<int, 3> digits{0, 0, 0};
    std::size_t last = 0;
    for (const QChar letter : word) {
        // A time of day follows a space, or the T of ISO 8601.
        if (last == 2 && (letter.isSpace() || letter == u'T'))
            break;
        if (letter.isDigit() && ++digits[last] <= 4)
            numbers[last] = 10 * numbers[last] + letter.digitValue();
        else if (!QStringView(u"/-.*").contains(letter) || ++last == numbers.size())
            return std::nullopt;
    }
    if (digits[0] != 4 && digits[last] == 4) {
        std::rotate(numbers.begin(), &numbers[last], &numbers[last] + 1);
        std::rotate(digits.begin(), &digits[last], &digits[last] + 1);
    }
    // With one point it is a fraction, and not a month.
    if (digits[0] == 0 || digits[0] == 3 || (last == 1 && word.contains('.')))
        return std::nullopt;
    const int century = digits[0] == 4 ? 0 : 100 * static_cast<int>(std::lround((nearYear - numbers[0]) / 100.0));
    const QDate first(century + numbers[0], last > 0 ? numbers[1] : 1, last > 1 ? numbers[2] : 1);
    return first.isValid() ? std::optional(SaTScanDate{first, static_cast<TimePrecision>(last + 1)}) : std::nullopt;
}

} // namespace

PrmCalendar::PrmCalendar(TimePrecision precision, int nearYear, double start, double end)
    : mPrecision(precision), mFirstYear(nearYear), mPeriods(Periods::backward(start, end, {}, 1)) {}

PrmCalendar::PrmCalendar(const PrmFile& prm, bool isTimed)
    : mPrecision(static_cast<TimePrecision>(prm.whole("PrecisionCaseTimes", 1, 0, 4))) {
    const auto boundary = [&](const QString& key, const QString& otherwise) {
        return timeOf(prm.word(key, otherwise), TimePrecision::Year, [&] { return prm.where(key); });
    };
    const double start = boundary("StartDate", "2000/1/1").from;
    mFirstYear = isGeneric() ? 0 : dateOfDayNumber(start).year();
    const double end = boundary("EndDate", "2000/12/31").to;
    if (end <= start)
        refuse(tr("%1 is before StartDate.", prm.where("EndDate")));
    mPeriods = Periods::backward(start, end, {}, 1);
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
    while (lengthOf(1).after(end, -mUnitsOfStudy) < start)
        --mUnitsOfStudy;
    const double periods = std::floor(mUnitsOfStudy / mLength);
    if (periods < 2 || periods > limits::periods)
        refuse(trn("%1 makes %n period of the study, and a scan takes from 2 to %2.",
                   "%1 makes %n periods of the study, and a scan takes from 2 to %2.", periods,
                   prm.where("TimeAggregationLength"), limits::periods));
    mPeriods = Periods::backward(start, end, lengthOf(mLength), static_cast<std::size_t>(periods));
}

PeriodLength PrmCalendar::lengthOf(double units) const {
    return PeriodLength::of(units, mUnit == TimePrecision::Year    ? TimeUnit::Years
                                   : mUnit == TimePrecision::Month ? TimeUnit::Months
                                                                   : TimeUnit::Days);
}

double PrmCalendar::daysOfUnit() const {
    return lengthOf(1).usualUnits();
}

std::vector<Period> PrmCalendar::periods() const {
    std::vector<Period> periods(periodCount());
    for (std::size_t index = 0; index < periods.size(); ++index) {
        const double first = bounds()[index];
        const double last = bounds()[index + 1] - 1;
        const double share = (last + 1 - first) / (mLength * daysOfUnit());
        periods[index] = isGeneric() ? Period{textOf(first), textOf(last), {}, {}, share}
                                     : Period::ofDays(dateOfDayNumber(first), dateOfDayNumber(last), share);
    }
    return periods;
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
    const std::optional<SaTScanDate> date = satscanDate(word, mFirstYear);
    if (!date)
        refuse(tr("%1: %2 is not a date. Write it as 2010/06/26 or 06/26/2010.", where(), inQuotes(word)));
    if (date->precision < needed)
        refuse(tr("%1: %2 is less precise than PrecisionCaseTimes says.", where(), inQuotes(word)));
    return {dayNumberOf(date->first), dayNumberOf(date->end())};
}

bool PrmCalendar::isUnspecified(const QString& word) {
    return word.compare(QStringLiteral("unspecified"), Qt::CaseInsensitive) == 0;
}

PrmCalendar::Stretch PrmCalendar::censusOf(const QString& word, const std::function<QString()>& where) const {
    if (isUnspecified(word))
        return {bounds().front(), bounds().front() + (isGeneric() ? 0 : 1)};
    const Stretch written = timeOf(word, TimePrecision::Year, where);
    const double days = written.to - written.from;
    if (days == 1)
        return {written.from, isGeneric() ? written.from : written.to};
    const double middle = days > 31 ? dayNumberOf(dateOfDayNumber(written.from).addMonths(6)) : written.from + 14;
    return {middle, middle};
}

QString PrmCalendar::textOf(double time, TimePrecision precision) const {
    if (isGeneric())
        return QString::number(static_cast<qint64>(time));
    return dateOfDayNumber(time).toString(precision == TimePrecision::Year    ? "yyyy"
                                          : precision == TimePrecision::Month ? "yyyy/M"
                                                                              : "yyyy/M/d");
}

} // namespace clusterscope
