#include "io/formats/satscan/prm_report_lines.h"

namespace clusterscope {
namespace {

constexpr int reportWidth = 95;

} // namespace

void PrmReportLines::rule() {
    add(QString(reportWidth, '_'));
}

void PrmReportLines::section(const QString& heading) {
    rule();
    mLines << QString() << heading << QString();
}

void PrmReportLines::figure(const QString& margin, const QString& label, int width, const QString& value) {
    wrap(margin + label.leftJustified(width, '.') + ": ", value, ", ");
}

void PrmReportLines::paragraph(const QString& text) {
    wrap({}, text.simplified(), " ");
}

void PrmReportLines::wrap(QString line, const QString& text, const QString& separator) {
    const auto indent = line.size();
    const QStringList items = text.split(separator);
    line += items.front();
    for (const QString& item : items.mid(1)) {
        if (line.size() + separator.size() + item.size() < reportWidth) {
            line += separator + item;
        } else {
            add(line + separator.trimmed());
            line = QString(indent, ' ') + item;
        }
    }
    add(line);
}

} // namespace clusterscope
