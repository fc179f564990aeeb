#include "plugin/provider/provided_algorithm.h"

#include <QCoreApplication>
#include <QJsonDocument>
#include <QThread>

namespace clusterscope {

bool ProvidedAlgorithm::checkParameterValues(const QVariantMap& values, QgsProcessingContext& context,
                                             QString* message) const {
    const QVariantMap answer =
        Session().answer({{"ask", "check"}, {"algorithm", name()}, {"values", plainValues(*this, values, context)}});
    if (message != nullptr)
        *message = answer["error"].toString();
    return !answer.contains("error");
}

void ProvidedAlgorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
    for (const QVariant& parameter : mDescription["parameters"].toList())
        addParameter(QgsProcessingParameters::parameterFromVariantMap(parameter.toMap()));
    for (const QVariant& entry : mDescription["outputs"].toList()) {
        if (const QVariantMap output = entry.toMap(); output["isNumber"].toBool())
            addOutput(new QgsProcessingOutputNumber(output["name"].toString(), output["description"].toString()));
        else
            addOutput(new QgsProcessingOutputString(output["name"].toString(), output["description"].toString()));
    }
    startOnTheProject(*this);
}

bool ProvidedAlgorithm::prepareAlgorithm(const QVariantMap& values, QgsProcessingContext& context,
                                         QgsProcessingFeedback* /*feedback*/) {
    mHandover = std::make_unique<Handover>(*this, values, context);
    return true;
}

QVariantMap ProvidedAlgorithm::processAlgorithm(const QVariantMap& /*values*/, QgsProcessingContext& context,
                                                QgsProcessingFeedback* feedback) {
    const std::unique_ptr<Handover> handover = std::move(mHandover);
    QgsProcessingFeedback unheard;
    return Delivery::run(*handover, context, feedback != nullptr ? *feedback : unheard);
}

void startOnTheProject(const QgsProcessingAlgorithm& algorithm) {
    if (QThread::currentThread() != qApp->thread())
        return;
    auto* desktop = qApp->findChild<QObject*>("ClusterScopeDesktop", Qt::FindDirectChildrenOnly);
    if (desktop == nullptr)
        return;
    desktop->setProperty("asks", algorithm.name());
    const QVariantMap values =
        QJsonDocument::fromJson(desktop->property("answer").toString().toUtf8()).toVariant().toMap();
    // An algorithm lends its own parameters only as constants.
    for (auto value = values.begin(); value != values.end(); ++value)
        const_cast<QgsProcessingParameterDefinition*>(algorithm.parameterDefinition(value.key()))
            ->setGuiDefaultValueOverride(*value);
}

} // namespace clusterscope
