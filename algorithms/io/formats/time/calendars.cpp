#include "io/formats/time/calendars.h"

#include "io/formats/values/column_names.h"
#include "io/formats/values/numbers.h"
#include "io/wording/translation.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace clusterscope {
namespace {

struct Era {
    const char* names;
    int yearBeforeFirst;
};

constexpr int republicOfChina = 1911;
constexpr std::array<Era, 6> eras{{{"(?:中華|中华)?民[國国]", republicOfChina},
                                   {"令和|R", 2018},
                                   {"平成|H", 1988},
                                   {"昭和|S", 1925},
                                   {"大正", 1911},
                                   {"明治", 1867}}};

struct WrittenPart {
    int year = 0;
    /// The part is zero for a whole year.
    int part = 0;
    /// What the label's own words say: 53, 12, 4, 1, or 0 for nothing.
    int perYear = 0;
};

bool saysWeek(const QString& words) {
    return says(words, {Term::Week, Term::WeekSign});
}

std::optional<WrittenPart> writtenPartOf(const QString& label) {
    static const QRegularExpression joined(QStringLiteral("^(\\d{4})(\\d\\d)$"));
    static const QRegularExpression wholeYear(QStringLiteral(u"^\\d{4} (年度?|년)$"));
    static const QRegularExpression taiwanese(QStringLiteral("^(1[0-4]\\d)(?:[-/.](?=\\d\\d?$)|(?=\\d\\d$))"));
    QString text = withGregorianYear(label);
    if (const auto year = taiwanese.match(text); year.hasMatch())
        text = QString::number(year.captured(1).toInt() + republicOfChina) + u' ' + text.mid(year.capturedEnd());
    const QString words = wordsOfName(text.replace(joined, QStringLiteral("\\1 \\2")));
    QStringList numbers = numbersInName(words);
    if (words.contains(wholeYear))
        return WrittenPart{numbers[0].toInt(), 0, 1};
    if (numbers.size() != 2)
        return std::nullopt;
    if (numbers[1].size() == 4)
        numbers.swapItemsAt(0, 1);
    WrittenPart written{numbers[0].toInt(), numbers[1].toInt()};
    written.perYear = saysWeek(words)                                   ? 53
                      : says(words, {Term::Quarter, Term::QuarterSign}) ? 4
                      : says(words, {Term::Month, Term::MonthSign})     ? 12
                                                                        : 0;
    const bool hasOtherWords =
        written.perYear == 0 && std::ranges::any_of(words, [](QChar one) { return one.isLetter(); });
    if (written.year < 1800 || written.year > 2199 || written.part > 53 || hasOtherWords)
        return std::nullopt;
    return written;
}

/// How many parts a year has, or zero.
int partsPerYear(const QString& name, const std::vector<WrittenPart>& parts) {
    const int said = parts.front().perYear;
    if (std::ranges::any_of(parts, [&](const WrittenPart& one) { return one.perYear != said; }))
        return 0;
    const int largest = std::ranges::max(parts, {}, &WrittenPart::part).part;
    const bool spansYears = parts.front().year != parts.back().year;
    // "2023 S2" is a half-year, and "2001-02" beside "2002-03" a season.
    if (said == 53 && largest <= 2 && spansYears)
        return 0;
    if (said > 0)
        return said;
    if (std::ranges::all_of(parts, [](const WrittenPart& one) { return one.part > one.year % 100; }) &&
        std::ranges::adjacent_find(parts, {}, &WrittenPart::year) == parts.end() && spansYears)
        return 0;
    if (largest > 12 || saysWeek(wordsOfName(name)))
        return 53;
    return largest <= 4 && spansYears && std::ranges::count(parts, 1, &WrittenPart::part) > 1 ? 0 : 12;
}

} // namespace

QString withGregorianYear(const QString& text) {
    static const auto patterns = [] {
        std::array<QRegularExpression, eras.size()> all;
        for (std::size_t era = 0; era < eras.size(); ++era)
            all[era].setPattern(QStringLiteral(u"^(?:%1) ?(\\d{1,3}|元)(?= ?年|[-/.]\\d\\d?[-/.]\\d\\d?$)")
                                    .arg(QString::fromUtf8(eras[era].names)));
        return all;
    }();
    static const QRegularExpression bare(QStringLiteral(u"^([01]\\d\\d(?= ?年|[-/.]\\d\\d?[-/.]\\d\\d?$))"));
    QString plain = text.normalized(QString::NormalizationForm_KC);
    const auto replaced = [&](const QRegularExpressionMatch& year, int offset) {
        return QString::number(std::max(year.captured(1).toInt(), 1) + offset) + plain.mid(year.capturedEnd());
    };
    for (std::size_t era = 0; era < eras.size(); ++era)
        if (const auto year = patterns[era].match(plain); year.hasMatch())
            return replaced(year, eras[era].yearBeforeFirst);
    const auto year = bare.match(plain);
    return year.hasMatch() ? replaced(year, republicOfChina) : plain;
}

QDate firstDayOfWeek(int year, int week, WeekRule rule) {
    const auto startOf = [&](int one) {
        const QDate fourth(one, 1, 4);
        return fourth.addDays(rule == WeekRule::Iso ? 1 - fourth.dayOfWeek() : -(fourth.dayOfWeek() % 7));
    };
    const QDate first = startOf(year).addDays(7LL * (week - 1));
    return week >= 1 && first < startOf(year + 1) ? first : QDate();
}

std::optional<YearParts> YearParts::of(const QString& name, const std::vector<QString>& labels) {
    std::vector<WrittenPart> parts;
    for (const QString& label : labels) {
        const std::optional<WrittenPart> part = writtenPartOf(label);
        // 11201 is a month or week in Taiwan only where a name speaks of time.
        if (!part || (label.size() == 5 && looksLikeNumber(label) && meaningOfName(name) != ColumnMeaning::Time))
            return std::nullopt;
        parts.push_back(*part);
    }
    std::ranges::sort(parts, {}, [](const WrittenPart& one) { return std::pair(one.year, one.part); });
    const int perYear = parts.empty() ? 0 : partsPerYear(name, parts);
    if (perYear == 0)
        return std::nullopt;

    // The two rules give week 53 to different years. The right one has every week written, and leaves the fewest out.
    const bool saysEpidemiological = says(wordsOfName(name + u' ' + labels.front()), Term::Epidemiological);
    std::optional<YearParts> best;
    int shortest = 0;
    for (const bool isIso : {!saysEpidemiological, saysEpidemiological}) {
        const YearParts calendar(perYear, isIso ? WeekRule::Iso : WeekRule::Epidemiological);
        std::vector<int> numbers;
        for (const QString& label : labels)
            if (const std::optional<int> number = calendar.numberOf(label))
                numbers.push_back(*number);
        if (numbers.size() < labels.size())
            continue;
        const auto [first, last] = std::ranges::minmax(numbers);
        if (!best || last - first < shortest) {
            best = calendar;
            shortest = last - first;
        }
    }
    return best;
}

std::optional<int> YearParts::numberOf(const QString& label) const {
    const std::optional<WrittenPart> written = writtenPartOf(label);
    if (!written || (written->perYear != 0 && written->perYear != mPerYear) || written->part > mPerYear ||
        (written->part == 0 && mPerYear != weeks && !areYears()))
        return std::nullopt;
    if (mPerYear != weeks)
        return written->year * mPerYear + std::max(written->part - 1, 0);
    // Week 0 is the days of January before week 1, which end the last week of the year before.
    const QDate first = firstDayOfWeek(written->year, std::max(written->part, 1), mRule);
    return first.isValid() ? std::optional(numberOf(first) - (written->part == 0 ? 1 : 0)) : std::nullopt;
}

int YearParts::numberOf(QDate day) const {
    // Julian day 0 is a Monday.
    if (mPerYear == weeks)
        return static_cast<int>((day.toJulianDay() + (mRule == WeekRule::Iso ? 0 : 1)) / 7);
    return day.year() * mPerYear + (day.month() - 1) * mPerYear / 12;
}

QDate YearParts::firstDayOf(int number) const {
    if (mPerYear == weeks)
        return QDate::fromJulianDay(7LL * number - (mRule == WeekRule::Iso ? 0 : 1));
    return {number / mPerYear, number % mPerYear * 12 / mPerYear + 1, 1};
}

QString YearParts::labelOf(int number) const {
    // A week belongs to the year of its fourth day.
    const QDate day = firstDayOf(number).addDays(3);
    const QString year = QString::number(day.year());
    if (mPerYear == weeks)
        return QStringLiteral("%1-W%2").arg(year).arg((day.dayOfYear() + 6) / 7, 2, 10, QChar(u'0'));
    if (mPerYear == 12)
        return day.toString(QStringLiteral("yyyy-MM"));
    return mPerYear == 4 ? QStringLiteral("%1-Q%2").arg(year).arg(number % 4 + 1) : year;
}

QString YearParts::readingOf(const QString& title) const {
    if (mPerYear == weeks)
        return mRule == WeekRule::Iso ? tr("%1 holds ISO weeks.", title) : tr("%1 holds epidemiological weeks.", title);
    return mPerYear == 12  ? tr("%1 holds months.", title)
           : mPerYear == 4 ? tr("%1 holds quarters.", title)
                           : tr("%1 holds years.", title);
}

} // namespace clusterscope
