#pragma once

#include "io/formats/text/text_file.h"

namespace clusterscope {

struct SaTScanFile {
    /// The file's content, which is empty if the file is not given.
    QString text;
    /// Messages about the file begin with this.
    QString label = tr("The file");
};

/// The lines of one of SaTScan's files. Each reading of a word refuses a bad or missing one, naming the line, so a line
/// that is left out may hold anything.
class SaTScanLines {
public:
    /// `layout` names the columns that every line needs.
    SaTScanLines(const SaTScanFile& file, QStringList layout);
    SaTScanLines(QString label, std::vector<TextLine> lines, QStringList layout);

    std::size_t size() const { return mLines.size(); }
    /// The words on the first line, or zero. Refuses a line with another number of them.
    int width() const;
    int width(std::size_t line) const { return static_cast<int>(mLines[line].words.size()); }
    const QString& word(std::size_t line, int column) const;
    double number(std::size_t line, int column) const;
    /// A number that is not negative.
    double count(std::size_t line, int column) const;
    double wholeCount(std::size_t line, int column) const;
    /// The start of a message: File "nm.cas", line 12.
    QString where(std::size_t line) const;
    const QString& label() const { return mLabel; }

    /// Drops the words of each line after that many.
    void keepColumns(int count);

private:
    QString mLabel;
    std::vector<TextLine> mLines;
    QStringList mLayout;
};

} // namespace clusterscope
