#pragma once

#include <QDate>
#include <QString>

#include <optional>
#include <vector>

namespace clusterscope {

/// The text with a year of the Republic of China or of a Japanese era as a Gregorian one: "民國113年1月", "113/01/31",
/// "令和6年" and "R6.1.31" all begin with 2024.
QString withGregorianYear(const QString& text);

/// ISO weeks run from Monday, and epidemiological (MMWR) weeks from Sunday. Either year's first week holds 4 January.
enum class WeekRule { Iso, Epidemiological };

/// Invalid if the year has no such week.
QDate firstDayOfWeek(int year, int week, WeekRule rule);

/// Weeks, months, quarters or years that are written as labels: "2023W01", "SE 5/2023", "202312", "Q4 2013", "令和5年".
/// It numbers them consecutively, so that those without a row still count.
class YearParts {
public:
    /// Nothing unless every label is of one such kind. The column's name helps to tell weeks from months.
    static std::optional<YearParts> of(const QString& name, const std::vector<QString>& labels);

    /// Returns nothing if the text is no label of this kind.
    std::optional<int> numberOf(const QString& label) const;
    int numberOf(QDate day) const;
    QDate firstDayOf(int number) const;
    /// Returns the usual length of one week, month, quarter or year in days.
    double usualDays() const { return mPerYear == weeks ? 7 : 365.25 / mPerYear; }
    /// Returns the label in a standard spelling, such as "2023-W05".
    QString labelOf(int number) const;
    bool areYears() const { return mPerYear == 1; }
    /// The sentence that says what a column of these holds, such as ISO weeks or months.
    QString readingOf(const QString& title) const;

private:
    YearParts(int perYear, WeekRule rule) : mPerYear(perYear), mRule(rule) {}

    static constexpr int weeks = 53;
    int mPerYear;
    WeekRule mRule;
};

} // namespace clusterscope
