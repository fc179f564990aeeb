#include "io/formats/tables/table_layout.h"

#include <algorithm>
#include <map>

namespace clusterscope {
namespace {

/// Splits text into records as RFC 4180 does, but allows spaces around quotes, and quotes within a bare value.
/// GDAL's CSV reader and libcsv would not do: both run the rows after a value like "x" y or 5" pipe into one without a
/// word, and neither gives the line of a quote that is never closed.
class RecordReader {
public:
    /// With a space as the separator, a run of them counts as one.
    RecordReader(QStringView text, QChar separator) : mText(text), mSeparator(separator) {}

    /// The line of the first quoted value that holds what could be whole rows.
    std::optional<std::int64_t> swallowingQuote() const { return mSwallowingQuote; }

    bool atEnd() const { return mAt >= mText.size(); }
    std::size_t position() const { return static_cast<std::size_t>(mAt); }
    /// The line on which a quote was opened and not properly closed, after which nothing can be trusted.
    std::optional<std::int64_t> strayQuote() const { return mStrayQuote; }

    GridRow next() {
        const RecordReader before = *this;
        GridRow row = record(true);
        if ((mStrayQuote != before.mStrayQuote || mLine > before.mLine + 1) && linesAreWholeRows(before.mAt)) {
            // Tab-separated exports seldom quote, so a quote in one may be a letter like any other.
            if (mSeparator == u'\t' || mSeparator == u'|') {
                *this = before;
                return record(false);
            }
            if (mWidth > 2)
                mSwallowingQuote = mSwallowingQuote.value_or(before.mLine);
        }
        mWidth = row.cells.size() > 1 ? std::ssize(row.cells) : mWidth;
        return row;
    }

private:
    GridRow record(bool withQuotes) {
        GridRow row{mLine};
        row.cells.reserve(static_cast<std::size_t>(std::min<std::ptrdiff_t>(mWidth, 64)));
        do {
            skipPadding();
            if (mSeparator != u' ' || !atLineEnd())
                row.cells.push_back(withQuotes && take(u'"') ? quotedValue() : bareValue());
        } while (take(mSeparator));
        take(u'\n');
        ++mLine;
        return row;
    }

    /// Whether the first two lines from there, of those just read, each have the separators of a row.
    bool linesAreWholeRows(qsizetype start) const {
        for (int line = 0; line < 2 && start < mAt; ++line) {
            const auto end = std::find(mText.begin() + start, mText.end(), u'\n');
            if (std::count(mText.begin() + start, end, mSeparator) + 1 != mWidth)
                return false;
            start = end - mText.begin() + 1;
        }
        return true;
    }

    bool atLineEnd() const { return atEnd() || mText[mAt] == u'\n'; }

    bool take(QChar letter) {
        const bool found = !atEnd() && mText[mAt] == letter;
        mAt += found ? 1 : 0;
        return found;
    }

    void skipPadding() {
        while (take(u' ')) {
        }
    }

    QString bareValue() {
        const qsizetype start = mAt;
        while (!atLineEnd() && mText[mAt] != mSeparator)
            ++mAt;
        return mText.mid(start, mAt - start).toString();
    }

    QString quotedValue() {
        const std::int64_t firstLine = mLine;
        QString value;
        bool closed = false;
        while (!closed && !atEnd()) {
            const QChar letter = mText[mAt++];
            closed = letter == u'"' && !take(u'"');
            mLine += letter == u'\n' ? 1 : 0;
            if (!closed)
                value += letter;
        }
        const QString rest = bareValue();
        if (rest.trimmed().isEmpty() && closed)
            return value;
        if (!closed || mLine != firstLine)
            mStrayQuote = mStrayQuote.value_or(firstLine);
        return u'"' + value + u'"' + rest;
    }

    QStringView mText;
    QChar mSeparator;
    qsizetype mAt = 0;
    std::int64_t mLine = 1;
    /// This is the number of values in the last record that had several.
    std::ptrdiff_t mWidth = 0;
    std::optional<std::int64_t> mStrayQuote;
    std::optional<std::int64_t> mSwallowingQuote;
};

/// The share of the first records that a separator splits into the same number of values, two or more.
double regularity(QStringView text, QChar separator) {
    RecordReader reader(text, separator);
    std::map<std::size_t, int> recordsOfWidth;
    int records = 0;
    int most = 0;
    while (!reader.atEnd() && records < 200) {
        const std::vector<QString> cells = reader.next().cells;
        records += std::ranges::any_of(cells, [](const QString& cell) { return !cell.trimmed().isEmpty(); }) ||
                   cells.size() > 1;
        if (cells.size() > 1)
            most = std::max(most, ++recordsOfWidth[cells.size()]);
    }
    return records > 0 ? static_cast<double>(most) / records : 0;
}

/// The comma loses a tie, because it also stands in names and numbers. Spaces count only where nothing else does.
QChar likelySeparator(QStringView text) {
    QChar best = u',';
    double bestRegularity = 0;
    for (const QChar separator : QStringView(u"\t;|,")) {
        if (const double share = regularity(text, separator); share > bestRegularity) {
            best = separator;
            bestRegularity = share;
        }
    }
    return bestRegularity < 0.5 && regularity(text, u' ') > 0.9 ? u' ' : best;
}

/// Where no column proves a decimal mark, the separator tells: those who write decimal commas separate by semicolons.
void hintFromSeparator(TextColumn& column, QChar separator) {
    if (column.hints.mark != DecimalMark::Unknown)
        return;
    if (separator == u',')
        column.hints.mark = DecimalMark::Point;
    else if (separator == u';' &&
             std::ranges::any_of(column.cells, [](const QString& cell) { return cell.contains(u','); }))
        column.hints.mark = DecimalMark::Comma;
}

} // namespace

TextTable parseDelimitedText(const QString& text, const QString& label, const TableOptions& options) {
    const bool declared = text.startsWith(QStringLiteral("sep="), Qt::CaseInsensitive) && text.indexOf(u'\n') == 5;
    const QChar separator = declared ? text[4] : likelySeparator(text);
    RecordReader reader(text, separator);
    if (declared)
        reader.next();

    CellGrid grid{label};
    const Progress splitting = options.progress.part(0, 0.8);
    for (std::size_t record = 0; !reader.atEnd(); ++record) {
        if (record % 1024 == 0)
            splitting.report(static_cast<double>(reader.position()) / static_cast<double>(text.size()));
        grid.add(reader.next());
    }
    if (reader.strayQuote())
        refuse(tr("%1, line %2: a value opens with a double quote that is never closed. Close it or remove it.", label,
                  *reader.strayQuote()));
    if (reader.swallowingQuote())
        options.notify(Finding::doubt(tr("%1, line %2: a value in double quotes runs on over lines that look like rows "
                                         "of their own. If they are, remove the quote.",
                                         label, *reader.swallowingQuote())));

    TableOptions rest = options;
    rest.progress = options.progress.part(0.8, 1);
    TextTable table = tableInGrid(std::move(grid), rest);
    for (TextColumn& column : table.columns)
        hintFromSeparator(column, separator);
    return table;
}

} // namespace clusterscope
