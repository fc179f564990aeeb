#include "processing/shared/areas/dendrogram_parameters.h"
#include "processing/shared/algorithm/value_checks.h"

#include <QFileInfo>

namespace clusterscope {

void DendrogramInputs::declareOptions(ParameterSchema& schema, bool ofAreas) {
    type = schema.choice<Type>("DENDROGRAM_TYPE", tr("Dendrogram"), {tr("By value"), tr("Patterned")})
               .advanced()
               .help(tr("For the dendrogram file. Patterned leaves only the shape, with evenly spaced foundations."));
    xMin = schema.number("DENDROGRAM_X_MIN", tr("Dendrogram: left edge"), 0)
               .between(0, 1)
               .advanced()
               .help(tr("The whole tree runs from 0 to 1. Narrow the range to enlarge a part in the dendrogram file."));
    xMax = schema.number("DENDROGRAM_X_MAX", tr("Dendrogram: right edge"), 1)
               .between(0, 1)
               .advanced()
               .help(tr("More than the left edge, and at most 1."));
    yMin = schema.number("DENDROGRAM_Y_MIN", tr("Dendrogram: lowest value"))
               .optional()
               .advanced()
               .help(tr("A level when patterned. If empty, the foot of the tree."));
    yMax = schema.number("DENDROGRAM_Y_MAX", tr("Dendrogram: highest value"))
               .optional()
               .advanced()
               .help(tr("A level when patterned. If empty, the top of the tree."));
    // These shape only the file, which the panel does not make.
    allOnlyWith(false, {type, xMin, xMax, yMin, yMax});
    if (ofAreas) {
        names = schema.flag("DENDROGRAM_NAMES", tr("Dendrogram: show names"), true)
                    .advanced()
                    .section(Section::MapAndReport)
                    .help(tr("Writes the areas' names where there is room."));
        symbols = schema.flag("DENDROGRAM_SYMBOLS", tr("Dendrogram: show symbols"), true)
                      .advanced()
                      .section(Section::MapAndReport)
                      .help(tr("Marks each area at its value."));
    }
    fontSize = schema.number("DENDROGRAM_FONT_SIZE", tr("Dendrogram: font size"), DendrogramOptions().fontSize)
                   .between(4, 40)
                   .advanced()
                   .section(Section::MapAndReport)
                   .help(tr("Of names and numbers, in pixels. Smaller letters leave room for more of them."));
}

void DendrogramInputs::declareOutput(ParameterSchema& schema) {
    file = schema.fileOutput("DENDROGRAM", tr("Dendrogram"), tr(chartFileFilter))
               .extra()
               .help(tr("A picture in SVG, PDF or PNG; EPS needs the program pdftops."));
}

void DendrogramInputs::checkFormat(const Run& run) const {
    if (const QString path = textOfValue(run.valueOf(file.parameter())); !QFileInfo(path).suffix().isEmpty())
        checkChartFormat(path);
}

DendrogramOptions DendrogramInputs::read(const Run& run) const {
    checkFormat(run);
    using Bound = Input<std::optional<double>>;
    for (const auto& [least, most] : {std::pair<Bound, Bound>(xMin, xMax), {yMin, yMax}})
        if (run.has(least) && run.has(most) && run[least] >= run[most])
            refuse(tr("%1 must be less than %2. Change one of them.", least.title(), most.title()));
    return {.patterned = run[type] == Type::Patterned,
            .xMin = run[xMin],
            .xMax = run[xMax],
            .yMin = run[yMin],
            .yMax = run[yMax],
            .names = run[names],
            .symbols = run[symbols],
            .fontSize = run[fontSize]};
}

} // namespace clusterscope
