#pragma once

#include "io/formats/satscan/satscan.h"
#include "io/formats/text/text_file.h"

#include <optional>

namespace clusterscope {

/// A year, a generic time, a month or a day.
struct SaTScanTime {
    /// The stretch that it covers, in years or generic units.
    double start = 0;
    double end = 0;
    /// The first day, unless it is a plain number.
    QDate date;
};

/// The year that ends in those two digits and is nearest to `year`.
int inNearestCentury(int twoDigits, double year);

/// In SaTScan's order.
enum class TimePrecision { None, Year, Month, Day, Generic };

struct SaTScanDate {
    QDate first;
    TimePrecision precision;

    /// The day after its last.
    QDate end() const;
};

/// Year/month/day or month/day/year, with or without the day. A year of two digits is the one nearest to `nearYear`.
std::optional<SaTScanDate> satscanDate(QString word, double nearYear);

/// The lines of one of SaTScan's files. Each reading of a word refuses a bad one, naming the line.
class SaTScanLines {
public:
    /// Refuses a line shorter than `layout`, which names the columns that every line needs.
    SaTScanLines(const SaTScanFile& file, const QStringList& layout);
    SaTScanLines(QString label, std::vector<TextLine> lines, const QStringList& layout);

    std::size_t size() const { return mLines.size(); }
    /// The words on the first line, or zero. Refuses a line with another number of them.
    int width() const;
    int width(std::size_t line) const { return static_cast<int>(mLines[line].words.size()); }
    const QString& word(std::size_t line, int column) const { return mLines[line].words[column]; }
    double number(std::size_t line, int column) const;
    /// A number that is not negative.
    double count(std::size_t line, int column) const;
    double wholeCount(std::size_t line, int column) const;
    /// Nothing for "unspecified".
    std::optional<SaTScanTime> time(std::size_t line, int column) const;
    /// The start of a message: File "nm.cas", line 12.
    QString where(std::size_t line) const;
    const QString& label() const { return mLabel; }

private:
    QString mLabel;
    std::vector<TextLine> mLines;
};

} // namespace clusterscope
