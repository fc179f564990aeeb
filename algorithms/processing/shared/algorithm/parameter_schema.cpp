#include "processing/shared/algorithm/parameter_schema.h"

namespace clusterscope {
namespace {

QString parentNamed(const Handle& parent) {
    return parent ? parent.name() : mainInputName;
}

} // namespace

Parameter& ParameterSchema::add(Parameter parameter) {
    Parameter& added = mParameters.emplace_back(std::move(parameter));
    if (added.name == mainInputName) {
        mMain = &added;
        mainLayer().section(Section::Data).namesTheRun(10);
    }
    return added;
}

const Parameter* ParameterSchema::find(const QString& name) const {
    const auto found = std::ranges::find(mParameters, name, &Parameter::name);
    return found == mParameters.end() ? nullptr : &*found;
}

Input<Source> ParameterSchema::layer(const QString& name, const QString& label, LayerKind kind) {
    return Input<Source>(add({.type = Parameter::Type::Layer, .name = name, .label = label, .kind = kind}));
}

Input<RasterSource> ParameterSchema::raster(const QString& name, const QString& label) {
    return Input<RasterSource>(add({.type = Parameter::Type::Raster, .name = name, .label = label}));
}

Input<int> ParameterSchema::band(const QString& name, const QString& label, const Handle& raster) {
    // Unless it is optional, qgis_process 3.22 demands a band in spite of the default.
    return Input<int>(add({.type = Parameter::Type::Band,
                           .name = name,
                           .label = label,
                           .byDefault = 1,
                           .parent = parentNamed(raster),
                           .isOptional = true}));
}

Input<QString> ParameterSchema::field(const QString& name, const QString& label, const Handle& layer) {
    return Input<QString>(
        add({.type = Parameter::Type::Field, .name = name, .label = label, .parent = parentNamed(layer)}));
}

Input<QStringList> ParameterSchema::fields(const QString& name, const QString& label, const Handle& layer) {
    return Input<QStringList>(add({.type = Parameter::Type::Field,
                                   .name = name,
                                   .label = label,
                                   .parent = parentNamed(layer),
                                   .takesSeveral = true}));
}

Input<QString> ParameterSchema::file(const QString& name, const QString& label, const QString& filter) {
    const QString all = tr("All files (*.*)");
    return Input<QString>(add({.type = Parameter::Type::File,
                               .name = name,
                               .label = label,
                               .fileFilter = filter.isEmpty() ? all : filter + ";;" + all}));
}

Input<double> ParameterSchema::number(const QString& name, const QString& label, const QVariant& byDefault) {
    return Input<double>(add({.type = Parameter::Type::Number, .name = name, .label = label, .byDefault = byDefault}));
}

Input<int> ParameterSchema::integer(const QString& name, const QString& label, const QVariant& byDefault) {
    return Input<int>(add({.type = Parameter::Type::Integer, .name = name, .label = label, .byDefault = byDefault}));
}

Input<double> ParameterSchema::distance(const QString& name, const QString& label, const QVariant& byDefault) {
    return Input<double>(add({.type = Parameter::Type::Distance, .name = name, .label = label, .byDefault = byDefault}))
        .positive();
}

Input<bool> ParameterSchema::flag(const QString& name, const QString& label, bool byDefault) {
    return Input<bool>(add({.type = Parameter::Type::Flag, .name = name, .label = label, .byDefault = byDefault}));
}

Input<QString> ParameterSchema::text(const QString& name, const QString& label, const QVariant& byDefault) {
    return Input<QString>(add({.type = Parameter::Type::Text, .name = name, .label = label, .byDefault = byDefault}));
}

Input<Crs> ParameterSchema::crs(const QString& name, const QString& label, const QVariant& byDefault) {
    return Input<Crs>(add({.type = Parameter::Type::Crs, .name = name, .label = label, .byDefault = byDefault}));
}

Input<ExtentValue> ParameterSchema::extent(const QString& name, const QString& label) {
    return Input<ExtentValue>(add({.type = Parameter::Type::Extent, .name = name, .label = label}));
}

void ParameterSchema::declareFilter(std::initializer_list<Handle> tables) {
    mRows.filter =
        text("FILTER", tr("Only rows where"))
            .optional()
            .advanced()
            .section(Section::MoreData)
            .filtersRowsOf(tables)
            .help(tables.size() > 1 ? tr("An SQL condition on the rows of the cases, such as status <> 'Not a case'. "
                                         "It is for their table or points if given, and else for the layer.")
                                    : tr("An SQL condition, such as status <> 'Not a case'."));
}

void ParameterSchema::declareCaseRows(bool areAlwaysCases) {
    if (!areAlwaysCases)
        mRows.rowIsCase = flag("ROW_IS_CASE", tr("Each row is one case"), false)
                              .advanced()
                              .section(Section::MoreData)
                              .help(tr("For a list of cases, whose columns of numbers are not counts."));
    mRows.countAll = text("COUNT_ALL", tr("Count every value of"))
                         .optional()
                         .advanced()
                         .section(Section::MoreData)
                         .help(tr("Columns, between commas, whose rows all count. Otherwise the run asks about a "
                                  "column such as a status or a disease."));
}

Output ParameterSchema::layerOutput(const QString& name, const QString& label, LayerKind kind) {
    return Output(add({.type = Parameter::Type::LayerOutput, .name = name, .label = label, .kind = kind}));
}

Output ParameterSchema::rasterOutput(const QString& name, const QString& label) {
    return Output(add({.type = Parameter::Type::RasterOutput, .name = name, .label = label}));
}

Output ParameterSchema::fileOutput(const QString& name, const QString& label, const QString& filter) {
    return Output(add({.type = Parameter::Type::FileOutput, .name = name, .label = label, .fileFilter = filter}));
}

Output ParameterSchema::folderOutput(const QString& name, const QString& label) {
    return Output(add({.type = Parameter::Type::FolderOutput, .name = name, .label = label}));
}

void ParameterSchema::reportOutput() {
    mReport = fileOutput("REPORT", tr("Report"), tr("HTML files (*.html)"))
                  .optional()
                  .help(tr("One self-contained file: a front page with the answer, then the data check, the results in "
                           "full, a methods paragraph and the command that repeats it."));
    mFigures = folderOutput("FIGURES", tr("Folder for the report's figures"))
                   .extra()
                   .help(tr("Each map and chart of the report, as SVG and as PNG at 300 dpi, and their captions."));
}

void ParameterSchema::numberOutput(const QString& name, const QString& label) {
    mResults.push_back({name, label, true});
}

void ParameterSchema::textOutput(const QString& name, const QString& label) {
    mResults.push_back({name, label, false});
}

} // namespace clusterscope
