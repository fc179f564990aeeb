#include "processing/shared/algorithm/parameter_schema.h"

#include "methods/shared/control/limits.h"
#include "methods/shared/simulation/simulation.h"

namespace clusterscope {

Declared& Declared::optional() {
    mParameter->isOptional = true;
    return *this;
}

Declared& Declared::extra() {
    mParameter->isMadeByDefault = false;
    return optional();
}

Declared& Declared::unless(const QString& otherwise) {
    mParameter->unless = otherwise;
    return optional();
}

Declared& Declared::inDialogs(const QVariant& value) {
    mParameter->inDialogs = value;
    return *this;
}

Declared& Declared::advanced() {
    mParameter->isAdvanced = true;
    return *this;
}

Declared& Declared::help(const QString& text) {
    mParameter->help = text;
    return *this;
}

Declared& Declared::atLeast(double least) {
    mParameter->least = least;
    mParameter->mustBePositive = false;
    return *this;
}

Declared& Declared::between(double least, double most) {
    mParameter->most = most;
    return atLeast(least);
}

Declared& Declared::positive() {
    mParameter->least = 0;
    mParameter->mustBePositive = true;
    return *this;
}

Declared& Declared::holdsTable() {
    mParameter->holdsTable = true;
    return *this;
}

Declared ParameterSchema::add(Parameter parameter) {
    return Declared(mParameters.emplace_back(std::move(parameter)));
}

const Parameter* ParameterSchema::find(const QString& name) const {
    const auto found = std::ranges::find(mParameters, name, &Parameter::name);
    return found == mParameters.end() ? nullptr : &*found;
}

Declared ParameterSchema::layer(const QString& name, const QString& label, LayerKind kind) {
    return add({.type = Parameter::Type::Layer, .name = name, .label = label, .kind = kind});
}

Declared ParameterSchema::raster(const QString& name, const QString& label) {
    return add({.type = Parameter::Type::Raster, .name = name, .label = label});
}

Declared ParameterSchema::band(const QString& name, const QString& label, const QString& parent) {
    // Unless it is optional, qgis_process 3.22 demands a band in spite of the default.
    return add({.type = Parameter::Type::Band,
                .name = name,
                .label = label,
                .byDefault = 1,
                .parent = parent,
                .isOptional = true});
}

Declared ParameterSchema::field(const QString& name, const QString& label, const QString& parent) {
    return add({.type = Parameter::Type::Field, .name = name, .label = label, .parent = parent});
}

Declared ParameterSchema::fields(const QString& name, const QString& label, const QString& parent) {
    return add({.type = Parameter::Type::Field, .name = name, .label = label, .parent = parent, .takesSeveral = true});
}

Declared ParameterSchema::file(const QString& name, const QString& label, const QString& filter) {
    const QString all = tr("All files (*.*)");
    return add({.type = Parameter::Type::File,
                .name = name,
                .label = label,
                .fileFilter = filter.isEmpty() ? all : filter + ";;" + all});
}

Declared ParameterSchema::number(const QString& name, const QString& label, const QVariant& byDefault) {
    return add({Parameter::Type::Number, name, label, byDefault});
}

Declared ParameterSchema::integer(const QString& name, const QString& label, const QVariant& byDefault) {
    return add({Parameter::Type::Integer, name, label, byDefault});
}

Declared ParameterSchema::distance(const QString& name, const QString& label, const QVariant& byDefault) {
    return add({Parameter::Type::Distance, name, label, byDefault}).positive();
}

Declared ParameterSchema::text(const QString& name, const QString& label, const QVariant& byDefault) {
    return add({Parameter::Type::Text, name, label, byDefault});
}

Declared ParameterSchema::crs(const QString& name, const QString& label, const QVariant& byDefault) {
    return add({Parameter::Type::Crs, name, label, byDefault});
}

Declared ParameterSchema::choice(const QString& name, const QString& label, const QStringList& options, int byDefault) {
    return add(
        {.type = Parameter::Type::Choice, .name = name, .label = label, .byDefault = byDefault, .options = options});
}

Declared ParameterSchema::flag(const QString& name, const QString& label, bool byDefault) {
    return add({Parameter::Type::Flag, name, label, byDefault});
}

Declared ParameterSchema::studyArea() {
    const Declared area =
        layer("AREA", tr("Study area"), LayerKind::Polygons)
            .optional()
            .help(tr("Where points could have been found. Points outside it are left out. Without an area or extent, "
                     "the points' bounding box is used."));
    add({Parameter::Type::Extent, "EXTENT", tr("Study extent")})
        .optional()
        .advanced()
        .help(tr("A rectangle to use as the study area, in place of polygons."));
    return area;
}

void ParameterSchema::repeats() {
    choice("REPEATS", tr("Points that share a place"),
           {tr("Keep them"), tr("Count the place once"), tr("Scatter them")})
        .advanced()
        .help(tr("Cases geocoded to one house or to a district's centre look clustered for that reason alone."));
    distance("SCATTER_RADIUS", tr("Scatter within a distance of"))
        .optional()
        .advanced()
        .help(tr("About as far as the true places may be from the one given."));
    layer("SCATTER_AREAS", tr("Scatter within the polygons of"), LayerKind::Polygons)
        .optional()
        .advanced()
        .help(tr("Each point stays in the polygon that holds its place. Places in none use the distance."));
}

Declared ParameterSchema::distanceSteps() {
    const Declared greatest = distance("MAX_DISTANCE", tr("Greatest distance"))
                                  .optional()
                                  .help(tr("If empty, a quarter of the study area's shorter side."));
    integer("STEPS", tr("Number of distances"), 100)
        .between(1, limits::distanceSteps)
        .advanced()
        .help(tr("In equal steps up to the greatest distance."));
    return greatest;
}

void ParameterSchema::dateOrder() {
    choice("DATE_ORDER", tr("Date order"),
           {tr("Automatic"), tr("Day, month, year"), tr("Month, day, year"), tr("Year, month, day")})
        .advanced()
        .help(tr("For dates such as 03/04/2024. Automatic stops if the column does not show the order."));
}

void ParameterSchema::weights() {
    field("WEIGHT_FIELD", tr("Weight"))
        .optional()
        .help(tr("How much each point counts, such as the number of cases at an address."));
}

Declared ParameterSchema::groups() {
    return field("GROUP_FIELD", tr("Repeat for each value of"))
        .optional()
        .help(tr("A field such as year or species. The summary table has a row for each value; the numeric outputs "
                 "describe all the points together."));
}

Declared ParameterSchema::areaNames() {
    field("NAME_FIELD", tr("Area name")).optional().help(tr("Names the areas in results and messages."));
    return field("ID_FIELD", tr("Area ID"))
        .optional()
        .help(tr("The field by which tables and files refer to the areas. Letter case, spaces and leading zeros may "
                 "differ."));
}

Declared ParameterSchema::replicates(int count) {
    const Declared simulations =
        integer("SIMULATIONS", tr("Simulations"), count)
            .between(0, limits::simulations)
            .advanced()
            .help(tr("Random replicates for the Monte Carlo test; 0 for none. The smallest possible p-value is "
                     "1 / (simulations + 1)."));
    seed();
    return simulations;
}

Declared ParameterSchema::robust() {
    return flag("ROBUST", tr("Allow for chance as real data have it"), true).advanced();
}

Declared ParameterSchema::simulation(int count) {
    const Declared simulations = replicates(count);
    number("ALPHA", tr("Significance level"), Simulation().alpha)
        .between(0, 0.99)
        .positive()
        .advanced()
        .help(tr("A p-value at or below this is called significant."));
    return simulations;
}

void ParameterSchema::seed() {
    integer("SEED", tr("Random seed"), static_cast<int>(Simulation().seed))
        .atLeast(0)
        .advanced()
        .help(tr("The same seed gives the same result, on any number of threads."));
}

Declared ParameterSchema::layerOutput(const QString& name, const QString& label, LayerKind kind) {
    return add({.type = Parameter::Type::LayerOutput, .name = name, .label = label, .kind = kind});
}

Declared ParameterSchema::rasterOutput(const QString& name, const QString& label) {
    return add({.type = Parameter::Type::RasterOutput, .name = name, .label = label});
}

Declared ParameterSchema::fileOutput(const QString& name, const QString& label, const QString& filter) {
    return add({.type = Parameter::Type::FileOutput, .name = name, .label = label, .fileFilter = filter});
}

Declared ParameterSchema::folderOutput(const QString& name, const QString& label) {
    return add({.type = Parameter::Type::FolderOutput, .name = name, .label = label});
}

void ParameterSchema::summaryOutput() {
    layerOutput("SUMMARY", tr("Summary by group"), LayerKind::Table)
        .extra()
        .help(tr("The headline numbers, with a row for each group, or one row for all the points."));
}

void ParameterSchema::reportOutput() {
    fileOutput("REPORT", tr("Report"), tr("HTML files (*.html)"))
        .optional()
        .help(tr("One self-contained page: the verdict in plain words, charts, tables and settings."));
}

void ParameterSchema::showPoints() {
    flag("SHOW_POINTS", tr("Show exact places in the report"), false)
        .optional()
        .advanced()
        .help(tr(
            "For trees, nests and other points that are nobody's home. Otherwise reports and verdicts show no "
            "case's place, and do not locate a cluster of under 5 cases or of one address. Layers are always exact."));
}

void ParameterSchema::reportOutputWithPlaces() {
    showPoints();
    reportOutput();
}

void ParameterSchema::numberOutput(const QString& name, const QString& label) {
    mResults.push_back({name, label, true});
}

void ParameterSchema::textOutput(const QString& name, const QString& label) {
    mResults.push_back({name, label, false});
}

} // namespace clusterscope
