#include "ui/desktop/guide/guide_dock.h"

#include "io/compat.h"
#include "io/wording/messages.h"
#include "ui/desktop/guide/check_view.h"
#include "ui/desktop/guide/command_line.h"

#include <qgsfilewidget.h>
#include <qgsfilterlineedit.h>
#include <qgsprocessingregistry.h>
#include <qgsproject.h>
#include <qgsscrollarea.h>

#include <QClipboard>
#include <QComboBox>
#include <QDesktopServices>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QVBoxLayout>

namespace clusterscope {
namespace {

void addStepHeading(QVBoxLayout& steps, const QString& text) {
    steps.addSpacing(steps.count() > 0 ? 10 : 0);
    steps.addWidget(new QLabel("<big><b>" + text + "</b></big>"));
}

template <typename Widget>
Widget* addNamed(QBoxLayout& layout, const char* name, Widget* widget) {
    widget->setObjectName(name);
    layout.addWidget(widget);
    return widget;
}

QComboBox* addChoice(QVBoxLayout& steps, const char* name) {
    QComboBox* box = addNamed(steps, name, new QComboBox);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    box->setMaxVisibleItems(20);
    return box;
}

QLabel* addParagraph(QVBoxLayout& layout, const char* name) {
    QLabel* label = addNamed(layout, name, new QLabel);
    label->setWordWrap(true);
    label->setTextFormat(Qt::PlainText);
    return label;
}

} // namespace

GuideDock::GuideDock(QWidget* parent, QgsMapCanvas* canvas) : QgsDockWidget("ClusterScope", parent), mCanvas(canvas) {
    setObjectName("ClusterScopeGuide");
    auto* scroller = new QgsScrollArea;
    scroller->setWidget(makeSteps());
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setMinimumWidth(fontMetrics().averageCharWidth() * 58);
    setWidget(new QWidget);
    auto* layout = new QVBoxLayout(widget());
    layout->setContentsMargins({});
    layout->addWidget(scroller, 1);
    layout->addWidget(makeFooter());

    mChecking.setSingleShot(true);
    mChecking.setInterval(250);
    connect(&mChecking, &QTimer::timeout, this, &GuideDock::check);
    connect(mHolding, qOverload<int>(&QComboBox::activated), this, [this] { chooseHolding(); });
    connect(mQuestion, qOverload<int>(&QComboBox::activated), this, [this] { chooseQuestion(mForm->data()); });
    connect(QgsProject::instance(), &QgsProject::cleared, this, [this] {
        mForm.reset();
        if (isVisible())
            chooseHolding();
    });
    showRunning(false);
}

GuideDock::~GuideDock() {
    for (QgsTask* task : {mCheckTask.data(), mRunTask.data()})
        if (task != nullptr)
            task->cancel();
}

QWidget* GuideDock::makeSteps() {
    auto* page = new QWidget;
    auto& steps = *new QVBoxLayout(page);
    steps.setSpacing(4);
    addStepHeading(steps, tr("1. Your data"));
    mHolding = addChoice(steps, "holding");
    for (const DataKind& kind : dataKinds())
        mHolding->addItem(kind.name);
    steps.addLayout(mDataPlace = new QVBoxLayout);
    addStepHeading(steps, tr("2. Data check"));
    steps.addWidget(mCheck = new CheckView);
    addStepHeading(steps, tr("3. Your question"));
    mQuestion = addChoice(steps, "question");
    mPurpose = addParagraph(steps, "purpose");
    steps.addLayout(mOptionPlace = new QVBoxLayout);
    steps.addStretch();
    return page;
}

QWidget* GuideDock::makeFooter() {
    auto* footer = new QWidget;
    auto& list = *new QVBoxLayout(footer);
    mFolder = addNamed(list, "folder", new QgsFileWidget);
    mFolder->setStorageMode(QgsFileWidget::GetDirectory);
    mFolder->lineEdit()->setPlaceholderText(tr("Folder for the results; else temporary"));
    mStatus = addParagraph(list, "status");
    mProgress = addNamed(list, "progress", new QProgressBar);
    auto& buttons = *new QHBoxLayout;
    list.addLayout(&buttons);
    connect(addNamed(buttons, "help", new QPushButton(tr("Help"))), &QPushButton::clicked, this,
            [this] { QDesktopServices::openUrl(QUrl(mForm->algorithm().helpUrl())); });
    QPushButton* copy = addNamed(buttons, "copy", new QPushButton(tr("Copy the command")));
    copy->setToolTip(tr("The qgis_process command that does the same"));
    connect(copy, &QPushButton::clicked, this, &GuideDock::copyCommand);
    buttons.addStretch();
    mRun = addNamed(buttons, "run", new QPushButton);
    connect(mRun, &QPushButton::clicked, this, [this] {
        if (mProgress->isHidden())
            run();
        else if (mRunTask)
            mRunTask->cancel();
    });
    return footer;
}

void GuideDock::open(Holding holding) {
    if (!mForm || mHolding->currentIndex() != static_cast<int>(holding) || !mForm->values().contains("INPUT")) {
        mHolding->setCurrentIndex(static_cast<int>(holding));
        chooseHolding();
    }
    setUserVisible(true);
}

void GuideDock::showEvent(QShowEvent* event) {
    QgsDockWidget::showEvent(event);
    if (!mForm)
        chooseHolding();
    checkSoon();
}

void GuideDock::chooseHolding(const QVariantMap& data) {
    mQuestion->clear();
    for (const Question& question : dataKinds()[mHolding->currentIndex()].questions)
        mQuestion->addItem(question.text, "clusterscope:" + question.algorithm);
    chooseQuestion(data);
}

void GuideDock::chooseQuestion(const QVariantMap& data) {
    std::unique_ptr<QgsProcessingAlgorithm> algorithm(
        QgsApplication::processingRegistry()->createAlgorithmById(mQuestion->currentData().toString()));
    mPurpose->setText(algorithm->displayName() + ". " + algorithm->shortDescription());
    mForm.reset();
    mForm = std::make_unique<ParameterForm>(std::move(algorithm), data, *mDataPlace, *mOptionPlace, mCanvas);
    mForm->changed = [this](bool isData) {
        if (isData)
            checkSoon();
    };
    checkSoon();
}

void GuideDock::checkSoon() {
    ++mChanges;
    mCheck->showWaiting();
    if (mCheckTask)
        mCheckTask->cancel();
    mChecking.start();
}

void GuideDock::check() {
    if (!mForm || !isVisible())
        return;
    QVariantMap values = mForm->values();
    // Some outputs are required, even of a run that will not get as far as them.
    for (const QgsProcessingParameterDefinition* output : mForm->algorithm().destinationParameterDefinitions())
        if (!(output->flags() & compat::optionalParameter))
            values[output->name()] = QgsProcessing::TEMPORARY_OUTPUT;
    mCheckTask = startRun(mForm->algorithm(), values, true, *this, [this, changes = mChanges](const EndedRun& ended) {
        if (changes != mChanges || !mForm)
            return;
        if (!ended.error.isEmpty())
            return mCheck->showProblem(ended.error);
        mCheck->showResults(ended.results, mForm->algorithm());
        mForm->setTableColumns(columnsInCheck(ended.results));
    });
}

std::optional<QDir> GuideDock::folderOfRun() const {
    if (mFolder->filePath().isEmpty())
        return {};
    const QDir chosen(mFolder->filePath());
    int number = 1;
    const auto name = [&] { return mForm->algorithm().name() + '_' + QString::number(number); };
    while (chosen.exists(name()))
        ++number;
    return QDir(chosen.filePath(name()));
}

void GuideDock::run() {
    const std::optional<QDir> folder = folderOfRun();
    if (folder && !QDir().mkdir(folder->path()))
        return mStatus->setText(tr("No folder could be made in %1. Choose another.").arg(mFolder->filePath()));
    QVariantMap values = mForm->values();
    const QVariantMap outputs = outputsIn(mForm->algorithm(), folder);
    for (auto output = outputs.begin(); output != outputs.end(); ++output)
        values[output.key()] =
            output.key() == "REPORT"
                ? *output
                : QVariant::fromValue(QgsProcessingOutputLayerDefinition(output->toString(), QgsProject::instance()));
    showRunning(true);
    mRunTask = startRun(
        mForm->algorithm(), values, false, *this,
        [this, folder, id = mForm->algorithm().id()](const EndedRun& ended) {
            if (folder && !ended.error.isEmpty())
                QDir().rmdir(folder->path());
            finishRun(id, ended);
        },
        mStatus);
    if (mRunTask)
        connect(mRunTask, &QgsTask::progressChanged, mProgress,
                [this](double percent) { mProgress->setValue(qRound(percent)); });
}

void GuideDock::finishRun(const QString& algorithm, const EndedRun& ended) {
    showRunning(false);
    mStatus->setText(ended.error);
    if (!ended.error.isEmpty())
        return;
    const QList<QgsMapLayer*> layers =
        loadResults(*QgsApplication::processingRegistry()->algorithmById(algorithm), ended);
    if (algorithm.endsWith(":importcases") && !layers.isEmpty() && layers.front()->isSpatial()) {
        mHolding->setCurrentIndex(static_cast<int>(Holding::Points));
        chooseHolding({{"INPUT", layers.front()->id()}});
    }
}

void GuideDock::showRunning(bool isRunning) {
    mRun->setText(isRunning ? tr("Cancel") : tr("Run"));
    mProgress->setValue(0);
    mProgress->setHidden(!isRunning);
    mStatus->clear();
}

void GuideDock::copyCommand() {
    QVariantMap values = mForm->values();
    values.insert(outputsIn(mForm->algorithm(), QDir(mFolder->filePath())));
    const CommandLine command = commandLineOf(mForm->algorithm(), values);
    QApplication::clipboard()->setText(command.text);
    mStatus->setText(
        command.unsaved.isEmpty()
            ? tr("The command is on the clipboard.")
            : tr("The command is on the clipboard, but reads only what is saved. Save %1, and copy it again.")
                  .arg(listInQuotes(command.unsaved)));
}

} // namespace clusterscope
