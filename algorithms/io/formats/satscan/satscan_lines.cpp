#include "io/formats/satscan/satscan_lines.h"

#include "io/formats/values/numbers.h"

#include <cmath>

namespace clusterscope {
namespace {

double inYears(QDate day) {
    return day.year() + (day.dayOfYear() - 1.0) / day.daysInYear();
}

} // namespace

QDate SaTScanDate::end() const {
    return precision == TimePrecision::Year    ? first.addYears(1)
           : precision == TimePrecision::Month ? first.addMonths(1)
                                               : first.addDays(1);
}

std::optional<SaTScanDate> satscanDate(QString word, double nearYear) {
    QStringList parts = word.replace('-', '/').replace('*', '/').split('/');
    if (parts.size() == 1 && word.count('.') == 2)
        parts = word.split('.');
    if (parts.size() < 2 || parts.size() > 3)
        return std::nullopt;
    if (parts.front().size() != 4)
        parts.prepend(parts.takeLast());
    bool isYear = false;
    int year = parts[0].toInt(&isYear);
    if (parts[0].size() == 2)
        year = inNearestCentury(year, nearYear);
    const bool hasDay = parts.size() == 3;
    const QDate first(year, parts[1].toInt(), hasDay ? parts[2].toInt() : 1);
    if (!isYear || (parts[0].size() != 4 && parts[0].size() != 2) || !first.isValid())
        return std::nullopt;
    return SaTScanDate{first, hasDay ? TimePrecision::Day : TimePrecision::Month};
}

int inNearestCentury(int twoDigits, double year) {
    return twoDigits + 100 * static_cast<int>(std::lround((year - twoDigits) / 100));
}

SaTScanLines::SaTScanLines(const SaTScanFile& file, const QStringList& layout)
    : SaTScanLines(file.label, splitIntoWords(file.text), layout) {}

SaTScanLines::SaTScanLines(QString label, std::vector<TextLine> lines, const QStringList& layout)
    : mLabel(std::move(label)), mLines(std::move(lines)) {
    for (std::size_t line = 0; line < size(); ++line)
        if (mLines[line].words.size() < layout.size())
            refuse(
                tr("%1 is too short. It needs these, set off by spaces: %2.", where(line), commaListText(layout, 10)));
}

int SaTScanLines::width() const {
    for (std::size_t line = 1; line < size(); ++line)
        if (mLines[line].words.size() != mLines[0].words.size())
            refuse(tr("%1 has %2 columns, but the first line has %3. Look for a missing value, or a space in an ID.",
                      where(line), mLines[line].words.size(), mLines[0].words.size()));
    return mLines.empty() ? 0 : static_cast<int>(mLines[0].words.size());
}

double SaTScanLines::number(std::size_t line, int column) const {
    const std::optional<double> value = parsePlainNumber(word(line, column));
    if (!value || std::abs(*value) > 1e15)
        refuse(line == 0 ? tr("%1: %2 is not a usable number. If the line is a heading, remove it.", where(line),
                              inQuotes(word(line, column)))
                         : tr("%1: %2 is not a usable number. Write it with a decimal point and no commas.",
                              where(line), inQuotes(word(line, column))));
    return *value;
}

double SaTScanLines::count(std::size_t line, int column) const {
    const double value = number(line, column);
    if (value < 0)
        refuse(tr("%1: the count %2 is negative. Correct it.", where(line), value));
    return value;
}

double SaTScanLines::wholeCount(std::size_t line, int column) const {
    const double value = count(line, column);
    if (value != std::round(value))
        refuse(tr("%1: the count %2 is not a whole number. Correct it.", where(line), value));
    return value;
}

std::optional<SaTScanTime> SaTScanLines::time(std::size_t line, int column) const {
    if (word(line, column).compare(QStringLiteral("unspecified"), Qt::CaseInsensitive) == 0)
        return std::nullopt;
    bool isWhole = false;
    const double whole = word(line, column).toInt(&isWhole);
    if (isWhole)
        return SaTScanTime{whole, whole + 1};
    const std::optional<SaTScanDate> date = satscanDate(word(line, column), 2000);
    if (!date)
        refuse(tr("%1: %2 is not a time. Write a whole number, or a date such as 2010/06/26 or 06/26/2010.",
                  where(line), inQuotes(word(line, column))));
    return SaTScanTime{inYears(date->first), inYears(date->end()), date->first};
}

QString SaTScanLines::where(std::size_t line) const {
    return tr("%1, line %2", mLabel, mLines[line].number);
}

} // namespace clusterscope
