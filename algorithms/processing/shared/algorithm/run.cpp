#include "processing/shared/algorithm/run.h"

#include "io/layers/case_labels.h"
#include "io/output/outputs.h"
#include "methods/shared/simulation/envelope.h"
#include "ui/styles/qml.h"

namespace clusterscope {
namespace {

constexpr auto stackingProperty = "clusterscope/stacking";

WrittenLayer factsOf(const Features& features, QHash<QString, QString> names) {
    const Table& results = *features.results;
    const GeometryKind kind = kindOf(features.type);
    WrittenLayer written{results.rowCount(),
                         std::move(names),
                         {},
                         kind == GeometryKind::Points  ? DrawnShape::Point
                         : kind == GeometryKind::Lines ? DrawnShape::Line
                                                       : DrawnShape::Polygon};
    for (const Column& column : results.columns()) {
        const auto* numbers = std::get_if<std::vector<double>>(&column.values);
        const auto* integers = std::get_if<std::vector<std::int64_t>>(&column.values);
        if ((numbers != nullptr && std::ranges::any_of(*numbers, [](double one) { return std::isnan(one); })) ||
            (integers != nullptr && std::ranges::find(*integers, nullInteger) != integers->end()))
            written.withNulls << column.name;
    }
    return written;
}

} // namespace

Run::Run(const Parameters& parameters, const About& about, const QString& subject, Outputs& outputs, Log& log,
         Progress progress)
    : Parameters(parameters), mAbout(about), mOutputs(outputs), mLog(log),
      mProgress(std::move(progress)), mRecord{.algorithm = about.id,
                                              .title = titleOfRun(about, subject),
                                              .settings = givenValues(),
                                              .isAnswer = declares("REPORT")} {
    for (const Parameter& parameter : schema().parameters())
        if (const QString id = layerIdOf(parameter.name); parameter.type == Parameter::Type::Layer && !id.isEmpty())
            mRecord.inputs << id;
}

Progress Run::progress() const {
    if (mStopsBeforeMethod)
        throw Stopped();
    return mProgress.part(methodStart, methodEnd);
}

PointSet Run::points(const PointSet::Request& request) const {
    doubtRowsAsCases();
    PointSet points(source(), request, mLog, reading());
    if (declares("SHOW_POINTS") && !request.mayBeShown)
        notePrivacy();
    return points;
}

void Run::notePrivacy() const {
    mLog.read(
        "The points may be people's homes, so the report shows none of them, and nothing where fewer than 5 places "
        "lie together. If they are nobody's home, set ",
        title("SHOW_POINTS"), ".");
}

void Run::doubtRowsAsCases() const {
    if (has("CASE_FIELD") || has("CASES") || has("WEIGHT_FIELD"))
        return;
    const QString counts = declares("CASES") ? "CASES" : declares("WEIGHT_FIELD") ? "WEIGHT_FIELD" : "";
    doubtUnusedCaseFields(source(), {declares("CASE_FIELD"), counts, text("GROUP_FIELD")}, mLog);
}

PointSet::Request Run::pointRequest(std::size_t atLeast) const {
    const RepeatRule repeats{static_cast<RepeatRule::Action>(optionalInteger("REPEATS").value_or(0)),
                             optionalNumber("SCATTER_RADIUS").value_or(0),
                             has("SCATTER_AREAS") ? &source("SCATTER_AREAS") : nullptr,
                             static_cast<std::uint64_t>(integer("SEED"))};
    if (repeats.action != RepeatRule::Action::Scatter && (has("SCATTER_RADIUS") || has("SCATTER_AREAS")))
        mLog.doubt("No point was scattered, because ", title("REPEATS"), " is not set to scatter them.");
    return {givenArea(source().crs(), mLog),
            text("WEIGHT_FIELD"),
            text("GROUP_FIELD"),
            atLeast,
            repeats,
            declares("SHOW_POINTS") && flag("SHOW_POINTS")};
}

Simulation Run::checkedSimulation(int tails) const {
    const Simulation asked = simulation();
    const std::int64_t needed = simulationsToResolve(2 * asked.alpha / tails);
    if (asked.count > 0 && asked.count < needed)
        mLog.doubt("With ", countText(asked.count, "simulation"), " no p-value can be as small as ", asked.alpha,
                   ", so nothing can be significant. Use at least ", needed, ".");
    return asked;
}

bool Run::wants(const QString& output) const {
    return mOutputs.destination(definition(output).name) != nullptr;
}

void Run::write(const QString& output, const Features& features, const VectorStyle& style) {
    if (!wants(output))
        return;
    const WrittenLayer written = factsOf(features, mOutputs.writeLayer(output, features, writing()));
    QVariantMap& layer = mLayers[output] = {{"crs", features.crs.wkt()}, {"doubts", features.doubts}};
    if (!features.inputFields.empty())
        mRecord.redrawn = layerIdOf("INPUT");
    if (!style || features.type == wkbNone)
        return;
    QVariantMap properties = customPropertiesOf(style);
    properties[stackingProperty] = static_cast<int>(stackingOf(style, written.shape));
    layer.insert({{"style", qmlOf(style, written)}, {"properties", properties}});
    mOutputs.storeLayerStyle(output, layer["style"].toString());
}

void Run::write(const QString& output, const RasterContent& raster, const RasterStyle& style) {
    if (!wants(output))
        return;
    mOutputs.writeRaster(output, raster, writing());
    mLayers[output] = {{"isRaster", true},
                       {"style", qmlOf(style)},
                       {"properties", QVariantMap{{stackingProperty, static_cast<int>(stackingOf(style))}}}};
    mOutputs.storeRasterStyle(output, mLayers[output]["style"].toString());
}

void Run::writeChart(const QString& output, const Chart& chart) {
    if (wants(output))
        mOutputs.writeFile(output, [&](const QString& path) { saveChart(chart, path); });
}

void Run::writeText(const QString& output, const QString& text) {
    if (wants(output))
        mOutputs.writeText(output, text);
}

void Run::writeInFolder(const QString& output, const std::function<void(const QDir&)>& write) {
    if (wants(output))
        mOutputs.writeInFolder(output, write);
}

void Run::protect(const QStringList& paths) const {
    mOutputs.guard().protect(paths);
}

void Run::announceFiles(const QString& output, const QStringList& names) const {
    const Destination* folder = mOutputs.destination(output);
    if (folder == nullptr)
        return;
    QStringList paths;
    for (const QString& name : names)
        paths << QDir(folder->storage.path).absoluteFilePath(name);
    mOutputs.guard().claim(*folder, paths);
}

void Run::logVerdict(const QStringList& verdict) {
    mRecord.verdict = verdict;
    if (!wants("REPORT"))
        mLog.info((verdict + mLog.doubts()).join(' '));
}

void Run::writeReport(const std::function<void(Report&)>& fill) {
    if (!wants("REPORT"))
        return;
    Report report(mRecord.title, [this] { mProgress.check(); });
    fill(report);
    mProgress.check();
    report.findings(mLog.findings()).settings(settings()).reference(mAbout.reference);
    mRecord.verdict = report.verdict();
    mLog.info((mRecord.verdict + mLog.doubts()).join(' '));
    mOutputs.writeText("REPORT", report.html());
}

void Run::results(const Row& headline) {
    for (const Entry& entry : headline)
        std::visit([&](const auto& value) { result(entry.name.toUpper(), value); }, entry.value);
}

QVariantMap Run::finish(HeldOutputs& held) {
    mProgress.report(1);
    QVariantMap layers;
    QStringList temporary;
    const QMap<QString, QString> references = mOutputs.handTo(held);
    for (const QString& name : references.keys()) {
        const Destination& destination = *mOutputs.destination(name);
        if (destination.kind == Destination::Kind::Copied)
            mLayers[name]["copyFrom"] = references[name];
        else
            mResults[name] = references[name];
        if (!mLayers.contains(name))
            continue;
        layers[name] = mLayers[name];
        if (destination.details["isTemporary"].toBool())
            temporary << destination.label;
    }
    if (!temporary.isEmpty())
        mLog.info(tr("Temporary, and gone when QGIS is closed: %1. To keep a result, give it a file.",
                     listInQuotes(temporary)));
    mRecord.doubts = mLog.doubts();
    mRecord.report = references.value("REPORT");
    mRecord.isTemporary = !temporary.isEmpty();
    return {{"results", mResults}, {"layers", layers}};
}

} // namespace clusterscope
