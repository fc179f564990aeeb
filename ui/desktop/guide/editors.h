#pragma once

#include <QWidget>

#include <functional>

class QgsMapCanvas;
class QgsProcessingContext;
class QgsProcessingParameterDefinition;

namespace clusterscope {

/// The widget for one parameter, whose name is its own.
class Editor : public QWidget {
public:
    /// An invalid QVariant for none.
    virtual QVariant value() const = 0;
    /// A value that it does not offer is passed over.
    virtual void setValue(const QVariant& value) = 0;
    /// For columns: those to choose from.
    virtual void offer(const QStringList& /*columns*/) {}

    std::function<void()> changed = [] {};

protected:
    Editor();
};

/// The context must outlive it.
Editor* newEditor(const QgsProcessingParameterDefinition& parameter, QgsProcessingContext& context,
                  QgsMapCanvas* canvas);

/// The layers or tables whose columns a parameter names; empty if it names none.
QStringList tablesOf(const QgsProcessingParameterDefinition& parameter);

} // namespace clusterscope
