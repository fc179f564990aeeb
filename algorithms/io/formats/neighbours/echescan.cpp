#include "io/formats/neighbours/echescan.h"

#include "io/formats/text/text_file.h"
#include "io/formats/values/numbers.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// What ends the name on a line of the neighbour file; a space if nothing better is in use. Names may hold commas, as
/// "(1,1)" does, so a comma counts only where a line ends with one and a row number.
QChar endOfAreaNames(const QStringList& lines) {
    const auto anyLine = [&](auto holds) { return std::any_of(lines.begin(), lines.end(), holds); };
    if (anyLine([](const QString& line) { return line.trimmed().contains(u'\t'); }))
        return u'\t';
    for (const QChar mark : {QChar(u';'), QChar(u',')})
        if (anyLine([&](const QString& line) {
                const QString last = line.mid(line.lastIndexOf(mark) + 1);
                return line.contains(mark) && (parsePlainNumber(last.trimmed()) || isMissingValue(last));
            }))
            return mark;
    return u' ';
}

QStringList echeScanWordsOf(const QString& text, const QString& separators) {
    const std::vector<TextLine> lines = splitIntoWords(text, separators);
    return lines.empty() ? QStringList() : lines.front().words;
}

/// Returns the area's name, followed by the other words of its line.
QStringList splitAreaLine(const QString& line, QChar endOfName) {
    if (line.startsWith(u'"'))
        return echeScanWordsOf(line, QStringLiteral(",;"));
    if (endOfName != u' ')
        return QStringList(line.section(endOfName, 0, 0).trimmed()) +
               echeScanWordsOf(line.section(endOfName, 1), QStringLiteral(",;"));
    const QStringList words = echeScanWordsOf(line, {});
    const auto firstNumber = std::find_if(words.begin() + 1, words.end(), [](const QString& word) {
        return parsePlainNumber(word) || isMissingValue(word);
    });
    const auto nameLength = static_cast<int>(firstNumber - words.begin());
    return QStringList(words.mid(0, nameLength).join(u' ')) + words.mid(nameLength);
}

ListedArea echeScanArea(const TextLine& line, std::size_t rows, const QString& label) {
    ListedArea area{line.words.value(0), line.number};
    for (const QString& word : line.words.mid(1)) {
        if (isMissingValue(word))
            continue;
        const double row = parsePlainNumber(word).value_or(0);
        if (row < 1 || row > static_cast<double>(rows) || row != std::floor(row))
            refuse(tr("%1, line %2: the neighbour %3 is not a row number from 1 to %4. After an area's name, give the "
                      "row numbers of its neighbours.",
                      label, line.number, inQuotes(word), rows));
        area.neighbours.push_back(static_cast<std::uint32_t>(row) - 1);
    }
    return area;
}

/// The lines of a file of numbers, without its heading.
std::vector<TextLine> echeScanRows(const QString& text, int columns, std::size_t areas, const QString& label) {
    std::vector<TextLine> lines = splitIntoWords(text, QStringLiteral(";"));
    const auto hasCommaBetweenColumns = [](const TextLine& line) {
        return line.words[0].endsWith(u',') || (line.words.size() == 1 && line.words[0].contains(u','));
    };
    if (columns > 1 && !lines.empty() && (hasCommaBetweenColumns(lines.back()) || text.contains(QLatin1String("\","))))
        lines = splitIntoWords(text, QStringLiteral(",;"));
    if (!lines.empty() && !lines[0].words[0].isEmpty() && lines[0].words[0][0].isLetter() &&
        !isMissingValue(lines[0].words[0]))
        lines.erase(lines.begin());

    for (const TextLine& line : lines)
        if (line.words.size() != columns)
            refuse(columns == 1
                       ? tr("%1, line %2: expected one value, but found %3. Correct the line.", label, line.number,
                            inQuotes(line.words.join(u' ')))
                       : tr("%1, line %2: expected the cases and the expected cases, but found %3. Correct the line.",
                            label, line.number, inQuotes(line.words.join(u' '))));
    if (lines.size() > areas)
        refuse(tr("%1, line %2: there are %3 rows, but the neighbour file has %4 areas. Give one row for each area, in "
                  "the same order.",
                  label, lines[areas].number, lines.size(), areas));
    if (lines.size() < areas)
        refuse(tr("%1 ends at line %2 after %3 rows, but the neighbour file has %4 areas. Give one row for each, with "
                  "NA for a missing value.",
                  label, lines.empty() ? 1 : lines.back().number, lines.size(), areas));
    return lines;
}

std::vector<double> echeScanColumn(const std::vector<TextLine>& lines, int column, const QString& label) {
    std::vector<QString> cells(lines.size());
    std::ranges::transform(lines, cells.begin(), [&](const TextLine& line) { return line.words[column]; });
    const auto where = [&](std::size_t row) { return tr("%1, line %2", label, lines[row].number); };
    return parseNumberColumn(cells, where, {.mark = DecimalMark::Point});
}

} // namespace

NeighbourList parseEcheScanNeighbours(const QString& text, const QString& label) {
    const QStringList raw = text.split(u'\n');
    const QChar endOfName = endOfAreaNames(raw);
    std::vector<TextLine> lines;
    for (int index = 0; index < raw.size(); ++index)
        if (!echeScanWordsOf(raw[index], QStringLiteral(",;")).isEmpty())
            lines.push_back({index + 1, splitAreaLine(raw[index].trimmed(), endOfName)});
    if (lines.empty())
        refuse(
            tr("%1 is empty. Give one line for each area: its name, then the row numbers of its neighbours.", label));

    std::vector<ListedArea> areas;
    areas.reserve(lines.size());
    for (const TextLine& line : lines)
        areas.push_back(echeScanArea(line, lines.size(), label));
    return mutualNeighbours(std::move(areas), label);
}

std::vector<double> parseEcheScanValues(const QString& text, std::size_t areas, const QString& label) {
    return echeScanColumn(echeScanRows(text, 1, areas, label), 0, label);
}

EcheScanCounts parseEcheScanCounts(const QString& text, std::size_t areas, const QString& label) {
    const std::vector<TextLine> lines = echeScanRows(text, 2, areas, label);
    EcheScanCounts counts{echeScanColumn(lines, 0, label), echeScanColumn(lines, 1, label)};
    for (std::size_t row = 0; row < areas; ++row)
        if (counts.cases[row] < 0 || counts.expected[row] < 0)
            refuse(tr("%1, line %2: cases and expected cases cannot be negative. Correct the line, or write NA for a "
                      "missing value.",
                      label, lines[row].number));
    return counts;
}

} // namespace clusterscope
