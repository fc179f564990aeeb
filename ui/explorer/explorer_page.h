#pragma once

#include "ui/charts/chart.h"

#include <qgsfeatureid.h>

#include <QWidget>

class QgsVectorLayer;

namespace clusterscope {

/// One way in which the explorer draws a result layer.
class ExplorerPage : public QWidget {
public:
    /// Turns to another layer, or to none. It is read later.
    virtual void follow(QgsVectorLayer* layer) = 0;
    /// Returns whether there is a drawing. If not, the page says why.
    virtual bool read(const QgsVectorLayer* layer) = 0;
    /// Returns a line about the selection.
    virtual QString mark(const QgsFeatureIds& selected) = 0;
    /// What is shown, at the size it is shown. There must be a drawing.
    virtual Chart chart() const = 0;

    /// Called with the features clicked, and whether Shift or Ctrl was held.
    std::function<void(const QgsFeatureIds&, bool)> chosen;
};

} // namespace clusterscope
