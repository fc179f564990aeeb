#include "io/formats/values/numbers.h"

#include "io/table/table.h"
#include "io/wording/messages.h"
#include "io/wording/open_question.h"

#include <QRegularExpression>
#include <QStringList>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

bool isAsciiDigit(QChar letter) {
    return letter >= u'0' && letter <= u'9';
}

/// Reads the commonest cell quickly: digits alone, and so few that a double holds them exactly.
std::optional<double> numberInDigits(const QString& cell) {
    if (cell.isEmpty() || cell.size() > 15 || !std::ranges::all_of(cell, isAsciiDigit))
        return std::nullopt;
    double number = 0;
    for (const QChar digit : cell)
        number = 10 * number + (digit.unicode() - u'0');
    return number;
}

/// Trimmed, with full-width digits, the many kinds of space and typeset signs as their ASCII forms.
QString asciiNumberText(const QString& cell) {
    if (std::ranges::all_of(cell, [](QChar letter) { return letter.unicode() < 0x80; }))
        return cell.trimmed();
    // Compatibility normalisation would turn a footnote mark into one more digit.
    if (std::ranges::any_of(cell, [](QChar letter) { return letter.category() == QChar::Number_Other; }))
        return cell;
    QString text = cell.normalized(QString::NormalizationForm_KC).trimmed();
    for (QChar& letter : text) {
        if (letter.isDigit())
            letter = QChar(u'0' + letter.digitValue());
        else if (letter == u'\u2212' || letter.category() == QChar::Punctuation_Dash)
            letter = u'-';
        else if (letter == u'\u2019')
            letter = u'\'';
    }
    return text;
}

/// Whether the digits are grouped as thousands are: 1,234,567, or 12,34,567 as in India.
bool isGroupedInThousands(const QString& whole, QChar separator) {
    const QStringList groups = whole.split(separator);
    if (groups.front().isEmpty() || groups.front().size() > 3 || groups.front().startsWith(u'0'))
        return false;
    const auto middle = groups.size() > 2 ? groups[1].size() : 3;
    return groups.back().size() == 3 && (middle == 3 || (middle == 2 && separator == u',')) &&
           std::all_of(groups.begin() + 1, groups.end() - 1,
                       [&](const QString& group) { return group.size() == middle; });
}

std::optional<double> readWithMark(const QString& text, QChar mark) {
    const QChar otherMark = mark == u'.' ? u',' : u'.';
    const int start = text.startsWith(u'-') || text.startsWith(u'+') ? 1 : 0;
    int end = start;
    QChar separator;
    for (; end < text.size(); ++end) {
        if (text[end] == otherMark || text[end] == u' ' || text[end] == u'\'')
            separator = text[end];
        else if (!isAsciiDigit(text[end]))
            break;
    }
    if (separator.isNull() && mark == u'.')
        return parsePlainNumber(text);
    QString whole = text.mid(start, end - start);
    if (!separator.isNull() && !isGroupedInThousands(whole, separator))
        return std::nullopt;
    QString rest = text.mid(end);
    if (rest.startsWith(mark))
        rest[0] = u'.';
    if (whole.remove(separator).contains(otherMark))
        return std::nullopt;
    return parsePlainNumber(text.left(start) + whole + rest);
}

/// A column read both ways, with the first row that speaks for each conclusion.
struct Readings {
    std::vector<double> withPoint;
    std::vector<double> withComma;
    std::optional<std::size_t> unreadable;
    std::optional<std::size_t> needsPoint;
    std::optional<std::size_t> needsComma;
    std::optional<std::size_t> open;
    /// The largest value written in digits alone, or -1.
    double largestBare = -1;
    bool openEndsInZero = false;
};

Readings readBothWays(const std::vector<QString>& cells) {
    Readings readings{std::vector(cells.size(), nullNumber), std::vector(cells.size(), nullNumber)};
    for (std::size_t row = 0; row < cells.size() && !readings.unreadable; ++row) {
        if (const std::optional<double> bare = numberInDigits(cells[row])) {
            readings.withPoint[row] = readings.withComma[row] = *bare;
            readings.largestBare = std::max(readings.largestBare, *bare);
            continue;
        }
        const QString text = asciiNumberText(cells[row]);
        const bool hasMark = text.contains(u'.') || text.contains(u',');
        const auto point = readWithMark(text, u'.');
        const auto comma = hasMark ? readWithMark(text, u',') : point;
        readings.withPoint[row] = point.value_or(nullNumber);
        readings.withComma[row] = comma.value_or(nullNumber);
        if (!point && !comma) {
            if (!isMissingValue(text))
                readings.unreadable = row;
        } else if (!comma) {
            readings.needsPoint = readings.needsPoint.value_or(row);
        } else if (!point) {
            readings.needsComma = readings.needsComma.value_or(row);
        } else if (hasMark) {
            readings.open = readings.open.value_or(row);
            readings.openEndsInZero = readings.openEndsInZero || text.endsWith(u'0');
        } else {
            readings.largestBare = std::max(readings.largestBare, std::abs(*point));
        }
    }
    return readings;
}

/// Decides a column in which every mark has exactly three digits after it.
DecimalMark likelyMark(const Readings& readings, const QString& example, NumberHints hints) {
    if (hints.chosen != DecimalMark::Unknown && !(hints.typed && example.contains(u'.') && !readings.openEndsInZero))
        return hints.chosen;
    const bool bareAreSmall = readings.largestBare >= 0 && readings.largestBare < 1000;
    if (example.contains(u',')) {
        // Numbers with three decimals are seldom mixed with whole ones, and people are not counted in thousandths.
        if (hints.mark == DecimalMark::Comma)
            return hints.counts ? DecimalMark::Unknown : DecimalMark::Comma;
        return hints.counts || bareAreSmall ? DecimalMark::Point : hints.mark;
    }
    if (hints.mark == DecimalMark::Comma)
        return DecimalMark::Comma;
    if (hints.typed && !readings.openEndsInZero)
        return DecimalMark::Point;
    // A point is the decimal mark unless the column looks like whole numbers of which the large ones are grouped.
    const bool looksGrouped = bareAreSmall && (readings.largestBare >= 100 || readings.openEndsInZero);
    const bool mayBeGrouped = hints.counts && hints.mark == DecimalMark::Unknown && readings.largestBare < 1000;
    return looksGrouped || mayBeGrouped ? DecimalMark::Unknown : DecimalMark::Point;
}

QStringList itemsOfList(const QString& list, const QString& parameterName) {
    if (list.contains(u';'))
        return list.split(u';');
    // In "0,3 0,6" and "500, 1,500" some commas may lie within numbers.
    static const QRegularExpression splitNumber(QStringLiteral("(^|\\s)-?\\d+,\\d+,?(\\s|$)"));
    static const QRegularExpression thousands(QStringLiteral("\\d,0\\d\\d"));
    if ((list.contains(u' ') && list.contains(splitNumber)) || list.contains(thousands))
        refuse(tr("%1: it is unclear which commas in %2 separate the numbers. Write them like 0.5, 250, 1000.",
                  parameterName, inQuotes(list)));
    static const QRegularExpression separator(QStringLiteral(" ?, ?| "));
    return list.split(separator);
}

} // namespace

std::optional<double> parsePlainNumber(const QString& text) {
    if (const std::optional<double> bare = numberInDigits(text))
        return bare;
    const auto belongs = [](QChar letter) { return isAsciiDigit(letter) || QStringView(u".+-eE").contains(letter); };
    if (!std::ranges::all_of(text, belongs))
        return std::nullopt;
    bool isNumber = false;
    const double value = text.toDouble(&isNumber);
    return isNumber && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

bool looksLikeNumber(const QString& cell) {
    const QString text = asciiNumberText(cell);
    return readWithMark(text, u'.') || readWithMark(text, u',');
}

bool isMissingValue(const QString& cell) {
    static const QStringList words{"",    "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "missing",
                                   "\\n", "?",  "-",   "--",   "---",  ".",    "..",  "...",  ":"};
    return (cell.isEmpty() || !cell.back().isDigit()) && words.contains(asciiNumberText(cell), Qt::CaseInsensitive);
}

bool isSuppressedValue(const QString& cell) {
    static const QRegularExpression suppressed(
        QStringLiteral(u"^([<>\u2264\u2265\u2266]=?\\s*\\d.*|\\*+|x+|\\[?[cs]\\]?|\\d+\\s*-\\s*\\d+|suppr.*|masked)$"),
        QRegularExpression::CaseInsensitiveOption);
    return suppressed.match(asciiNumberText(cell)).hasMatch();
}

QString noNumberText(const QString& place, const QString& cell) {
    return isSuppressedValue(cell)
               ? tr("%1: %2 is a suppressed value, not a number. Put in the number or an estimate, or "
                    "empty the cell to treat it as missing.",
                    place, inQuotes(cell))
               : tr("%1: %2 is not a number. Correct it, or empty the cell to treat it as missing.", place,
                    inQuotes(cell));
}

DecimalMark decimalMarkOf(const std::vector<QString>& cells) {
    const Readings readings = readBothWays(cells);
    if (readings.unreadable || readings.needsPoint.has_value() == readings.needsComma.has_value())
        return DecimalMark::Unknown;
    return readings.needsPoint ? DecimalMark::Point : DecimalMark::Comma;
}

std::vector<double> parseNumberColumn(const std::vector<QString>& cells, const CellPlace& where, NumberHints hints) {
    Readings readings = readBothWays(cells);
    if (readings.unreadable)
        refuse(noNumberText(where(*readings.unreadable), cells[*readings.unreadable]));
    if (readings.needsPoint && readings.needsComma) {
        const auto [first, second] = std::minmax(*readings.needsPoint, *readings.needsComma);
        refuse(tr("%1: %2 and the earlier %3 use points and commas in different ways. Write the whole column with one "
                  "decimal mark.",
                  where(second), inQuotes(cells[second]), inQuotes(cells[first])));
    }
    DecimalMark mark = readings.needsComma ? DecimalMark::Comma : DecimalMark::Point;
    if (readings.open && !readings.needsPoint && !readings.needsComma) {
        const std::size_t row = *readings.open;
        mark = likelyMark(readings, asciiNumberText(cells[row]), hints);
        if (mark == DecimalMark::Unknown)
            ask({tr("%1: %2 is ambiguous: it could be %3 or %4. Say which is the decimal mark, or write the column "
                    "without thousands separators.",
                    where(row), inQuotes(cells[row]), readings.withPoint[row], readings.withComma[row]),
                 {{tr("A point"), {{"DECIMAL_MARK", 1}}, numberText(readings.withPoint[row], 12)},
                  {tr("A comma"), {{"DECIMAL_MARK", 2}}, numberText(readings.withComma[row], 12)}}});
    }
    return std::move(mark == DecimalMark::Comma ? readings.withComma : readings.withPoint);
}

std::vector<double> parseNumberList(const QString& text, const QString& parameterName) {
    QString list = asciiNumberText(text).simplified();
    if (list.startsWith(u'[') && list.endsWith(u']'))
        list = list.mid(1, list.size() - 2).trimmed();
    if (list.isEmpty())
        return {};
    if (list.endsWith(u',') || list.endsWith(u';'))
        list.chop(1);
    std::vector<double> numbers;
    for (const QString& item : itemsOfList(list.trimmed(), parameterName)) {
        const QString trimmed = item.trimmed();
        const auto number = parsePlainNumber(QString(trimmed).replace(u',', u'.'));
        if (!number || (trimmed.contains(u',') && readWithMark(trimmed, u'.')))
            refuse(
                trimmed.isEmpty()
                    ? tr("%1: an empty item in %2 is not a plain number. Give numbers separated by commas, like 0.5, "
                         "250, 1000.",
                         parameterName, inQuotes(text))
                    : tr("%1: %2 in %3 is not a plain number. Give numbers separated by commas, like 0.5, 250, 1000.",
                         parameterName, inQuotes(trimmed), inQuotes(text)));
        numbers.push_back(*number);
    }
    return numbers;
}

} // namespace clusterscope
