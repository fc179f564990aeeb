#pragma once

#include <QStringList>

namespace clusterscope {

/// The lines of a text in the layout of SaTScan's main report.
class PrmReportLines {
public:
    void add(const QString& line = {}) { mLines << line; }
    /// A rule, and a heading between blank lines.
    void section(const QString& heading);
    void rule();
    /// "Label......: value", in which the label and its dots take `width` letters after the `margin`. A list that is
    /// too long for the line goes on below its first item.
    void figure(const QString& margin, const QString& label, int width, const QString& value);
    /// Sentences, over as many lines as they need.
    void paragraph(const QString& text);

    QString text() const { return mLines.join('\n') + '\n'; }

private:
    void wrap(QString line, const QString& text, const QString& separator);

    QStringList mLines;
};

} // namespace clusterscope
