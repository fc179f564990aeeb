#include "io/formats/time/dates.h"

#include "io/formats/time/calendars.h"
#include "io/formats/values/column_names.h"
#include "io/wording/messages.h"
#include "io/wording/open_question.h"
#include "io/wording/time_text.h"

#include <QHash>
#include <QLocale>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>
#include <array>
#include <cmath>

namespace clusterscope {
namespace {

/// What a cell means when read day first, month first and year first. A date that names its month, or begins with a
/// whole year, means the same in all three.
using DateReadings = std::array<QDate, 3>;

DateReadings inAnyOrder(QDate date) {
    return {date, date, date};
}

/// Two digits stand for a year from 1950 to 2049.
QDate dateOfParts(const QString& year, int month, const QString& day) {
    if ((year.size() != 2 && year.size() != 4) || day.size() > 2)
        return {};
    const int number = year.toInt();
    // Thailand counts from 543 BC.
    if (number >= 2450 && number < 2650)
        return {number - 543, month, day.toInt()};
    return {year.size() == 4 ? number : number + (number < 50 ? 2000 : 1900), month, day.toInt()};
}

const QRegularExpression& timeOfDayPattern() {
    static const QRegularExpression time(
        QStringLiteral(
            "(?:T|,? )(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))? ?(?<half>[AP]M)? ?"
            "(?<zone>Z|UTC|(?<zoneHours>[+-]\\d\\d)(?::?(?<zoneMinutes>\\d\\d))?)?$"),
        QRegularExpression::CaseInsensitiveOption);
    return time;
}

QString withoutTimeOfDay(const QString& cell) {
    return withGregorianYear(cell.normalized(QString::NormalizationForm_KC).simplified().remove(timeOfDayPattern()));
}

std::optional<DateReadings> readNamedMonth(const QString& text) {
    static const QRegularExpression dayFirst(QStringLiteral(
        "^(\\d\\d?)(?:st|nd|rd|th|\\.)?(?:[ /-]| de )?(\\p{L}{3,10})\\.?,?(?:[ /-]| de )?(\\d{4}|\\d\\d)$"));
    static const QRegularExpression monthFirst(
        QStringLiteral("^(\\p{L}{3,10})\\.?[ /-](?:(\\d\\d?)(?:st|nd|rd|th)?,?[ /-])?(\\d{4})$"));
    if (const auto parts = dayFirst.match(text); parts.hasMatch() && monthNamed(parts.captured(2)) > 0)
        return inAnyOrder(dateOfParts(parts.captured(3), monthNamed(parts.captured(2)), parts.captured(1)));
    if (const auto parts = monthFirst.match(text); parts.hasMatch() && monthNamed(parts.captured(1)) > 0) {
        const QString day = parts.captured(2).isEmpty() ? QStringLiteral("1") : parts.captured(2);
        return inAnyOrder(dateOfParts(parts.captured(3), monthNamed(parts.captured(1)), day));
    }
    return std::nullopt;
}

std::optional<DateReadings> readWrittenDate(const QString& text) {
    static const QRegularExpression yearFirst(
        QStringLiteral(u"^(\\d{4}) ?[-/.\u5E74\uB144] ?(\\d\\d?) ?[-/.\u6708\uC6D4] ?(\\d\\d?) ?[.\u65E5\uC77C]?$"));
    static const QRegularExpression yearOpen(QStringLiteral("^(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)$"));
    static const QRegularExpression isoWeekDay(QStringLiteral("^(1\\d{3}|2[0-3]\\d\\d)-?W(\\d\\d)-?([1-7])$"));
    if (const auto parts = isoWeekDay.match(text); parts.hasMatch())
        return inAnyOrder(firstDayOfWeek(parts.captured(1).toInt(), parts.captured(2).toInt(), WeekRule::Iso)
                              .addDays(parts.captured(3).toInt() - 1));
    if (const auto parts = yearFirst.match(text); parts.hasMatch())
        return inAnyOrder(dateOfParts(parts.captured(1), parts.captured(2).toInt(), parts.captured(3)));
    if (const auto parts = yearOpen.match(text); parts.hasMatch()) {
        const QString first = parts.captured(1);
        const QString second = parts.captured(3);
        const QString third = parts.captured(4);
        return DateReadings{dateOfParts(third, second.toInt(), first), dateOfParts(third, first.toInt(), second),
                            dateOfParts(first, second.toInt(), third)};
    }
    return readNamedMonth(text);
}

DateReadings readAnyDate(const QString& cell) {
    const QString text = withoutTimeOfDay(cell);
    if (const auto written = readWrittenDate(text))
        return *written;
    const double number = parsePlainNumber(text).value_or(0);
    if (text.size() == 8 && number >= 1e7)
        return inAnyOrder(QDate::fromString(text, QStringLiteral("yyyyMMdd")));
    // Taiwan writes 31 January 2024 as 1130131.
    if (text.size() == 7 && number >= 5e5 && number < 1.5e6)
        return inAnyOrder(
            QDate::fromString(QString::number(static_cast<int>(number) + 19'110'000), QStringLiteral("yyyyMMdd")));
    if (isSpreadsheetDay(text))
        return inAnyOrder(QDate(1899, 12, 30).addDays(static_cast<qint64>(number)));
    return {};
}

/// Beside "100/01/05", "99/12/31" is a year of the Republic of China too; and a week or a month stands for its first
/// day where the whole column is written so.
std::function<DateReadings(const QString&)> dateReaderFor(const std::vector<QString>& cells) {
    static const QRegularExpression threeDigitYear(QStringLiteral("^1\\d\\d[-/.]\\d\\d?[-/.]\\d"));
    static const QRegularExpression twoDigitYear(QStringLiteral("^(\\d\\d[-/.]\\d\\d?[-/.]\\d\\d?|\\d{6})$"));
    const QSet<QString> distinct(cells.begin(), cells.end());
    std::vector<QString> given(distinct.begin(), distinct.end());
    std::erase_if(given, isMissingValue);
    if (const std::optional<YearParts> parts = YearParts::of({}, given))
        return [parts](const QString& cell) {
            const std::optional<int> number = parts->numberOf(cell);
            return inAnyOrder(number ? parts->firstDayOf(*number) : QDate());
        };
    if (std::ranges::none_of(given, [](const QString& cell) {
            return cell.contains(threeDigitYear) || (cell.size() == 7 && cell.toInt() > 0);
        }))
        return readAnyDate;
    return [](const QString& cell) { return readAnyDate(cell.contains(twoDigitYear) ? u'0' + cell : cell); };
}

/// The orders that the cells so far allow.
class PossibleOrders {
public:
    explicit PossibleOrders(DateOrder order) {
        for (std::size_t index = 0; index < mPossible.size(); ++index)
            mPossible[index] = order == DateOrder::Automatic || static_cast<std::size_t>(order) == index + 1;
    }

    /// Returns whether any order is left.
    bool narrow(const DateReadings& readings) {
        for (std::size_t index = 0; index < mPossible.size(); ++index)
            mPossible[index] = mPossible[index] && readings[index].isValid();
        return mPossible[0] || mPossible[1] || mPossible[2];
    }

    /// The earliest and the latest date that a cell can still mean.
    std::pair<QDate, QDate> meanings(const DateReadings& readings) const {
        std::pair<QDate, QDate> range;
        for (std::size_t index = 0; index < mPossible.size(); ++index) {
            if (mPossible[index]) {
                range.first = range.first.isValid() ? std::min(range.first, readings[index]) : readings[index];
                range.second = std::max(range.second, readings[index]);
            }
        }
        return range;
    }

    bool allows(DateOrder order) const { return mPossible[static_cast<std::size_t>(order) - 1]; }

private:
    std::array<bool, 3> mPossible{};
};

/// A choice for each order that the dates allow, with the time that they would then span.
std::vector<OpenQuestion::Choice> choicesOfOrder(const PossibleOrders& orders,
                                                 const QHash<QString, DateReadings>& dates) {
    const std::array labels{tr("Day first"), tr("Month first"), tr("Year first")};
    std::vector<OpenQuestion::Choice> choices;
    for (int order = 1; order <= 3; ++order) {
        std::vector<QDate> days;
        for (const DateReadings& readings : dates)
            if (readings[order - 1].isValid())
                days.push_back(readings[order - 1]);
        if (orders.allows(static_cast<DateOrder>(order)))
            choices.push_back({labels[order - 1],
                               {{"DATE_ORDER", order}},
                               rangeText(dateText(std::ranges::min(days)), dateText(std::ranges::max(days)))});
    }
    return choices;
}

} // namespace

int monthNamed(const QString& name) {
    static const auto languages = [] {
        std::vector<QStringList> all;
        for (const char* language : {"en", "es", "pt", "fr", "de", "it", "nl", "id"}) {
            QStringList& months = all.emplace_back();
            for (int month = 1; month <= 12; ++month)
                months << wordsOfName(QLocale(QString::fromLatin1(language)).monthName(month));
        }
        return all;
    }();
    const QString start = wordsOfName(name);
    if (start.size() < 3)
        return 0;
    int found = 0;
    for (const QStringList& months : languages) {
        for (int month = 1; month <= 12; ++month) {
            if (!months[month - 1].startsWith(start))
                continue;
            if (found != 0 && found != month)
                return 0;
            found = month;
        }
        if (found != 0 && &months == &languages.front())
            break;
    }
    return found;
}

bool holdsDatesAsNumbers(const QString& name, const std::vector<QString>& values) {
    static const QRegularExpression dayNumber(
        QStringLiteral("^([2-5]\\d{4}(\\.\\d+)?|(19\\d|20\\d|1[0-4]|0?9)\\d(0[1-9]|1[0-2])[0-3]\\d)$"));
    return says(wordsOfName(name), {Term::Date, Term::Day, Term::Week, Term::Month}) &&
           std::ranges::all_of(values, [](const QString& cell) { return cell.contains(dayNumber); });
}

std::vector<double> timesOfDay(const std::vector<QString>& cells) {
    constexpr double secondsInDay = 86'400;
    std::vector<double> seconds(cells.size());
    std::vector<double> zones(cells.size(), std::nan(""));
    double westernmost = HUGE_VAL;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        if (!cells[row].contains(u':')) {
            if (cells[row].contains(u'.') && isSpreadsheetDay(cells[row]))
                seconds[row] = std::round(std::fmod(cells[row].toDouble(), 1) * secondsInDay);
            continue;
        }
        const QRegularExpressionMatch time =
            timeOfDayPattern().match(cells[row].normalized(QString::NormalizationForm_KC).simplified());
        const auto part = [&](const char16_t* name) {
            return time.captured(QStringView(name)).replace(u',', u'.').toDouble();
        };
        const QString half = time.captured(u"half").toUpper();
        const double hour = half.isEmpty() ? part(u"hour") : std::fmod(part(u"hour"), 12) + (half == u"PM" ? 12 : 0);
        seconds[row] = 3600 * hour + 60 * part(u"minute") + part(u"second");
        if (!time.captured(u"zone").isEmpty()) {
            zones[row] = 3600 * part(u"zoneHours") + std::copysign(60 * part(u"zoneMinutes"), part(u"zoneHours"));
            westernmost = std::min(westernmost, zones[row]);
        }
    }
    if (std::ranges::all_of(seconds, [](double second) { return second == 0; }))
        return {};
    for (std::size_t row = 0; row < cells.size(); ++row)
        seconds[row] = (seconds[row] - (std::isnan(zones[row]) ? 0 : zones[row] - westernmost)) / secondsInDay;
    return seconds;
}

bool looksLikeDate(const QString& cell) {
    return cell.size() >= 6 && readWrittenDate(withoutTimeOfDay(cell)).has_value();
}

bool isSpreadsheetDay(const QString& cell) {
    const double number = parsePlainNumber(cell).value_or(0);
    return number >= 10'000 && number < 73'051;
}

std::vector<bool> areWholeDates(const std::vector<QString>& cells) {
    static const QRegularExpression monthAlone(QStringLiteral("^\\p{L}+\\.?[ /-]\\d{4}$"));
    const auto read = dateReaderFor(cells);
    std::vector<bool> areWhole;
    areWhole.reserve(cells.size());
    for (const QString& cell : cells)
        areWhole.push_back(read(cell) != DateReadings{} && !cell.contains(monthAlone));
    return areWhole;
}

DateOrder orderProvedBy(const std::vector<QString>& cells) {
    PossibleOrders orders(DateOrder::Automatic);
    for (const QString& cell : cells)
        if (looksLikeDate(cell))
            orders.narrow(readAnyDate(cell));
    if (orders.allows(DateOrder::YearFirst) ||
        orders.allows(DateOrder::DayFirst) == orders.allows(DateOrder::MonthFirst))
        return DateOrder::Automatic;
    return orders.allows(DateOrder::DayFirst) ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

std::vector<QDate> parseDateColumn(const std::vector<QString>& cells, const CellPlace& where, DateOrder order) {
    const auto read = dateReaderFor(cells);
    PossibleOrders orders(order);
    QHash<QString, DateReadings> distinct;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        if (distinct.contains(cells[row]))
            continue;
        const DateReadings readings = distinct[cells[row]] = read(cells[row]);
        if (isMissingValue(cells[row]))
            continue;
        if (readings == DateReadings{})
            refuse(tr("%1: %2 is not a date. Write it like 2024-01-31.", where(row), inQuotes(cells[row])));
        if (!orders.narrow(readings))
            refuse(order == DateOrder::Automatic ? tr("%1: %2 does not have day and month in the order of the rows "
                                                      "before it. Write all dates like 2024-01-31.",
                                                      where(row), inQuotes(cells[row]))
                                                 : tr("%1: %2 does not have day and month in the order that was "
                                                      "chosen. Write all dates like 2024-01-31.",
                                                      where(row), inQuotes(cells[row])));
    }
    std::vector<QDate> dates;
    dates.reserve(cells.size());
    for (std::size_t row = 0; row < cells.size(); ++row) {
        const auto [earliest, latest] = orders.meanings(distinct.value(cells[row]));
        const auto spelt = [](QDate date) { return dateText(date, DateForm::InFull); };
        if (earliest != latest)
            ask({tr("%1: the date %2 is ambiguous: it could be %3 or %4. Say which part comes first, or write dates "
                    "like 2024-01-31.",
                    where(row), inQuotes(cells[row]), spelt(earliest), spelt(latest)),
                 choicesOfOrder(orders, distinct)});
        dates.push_back(earliest);
    }
    return dates;
}

} // namespace clusterscope
