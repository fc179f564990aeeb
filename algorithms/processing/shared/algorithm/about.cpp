#include "processing/shared/algorithm/about.h"

namespace clusterscope {
namespace {

QString helpParagraphs(const QString& text) {
    return "<p>" + text.toHtmlEscaped().replace("\n\n", "</p><p>").replace('\n', "<br>") + "</p>";
}

QString helpSection(const QString& heading, const QString& text) {
    return text.isEmpty() ? QString() : "<h3>" + heading + "</h3>" + helpParagraphs(text);
}

QString exampleLines(const About& about) {
    QStringList example;
    for (auto input = about.example.begin(); input != about.example.end(); ++input)
        example << input.key() + " = " + input.value().toStringList().join(", ") +
                       (input.value().toStringList().isEmpty() ? input.value().toString() : QString());
    return example.join('\n');
}

} // namespace

QString helpHtml(const About& about) {
    return helpParagraphs(about.purpose) + helpSection(tr("Definition"), about.definition) +
           helpSection(tr("Reference"), about.reference) +
           helpSection(tr("Example on the sample"), exampleLines(about));
}

QString plainHelp(const About& about) {
    return about.purpose + "\n\n" + about.reference + "\n\n" + tr("Example on the sample") + '\n' + exampleLines(about);
}

QString familyName(Family family) {
    const QStringList names{tr("Points: scale, density and clusters"),
                            tr("Points: pattern statistics"),
                            tr("Areas: disease rates"),
                            tr("Areas: echelon analysis"),
                            tr("Areas: hotspot scans"),
                            tr("Import"),
                            tr("Answer the question"),
                            tr("Areas: Moran and Gi* hot spots"),
                            tr("Points: in time"),
                            tr("Points: along streets and streams")};
    return names.at(static_cast<int>(family));
}

QString familyId(Family family) {
    const QStringList ids{"density", "points", "rates", "echelon", "scan", "import", "start", "spots", "time", "lines"};
    return ids.at(static_cast<int>(family));
}

} // namespace clusterscope
