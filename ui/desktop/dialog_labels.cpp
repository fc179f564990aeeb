#include "ui/desktop/dialog_labels.h"

#include "processing/shared/algorithm/desktop_link.h"

#include <qgsapplication.h>
#include <qgsprocessingalgorithm.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingregistry.h>

#include <QApplication>
#include <QLabel>

namespace clusterscope {
namespace {

/// Null unless the object is the dialog of one of ours. Debian ships no usable header for it, so it goes by its title.
const QgsProcessingAlgorithm* algorithmOfDialog(const QObject& object) {
    const QgsProcessingProvider* provider = QgsApplication::processingRegistry()->providerById("clusterscope");
    // From QGIS 4.2 it is a widget within a window.
    if (provider == nullptr ||
        !(object.inherits("QgsProcessingAlgorithmDialogBase") || object.inherits("QgsProcessingAlgorithmWidgetBase")))
        return nullptr;
    const auto* widget = qobject_cast<const QWidget*>(&object);
    const QString title = (widget->windowTitle().isEmpty() ? widget->window() : widget)->windowTitle();
    for (const QgsProcessingAlgorithm* algorithm : provider->algorithms())
        if (title.endsWith(algorithm->displayName(), Qt::CaseInsensitive))
            return algorithm;
    return nullptr;
}

void relabel(const QObject& dialog, const QgsProcessingAlgorithm& algorithm) {
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions()) {
        const QString unless = parameter->metadata().value(unlessKey).toString();
        for (QLabel* label : unless.isEmpty() ? QList<QLabel*>() : dialog.findChildren<QLabel*>())
            if (label->text().startsWith(parameter->description() + " ["))
                label->setText(parameter->description() + " [" + unless + ']');
    }
}

} // namespace

DialogLabels::DialogLabels(QObject* parent) : QObject(parent) {
    qApp->installEventFilter(this);
}

bool DialogLabels::eventFilter(QObject* watched, QEvent* event) {
    if (const QgsProcessingAlgorithm* algorithm = event->type() == QEvent::Show ? algorithmOfDialog(*watched) : nullptr)
        relabel(*watched, *algorithm);
    return false;
}

} // namespace clusterscope
