#include "io/formats/satscan/satscan_lines.h"

#include "io/formats/values/numbers.h"

#include <cmath>

namespace clusterscope {

SaTScanLines::SaTScanLines(const SaTScanFile& file, QStringList layout)
    : SaTScanLines(file.label, splitIntoWords(file.text), std::move(layout)) {}

SaTScanLines::SaTScanLines(QString label, std::vector<TextLine> lines, QStringList layout)
    : mLabel(std::move(label)), mLines(std::move(lines)), mLayout(std::move(layout)) {}

const QString& SaTScanLines::word(std::size_t line, int column) const {
    if (column >= width(line))
        refuse(tr("%1 is too short. It needs these, set off by spaces: %2.", where(line), commaListText(mLayout, 10)));
    return mLines[line].words[column];
}

void SaTScanLines::keepColumns(int count) {
    for (TextLine& line : mLines)
        line.words = line.words.mid(0, count);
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

QString SaTScanLines::where(std::size_t line) const {
    return tr("%1, line %2", mLabel, mLines[line].number);
}

} // namespace clusterscope
