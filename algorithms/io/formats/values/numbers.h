#pragma once

#include <QString>

#include <functional>
#include <optional>
#include <vector>

namespace clusterscope {

/// Names a row's cell for the start of a message: Layer "districts", field "cases", feature 12.
using CellPlace = std::function<QString(std::size_t row)>;

enum class DecimalMark { Unknown, Point, Comma };

/// What is known from outside a column. It decides only where the column itself leaves "1,234" or "1.234" open.
struct NumberHints {
    /// The mark of the rest of the file.
    DecimalMark mark = DecimalMark::Unknown;
    /// Whether the column counts people.
    bool counts = false;
    /// Whether a program wrote the cells from numbers, as a spreadsheet's are.
    bool typed = false;
    /// The mark that the user named, which outranks the other hints.
    DecimalMark chosen = DecimalMark::Unknown;
};

/// Reads numbers stored as text. The decimal mark is decided for the column as a whole; thousands may be set off by
/// the other mark, spaces or apostrophes. A missing value is NaN. A cell that is ambiguous, suppressed ("<5") or no
/// number raises an InputError that begins with where(row).
std::vector<double> parseNumberColumn(const std::vector<QString>& cells, const CellPlace& where,
                                      NumberHints hints = {});

/// Says that the cell at that place is no number, and what to do.
QString noNumberText(const QString& place, const QString& cell);

/// The mark that a column of numbers proves, as "12,5" and "1.234.567" prove the comma.
DecimalMark decimalMarkOf(const std::vector<QString>& cells);

/// Whether a cell is a number with one decimal mark or the other.
bool looksLikeNumber(const QString& cell);

/// Whether a cell is empty, or one of the usual ways to say so: NA, NULL, a dash.
bool isMissingValue(const QString& cell);

/// Whether a cell is one of the usual ways to withhold a small count: "<5", "*", "1-4", "Suppressed".
bool isSuppressedValue(const QString& cell);

/// A finite number as programs write it: with a decimal point, and nothing between the thousands.
std::optional<double> parsePlainNumber(const QString& text);

/// Reads "0, 45, 90", or "0,3; 0,6" with decimal commas. Blank text is an empty list. Errors name the parameter.
std::vector<double> parseNumberList(const QString& text, const QString& parameterName);

} // namespace clusterscope
