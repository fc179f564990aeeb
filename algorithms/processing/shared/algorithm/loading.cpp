#include "processing/shared/algorithm/loading.h"

#include <QFileInfo>

namespace clusterscope {
namespace {

thread_local JointResult* innermostJoint = nullptr;

class ResultLoader final : public QgsProcessingLayerPostProcessorInterface {
public:
    ResultLoader(std::function<void(QgsMapLayer&)> style, std::shared_ptr<const RunRecord> record)
        : mStyle(std::move(style)), mRecord(std::move(record)) {}

    void postProcessLayer(QgsMapLayer* layer, QgsProcessingFeedback*) override {
        // Whatever one dialog or model loads together has one context.
        constexpr auto batch = "clusterscope/batch";
        QObject& store = *context.temporaryLayerStore();
        if (!store.property(batch).isValid())
            store.setProperty(batch, mRecord->id);
        mStyle(*layer);
        addToResults(*layer, *mRecord, store.property(batch).toString());
        layer->triggerRepaint();
    }

private:
    std::function<void(QgsMapLayer&)> mStyle;
    std::shared_ptr<const RunRecord> mRecord;
};

} // namespace

QString subjectOf(const Parameters& parameters) {
    // Beside points, CASES is how many each stands for.
    const bool countsByArea = parameters.declares("CASES_TABLE");
    for (const QString name : {"CASES", "FIELD", "FIELDS"})
        if (parameters.has(name) && (name != "CASES" || countsByArea))
            return listText(parameters.fields(name), 2);
    for (const QString name :
         {"CASES_TABLE", "CASE_POINTS", "INPUT", "FILE", "CASE_FILE", "NEIGHBOUR_FILE", "PARAMETER_FILE"}) {
        if (!parameters.has(name))
            continue;
        if (!parameters.isOpen(name))
            return QFileInfo(parameters.pathOf(name)).completeBaseName();
        const bool isRaster = parameters.definition(name).type() == QgsProcessingParameterRasterLayer::typeName();
        return isRaster ? parameters.raster(name).name() : parameters.source(name).name();
    }
    return {};
}

QString titleOfRun(const About& about, const QString& subject) {
    return about.name.section(" (", 0, 0) + (subject.isEmpty() ? QString() : ": " + withoutPasswords(subject));
}

JointResult::JointResult(const About& model, QString subject, QString leading)
    : mOuter(std::exchange(innermostJoint, this)), mSubject(std::move(subject)), mLeading(std::move(leading)),
      mRecord(std::make_shared<RunRecord>(RunRecord{titleOfRun(model, mSubject)})) {}

JointResult::~JointResult() {
    innermostJoint = mOuter;
}

const JointResult* JointResult::current() {
    return innermostJoint;
}

std::shared_ptr<const RunRecord> JointResult::join(const RunRecord& step, const QString& algorithm) const {
    if (algorithm == mLeading) {
        mRecord->verdict = step.verdict;
        mRecord->report = step.report;
        mRecord->redrawn = step.redrawn;
    }
    mRecord->inputs += step.inputs;
    mRecord->doubts += step.doubts;
    mRecord->doubts.removeDuplicates();
    mRecord->isTemporary |= step.isTemporary;
    return mRecord;
}

void loadOnCompletion(const QString& reference, const Destination& destination, LayerToLoad layer,
                      std::shared_ptr<const RunRecord> record) {
    context.addLayerToLoadOnCompletion(reference,
                                       {destination.layerName, destination.project, destination.name, layer.hint});
    context.layerToLoadOnCompletionDetails(reference).setPostProcessor(
        new ResultLoader(std::move(layer.style), std::move(record)));
}

} // namespace clusterscope
