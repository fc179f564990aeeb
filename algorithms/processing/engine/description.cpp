#include "processing/engine/description.h"

#include "processing/engine/panel_layout.h"
#include "processing/engine/session.h"
#include "ui/report/brevity.h"
#include "ui/styles/qml.h"
#include "ui/styles/vector_styles.h"

#include <QDir>
#include <QRegularExpression>
#include <QUrl>

namespace clusterscope {
namespace {

/// Lists the sample's layers from the top of the map down.
QVariantList describeSample() {
    const auto layer = [](const char* file, bool isVisible, const VectorStyle& style = {},
                          DrawnShape shape = DrawnShape::Point) {
        return QVariantMap{{"file", file}, {"visible", isVisible}, {"style", qmlOf(style, {.shape = shape})}};
    };
    return {layer("cases.gpkg", true, singleStyle(palette::faded(palette::ink, 0.75), 1)),
            layer("controls.gpkg", false, singleStyle(palette::grey, 0.8)),
            layer("larvae.gpkg", false, singleStyle(palette::green, 1.4)),
            layer("sites.gpkg", false, labelledStyle(singleStyle(palette::violet, 3), "name")),
            layer("streams.gpkg", true, singleStyle(palette::sky, 0.7), DrawnShape::Line),
            layer("town.gpkg", true, outlineStyle(palette::grey), DrawnShape::Polygon),
            layer("districts.shp", true, singleStyle(palette::paper), DrawnShape::Polygon),
            layer("population.tif", false),
            layer("cases_by_age.csv", true),
            layer("population_by_age.csv", true),
            layer("counts_by_month.csv", true)};
}

/// The example's inputs, with the sample's files as full paths.
QVariantMap exampleIn(const QDir& folder, QVariantMap example) {
    for (QVariant& value : example)
        if (const QFileInfo file(folder.filePath("sample/" + value.toString())); file.isFile())
            value = file.filePath();
    return example;
}

QVariantMap describeAlgorithm(const Tool& tool, const QDir& folder) {
    static const QRegularExpression comma(R"(\s*,\s*)");
    const About& about = tool.about;
    QVariantList parameters;
    for (const Parameter& parameter : tool.schema.parameters())
        parameters << describeParameter(parameter, tool.schema);
    QVariantList results;
    for (const ResultValue& result : tool.schema.results())
        results << QVariantMap{{"name", result.name}, {"description", result.label}, {"isNumber", result.isNumber}};
    QVariantList questions;
    for (const Question& question : about.questions)
        questions << QVariantMap{{"holding", holdingId(question.holding)},
                                 {"rank", question.rank},
                                 {"text", question.text},
                                 {"settings", question.settings},
                                 {"needs", question.needs}};
    return {{"name", about.name},
            {"group", familyName(about.family)},
            {"groupId", familyId(about.family)},
            {"tags", about.tags.split(comma)},
            {"shortDescription", firstSentenceOf(about.purpose)},
            {"help", helpHtml(about)},
            {"icon", folder.filePath("icons/" + about.id + ".svg")},
            {"parameters", parameters},
            {"outputs", results},
            {"questions", questions}};
}

} // namespace

QVariantMap describeEngine(const QString& folder) {
    QVariantList algorithms;
    QVariantList models;
    for (const Tool& tool : Tool::all()) {
        const QString helpUrl =
            QUrl::fromLocalFile(QDir(folder).filePath("manual/reference/" + tool.about.id + ".html"))
                .toString(QUrl::FullyEncoded);
        QVariantMap described =
            tool.algorithm ? describeAlgorithm(tool, folder) : QVariantMap{{"model", describeModel(tool, helpUrl)}};
        described.insert(
            {{"id", tool.about.id}, {"helpUrl", helpUrl}, {"example", exampleIn(folder, tool.about.example)}});
        (tool.algorithm ? algorithms : models) << described;
    }
    return {{"version", engineVersion()},     {"algorithms", algorithms},       {"models", models},
            {"holdings", describeHoldings()}, {"sections", describeSections()}, {"sample", describeSample()}};
}

} // namespace clusterscope
