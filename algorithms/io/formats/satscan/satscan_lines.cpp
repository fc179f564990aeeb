#include "io/formats/satscan/satscan_lines.h"

#include "io/formats/values/numbers.h"

#include <cmath>

namespace clusterscope {
namespace {

double inYears(QDate day) {
    return day.year() + (day.dayOfYear() - 1.0) / day.daysInYear();
}

std::optional<SaTScanTime> satscanDate(QString word) {
    QStringList parts = word.replace('-', '/').split('/');
    if (parts.size() < 2 || parts.size() > 3)
        return std::nullopt;
    if (parts.front().size() != 4)
        parts.prepend(parts.takeLast());
    if (parts.size() == 3 && parts[0].size() == 2)
        parts[0] = QString::number(inNearestCentury(parts[0].toInt(), 2000));
    const bool hasDay = parts.size() == 3;
    const QDate first(parts[0].toInt(), parts[1].toInt(), hasDay ? parts[2].toInt() : 1);
    if (parts[0].size() != 4 || !first.isValid())
        return std::nullopt;
    return SaTScanTime{inYears(first), inYears(hasDay ? first.addDays(1) : first.addMonths(1)), first};
}

} // namespace

int inNearestCentury(int twoDigits, double year) {
    return twoDigits + 100 * static_cast<int>(std::lround((year - twoDigits) / 100));
}

SaTScanLines::SaTScanLines(const SaTScanFile& file, const QStringList& layout)
    : mLabel(file.label), mLines(splitIntoWords(file.text)) {
    for (std::size_t line = 0; line < size(); ++line)
        if (mLines[line].words.size() < layout.size())
            refuse(where(line), " is too short. It needs these, set off by spaces: ", layout.join(", "), ".");
}

int SaTScanLines::width() const {
    for (std::size_t line = 1; line < size(); ++line)
        if (mLines[line].words.size() != mLines[0].words.size())
            refuse(where(line), " has ", mLines[line].words.size(), " columns, but the first line has ",
                   mLines[0].words.size(), ". Look for a missing value, or a space in an ID.");
    return mLines.empty() ? 0 : static_cast<int>(mLines[0].words.size());
}

double SaTScanLines::number(std::size_t line, int column) const {
    const std::optional<double> value = parsePlainNumber(word(line, column));
    if (!value || std::abs(*value) > 1e15)
        refuse(where(line), ": ", inQuotes(word(line, column)), " is not a usable number. ",
               line == 0 ? "If the line is a heading, remove it." : "Write it with a decimal point and no commas.");
    return *value;
}

double SaTScanLines::count(std::size_t line, int column) const {
    const double value = number(line, column);
    if (value < 0)
        refuse(where(line), ": the count ", value, " is negative. Correct it.");
    return value;
}

std::optional<SaTScanTime> SaTScanLines::time(std::size_t line, int column) const {
    if (word(line, column).compare(QStringLiteral("unspecified"), Qt::CaseInsensitive) == 0)
        return std::nullopt;
    bool isWhole = false;
    const double whole = word(line, column).toInt(&isWhole);
    if (isWhole)
        return SaTScanTime{whole, whole + 1};
    const std::optional<SaTScanTime> date = satscanDate(word(line, column));
    if (!date)
        refuse(where(line), ": ", inQuotes(word(line, column)),
               " is not a time. Write a whole number, or a date such as 2010/06/26 or 06/26/2010.");
    return date;
}

QString SaTScanLines::where(std::size_t line) const {
    return mLabel + QStringLiteral(", line ") + QString::number(mLines[line].number);
}

} // namespace clusterscope
