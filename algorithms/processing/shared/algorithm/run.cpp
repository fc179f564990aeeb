#include "processing/shared/algorithm/run.h"

#include "io/output/outputs.h"
#include "methods/shared/simulation/envelope.h"
#include "processing/shared/algorithm/provenance.h"
#include "ui/charts/map_picture.h"
#include "ui/report/figure_files.h"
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
                                              .isAnswer = static_cast<bool>(schema().report())} {
    for (const Parameter& parameter : schema().parameters())
        if (const QString id = layerIdOf(parameter); parameter.type == Parameter::Type::Layer && !id.isEmpty())
            mRecord.inputs << id;
}

Run Run::aside(Log& log, const QVariantMap& changes) const {
    QVariantMap values;
    for (const Parameter& parameter : schema().parameters())
        values[parameter.name] = changes.value(parameter.name, valueOf(parameter));
    return {Parameters(schema(), values, inputs()), mAbout, {}, mOutputs, log, mProgress.part(0, 0)};
}

QString Run::layerIdOf(const Parameter& parameter) const {
    return valueOf(parameter).toMap()["id"].toString();
}

Progress Run::progress() const {
    if (mStopsBeforeMethod)
        throw Stopped();
    return mProgress.part(methodStart, methodEnd);
}

Ledger& Run::mainLedger() const {
    Ledger* kept = mLog.mainLedger();
    return kept != nullptr ? *kept : mLog.keep(source().ledger());
}

const std::deque<Ledger>& Run::ledgers() const {
    if (const Handle main = schema().mainLayer();
        main && main.parameter().type == Parameter::Type::Layer && isOpen(main))
        mainLedger();
    return mLog.ledgers();
}

bool Run::wants(const Output& output) const {
    return output && mOutputs.destination(output.name()) != nullptr;
}

void Run::write(const Output& output, const Features& features, const VectorStyle& style) {
    if (!wants(output))
        return;
    const WrittenLayer written = factsOf(features, mOutputs.writeLayer(output.name(), features, writing()));
    QVariantMap& layer = mLayers[output.name()] = {{"crs", features.crs.wkt()}, {"doubts", features.doubts}};
    if (!features.inputFields.empty())
        mRecord.redrawn = layerIdOf(schema().mainLayer().parameter());
    if (!style || features.type == wkbNone)
        return;
    QVariantMap properties = customPropertiesOf(style);
    properties[stackingProperty] = static_cast<int>(stackingOf(style, written.shape));
    layer.insert({{"style", qmlOf(style, written)}, {"properties", properties}});
    mOutputs.storeLayerStyle(output.name(), layer["style"].toString());
}

void Run::write(const Output& output, const RasterContent& raster, const RasterStyle& style) {
    if (!wants(output))
        return;
    mOutputs.writeRaster(output.name(), raster, writing());
    mLayers[output.name()] = {{"isRaster", true},
                              {"style", qmlOf(style)},
                              {"properties", QVariantMap{{stackingProperty, static_cast<int>(stackingOf(style))}}}};
    mOutputs.storeRasterStyle(output.name(), mLayers[output.name()]["style"].toString());
}

void Run::writeChart(const Output& output, const Chart& chart) {
    if (wants(output))
        mOutputs.writeFile(output.name(), [&](const QString& path) { saveChart(chart, path); });
}

void Run::writeText(const Output& output, const QString& text) {
    if (wants(output))
        mOutputs.writeText(output.name(), text);
}

void Run::writeInFolder(const Output& output, const std::function<void(const QDir&)>& write,
                        const std::function<QStringList(const QDir&)>& earlier) {
    if (wants(output))
        mOutputs.writeInFolder(output.name(), write,
                               earlier ? earlier(QDir(mOutputs.destination(output.name())->storage.path))
                                       : QStringList());
}

void Run::protect(const QStringList& paths) {
    mOtherFiles += paths;
    spare(paths);
}

void Run::spare(const QStringList& paths) const {
    mOutputs.guard().protect(paths);
}

void Run::announceFiles(const Output& output, const QStringList& names) const {
    const Destination* folder = mOutputs.destination(output.name());
    if (folder == nullptr)
        return;
    QStringList paths;
    for (const QString& name : names)
        paths << QDir(folder->storage.path).absoluteFilePath(name);
    mOutputs.guard().claim(*folder, paths);
}

void Run::logVerdict(const QStringList& verdict) {
    mRecord.verdict = verdict;
    if (!wantsReport())
        mLog.info((verdict + mLog.doubts()).join(' '));
}

void Run::writeReport(const std::function<void(Report&)>& fill) {
    if (!wantsReport())
        return;
    Report report(mRecord.title, [this] { mProgress.check(); });
    std::optional<PrintQuality> forPrint;
    if (wants(schema().figures()))
        forPrint.emplace();
    fill(report);
    mProgress.check();
    for (const auto& [heading, table, caption] : mLog.exhibits())
        report.heading(heading).table(table, caption, table.rowCount());
    for (const Ledger& ledger : ledgers())
        report.ledger(ledger.table(), tr("What became of each row."));
    if (!report.hasMethod())
        report.method(mAbout.definition).reference(mAbout.reference);
    const Provenance provenance = provenanceOf(mAbout.id, *this, mOtherFiles);
    report.method(tr("The analysis was made with %1.", provenance.program))
        .findings(mLog.findings())
        .settings(settings())
        .provenance(provenance);
    mRecord.verdict = report.verdict();
    mLog.info((mRecord.verdict + mLog.doubts()).join(' '));
    writeText(schema().report(), report.html());
    writeInFolder(schema().figures(),
                  [&](const QDir& folder) { saveFigures(report, folder, mAbout.id, [this] { mProgress.check(); }); });
}

void Run::results(const Row& headline) {
    for (const Entry& entry : headline)
        std::visit([&](const auto& value) { result(entry.name.toUpper(), value); }, entry.value);
}

QVariantMap Run::finish(HeldOutputs& held) {
    mProgress.report(1);
    for (const Ledger& ledger : ledgers())
        mLog.info(ledger.text());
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
    mRecord.report = wants(schema().report()) ? references[schema().report().name()] : QString();
    mRecord.isTemporary = !temporary.isEmpty();
    return {{"results", mResults}, {"layers", layers}};
}

} // namespace clusterscope
