#include "processing/shared/algorithm/run.h"

#include "io/output/outputs.h"
#include "methods/shared/simulation/envelope.h"

#include <qgsrasterlayer.h>

namespace clusterscope {
namespace {

class Styler final : public QgsProcessingLayerPostProcessorInterface {
public:
    explicit Styler(std::function<void(QgsMapLayer*)> style) : mStyle(std::move(style)) {}

    void postProcessLayer(QgsMapLayer* layer, QgsProcessingContext& /*context*/, QgsProcessingFeedback*) override {
        mStyle(layer);
        layer->triggerRepaint();
    }

private:
    std::function<void(QgsMapLayer*)> mStyle;
};

} // namespace

Run::Run(const Parameters& parameters, const About& about, Outputs& outputs, Log& log, Progress progress)
    : Parameters(parameters), mAbout(about), mOutputs(outputs), mLog(log), mProgress(std::move(progress)) {}

PointSet Run::points(std::size_t atLeast) const {
    return {source(), pointRequest(atLeast), mLog, reading()};
}

PointSet::Request Run::pointRequest(std::size_t atLeast) const {
    const RepeatRule repeats{static_cast<RepeatRule::Action>(optionalInteger("REPEATS").value_or(0)),
                             optionalNumber("SCATTER_RADIUS").value_or(0),
                             has("SCATTER_AREAS") ? &source("SCATTER_AREAS") : nullptr,
                             static_cast<std::uint64_t>(integer("SEED"))};
    if (repeats.action != RepeatRule::Action::Scatter && (has("SCATTER_RADIUS") || has("SCATTER_AREAS")))
        mLog.doubt("No point was scattered, because ", title("REPEATS"), " is not set to scatter them.");
    return {givenArea(source().crs(), mLog), text("WEIGHT_FIELD"), text("GROUP_FIELD"), atLeast, repeats};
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
    return mOutputs.destination(definition(output).name()) != nullptr;
}

void Run::write(const QString& output, const Features& features, VectorStyle style) {
    if (!wants(output))
        return;
    const QHash<QString, QString> names = mOutputs.writeLayer(output, features, writing());
    mLayers[output] = {QgsProcessingUtils::LayerHint::Vector, [names, style = std::move(style)](QgsMapLayer* loaded) {
                           if (auto* layer = qobject_cast<QgsVectorLayer*>(loaded); layer && style)
                               style(*layer, [&](const QString& name) { return names.value(name, name); });
                       }};
}

void Run::write(const QString& output, const RasterContent& raster, RasterStyle style) {
    if (!wants(output))
        return;
    mOutputs.writeRaster(output, raster, writing());
    mLayers[output] = {QgsProcessingUtils::LayerHint::Raster, [style = std::move(style)](QgsMapLayer* loaded) {
                           if (auto* layer = qobject_cast<QgsRasterLayer*>(loaded); layer && style)
                               style(*layer);
                       }};
}

void Run::writeChart(const QString& output, const Chart& chart) {
    if (wants(output))
        mOutputs.writeFile(output, [&](const QString& path) { saveChart(chart, path); });
}

void Run::writeText(const QString& output, const QString& text) {
    if (wants(output))
        mOutputs.writeText(output, text);
}

void Run::logVerdict(const QStringList& verdict) const {
    if (!wants("REPORT"))
        mLog.info((verdict + mLog.doubts()).join(' '));
}

void Run::writeReport(const std::function<void(Report&)>& fill) {
    if (!wants("REPORT"))
        return;
    Report report(mAbout.name);
    fill(report);
    mProgress.check();
    report.findings(mLog.findings()).settings(settings()).reference(mAbout.reference);
    mLog.info(report.verdictText());
    mOutputs.writeText("REPORT", report.html());
}

void Run::results(const Row& headline) {
    for (const Entry& entry : headline)
        std::visit([&](const auto& value) { result(entry.name.toUpper(), value); }, entry.value);
}

QVariantMap Run::finish() {
    mProgress.report(1);
    const QMap<QString, QString> published = mOutputs.publish();
    for (auto output = published.begin(); output != published.end(); ++output)
        mResults[output.key()] = output.value();
    for (auto& [name, loading] : mLayers) {
        const Destination& destination = *mOutputs.destination(name);
        if (!destination.project)
            continue;
        context().addLayerToLoadOnCompletion(published[name],
                                             {destination.layerName, destination.project, name, loading.hint});
        context()
            .layerToLoadOnCompletionDetails(published[name])
            .setPostProcessor(new Styler(std::move(loading.style)));
    }
    return mResults;
}

} // namespace clusterscope
