#pragma once

#include "io/formats/values/numbers.h"

#include <QDate>

namespace clusterscope {

/// The order of the parts in a date such as 03/04/2024.
enum class DateOrder { Automatic, DayFirst, MonthFirst, YearFirst };

/// Reads dates stored as text: 2024-01-31, 20240131, 31/01/2024, 1/31/2024, 31.01.2024, 31 Jan 2024, Jan 2024 (its
/// first day), 2024-W05-3, the Chinese, Japanese and Korean forms, the years of Taiwan, Japan and Thailand, and the day
/// numbers of spreadsheets. A time of day is dropped.
/// A missing value gives an invalid date. The order is decided for the column as a whole; where it stays open, or a
/// cell is no date, the InputError begins with where(row).
std::vector<QDate> parseDateColumn(const std::vector<QString>& cells, const CellPlace& where,
                                   DateOrder order = DateOrder::Automatic);

/// For each cell, whether it names one day that exists. "2024", "Mar 2024" and "31/02/2024" do not.
std::vector<bool> areWholeDates(const std::vector<QString>& cells);

/// The order of day and month that these cells prove, as 31/01/2024 does; else Automatic.
DateOrder orderProvedBy(const std::vector<QString>& cells);

/// The number of a month from its name, or from the first three letters or more; else 0. English comes first, and a
/// start that means different months in the other languages is no month.
int monthNamed(const QString& name);

/// The share of its day that has passed at each date, by the time of day that is written with it or by the fraction of
/// a spreadsheet's day number; 0 without either. Where the cells are in several time zones, as in summer and winter,
/// all are on the clock of the westernmost. Empty if every share would be 0.
std::vector<double> timesOfDay(const std::vector<QString>& cells);

/// Whether a cell is written as a date, valid or not. Digits alone are not.
bool looksLikeDate(const QString& cell);

/// Whether a cell could count days from the end of 1899, as spreadsheets do: the years 1927 to 2099, which no year is
/// mistaken for.
bool isSpreadsheetDay(const QString& cell);

/// Whether a column's name speaks of a date, and its values are all like 20240131 or a spreadsheet's day numbers.
bool holdsDatesAsNumbers(const QString& name, const std::vector<QString>& values);

} // namespace clusterscope
