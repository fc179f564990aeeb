#pragma once

#include <QObject>

namespace clusterscope {

/// In Processing's own dialogs for our algorithms, has a parameter that is needed unless another is
/// given say so, in place of "optional".
class DialogLabels final : public QObject {
public:
    explicit DialogLabels(QObject* parent);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
};

} // namespace clusterscope
