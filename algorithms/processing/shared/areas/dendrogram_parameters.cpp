#include "processing/shared/areas/dendrogram_parameters.h"

#include <QFileInfo>

namespace clusterscope {

void declareDendrogramOptions(ParameterSchema& schema, bool ofAreas) {
    schema.choice("DENDROGRAM_TYPE", tr("Dendrogram"), {tr("By value"), tr("Patterned")})
        .advanced()
        .help(tr("For the dendrogram file. Patterned leaves only the shape, with evenly spaced foundations."));
    schema.number("DENDROGRAM_X_MIN", tr("Dendrogram: left edge"), 0)
        .between(0, 1)
        .advanced()
        .help(tr("The whole tree runs from 0 to 1. Narrow the range to enlarge a part in the dendrogram file."));
    schema.number("DENDROGRAM_X_MAX", tr("Dendrogram: right edge"), 1)
        .between(0, 1)
        .advanced()
        .help(tr("More than the left edge, and at most 1."));
    schema.number("DENDROGRAM_Y_MIN", tr("Dendrogram: lowest value"))
        .optional()
        .advanced()
        .help(tr("A level when patterned. If empty, the foot of the tree."));
    schema.number("DENDROGRAM_Y_MAX", tr("Dendrogram: highest value"))
        .optional()
        .advanced()
        .help(tr("A level when patterned. If empty, the top of the tree."));
    if (ofAreas) {
        schema.flag("DENDROGRAM_NAMES", tr("Dendrogram: show names"), true)
            .advanced()
            .help(tr("Writes the areas' names where there is room."));
        schema.flag("DENDROGRAM_SYMBOLS", tr("Dendrogram: show symbols"), true)
            .advanced()
            .help(tr("Marks each area at its value."));
    }
    schema.number("DENDROGRAM_FONT_SIZE", tr("Dendrogram: font size"), DendrogramOptions().fontSize)
        .between(4, 40)
        .advanced()
        .help(tr("Of names and numbers, in pixels. Smaller letters leave room for more of them."));
}

void declareDendrogramOutput(ParameterSchema& schema) {
    schema.fileOutput("DENDROGRAM", tr("Dendrogram"), tr(chartFileFilter))
        .extra()
        .help(tr("A picture in SVG, PDF or PNG; EPS needs the program pdftops."));
}

void checkDendrogramFormat(const Run& run) {
    if (const QString path = run.text("DENDROGRAM"); !QFileInfo(path).suffix().isEmpty())
        checkChartFormat(path);
}

DendrogramOptions readDendrogramOptions(const Run& run) {
    checkDendrogramFormat(run);
    for (const QString axis : {"DENDROGRAM_X_", "DENDROGRAM_Y_"})
        if (run.has(axis + "MIN") && run.has(axis + "MAX") && run.number(axis + "MIN") >= run.number(axis + "MAX"))
            refuse(run.title(axis + "MIN"), " must be less than ", run.title(axis + "MAX"), ". Change one of them.");
    const auto shows = [&](const QString& name) { return run.has(name) && run.flag(name); };
    return {.patterned = run.integer("DENDROGRAM_TYPE") == 1,
            .xMin = run.number("DENDROGRAM_X_MIN"),
            .xMax = run.number("DENDROGRAM_X_MAX"),
            .yMin = run.optionalNumber("DENDROGRAM_Y_MIN"),
            .yMax = run.optionalNumber("DENDROGRAM_Y_MAX"),
            .names = shows("DENDROGRAM_NAMES"),
            .symbols = shows("DENDROGRAM_SYMBOLS"),
            .fontSize = run.number("DENDROGRAM_FONT_SIZE")};
}

} // namespace clusterscope
