#pragma once

#include "ui/desktop/guide/background_run.h"
#include "ui/desktop/guide/parameter_form.h"
#include "ui/desktop/guide/questions.h"

#include <qgsdockwidget.h>

#include <QDir>
#include <QTimer>

#include <optional>

class QComboBox;
class QLabel;
class QProgressBar;
class QPushButton;
class QVBoxLayout;
class QgsFileWidget;

namespace clusterscope {

class CheckView;

/// The guided panel: the data, their check, a question, its options, and a run in the background.
class GuideDock final : public QgsDockWidget {
public:
    GuideDock(QWidget* parent, QgsMapCanvas* canvas);
    ~GuideDock() override;

    /// Comes to the front, for that kind of data.
    void open(Holding holding);

private:
    void showEvent(QShowEvent* event) override;

    QWidget* makeSteps();
    QWidget* makeFooter();
    void chooseHolding(const QVariantMap& data = {});
    void chooseQuestion(const QVariantMap& data);
    void checkSoon();
    void check();
    void run();
    void finishRun(const QString& algorithm, const EndedRun& ended);
    void showRunning(bool isRunning);
    void copyCommand();
    /// A folder of this run's own in the one that was chosen; nothing if none was.
    std::optional<QDir> folderOfRun() const;

    QgsMapCanvas* mCanvas;
    QComboBox* mHolding = nullptr;
    QComboBox* mQuestion = nullptr;
    QLabel* mPurpose = nullptr;
    QVBoxLayout* mDataPlace = nullptr;
    QVBoxLayout* mOptionPlace = nullptr;
    CheckView* mCheck = nullptr;
    QgsFileWidget* mFolder = nullptr;
    QLabel* mStatus = nullptr;
    QProgressBar* mProgress = nullptr;
    QPushButton* mRun = nullptr;

    std::unique_ptr<ParameterForm> mForm;
    /// Gathers a burst of changes into one check.
    QTimer mChecking;
    /// Counts the changes, so that the check of earlier data is passed over.
    int mChanges = 0;
    QPointer<QgsTask> mCheckTask;
    QPointer<QgsTask> mRunTask;
};

} // namespace clusterscope
