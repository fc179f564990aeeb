#include "ui/desktop/explorer/explorer_dock.h"

#include "io/wording/number_text.h"
#include "methods/shared/control/errors.h"
#include "ui/desktop/explorer/dendrogram_view.h"
#include "ui/styles/result_group.h"

#include <qgsapplication.h>
#include <qgsfieldcombobox.h>
#include <qgsguiutils.h>
#include <qgsmaplayercombobox.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <QCheckBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QMessageBox>
#include <QScrollArea>
#include <QSpinBox>
#include <QSplitter>
#include <QToolBar>

#include <set>

namespace clusterscope {

ExplorerDock::ExplorerDock(QWidget* parent) : QgsDockWidget(tr("Echelon explorer"), parent), mView(new DendrogramView) {
    setObjectName("ClusterScopeExplorer");
    auto* splitter = new QSplitter;
    splitter->addWidget(mView);
    splitter->addWidget(makeOptions());
    splitter->setStretchFactor(0, 1);
    splitter->setCollapsible(0, false);
    setWidget(new QWidget);
    auto* layout = new QVBoxLayout(widget());
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeToolBar());
    layout->addWidget(splitter, 1);

    mView->clicked = [this](std::uint32_t echelon, bool toggle) { selectEchelon(echelon, toggle); };
    mView->moved = [this] { showRanges(); };
    mReading.setSingleShot(true);
    connect(&mReading, &QTimer::timeout, this, &ExplorerDock::readLayer);
    connect(mLayers, &QgsMapLayerComboBox::layerChanged, this, &ExplorerDock::followLayer);
    connect(QgsProject::instance(), &QgsProject::layersAdded, this, &ExplorerDock::listLayers);
    listLayers();
}

QWidget* ExplorerDock::makeToolBar() {
    auto* bar = new QToolBar;
    bar->setIconSize(QgsGuiUtils::iconSize(true));
    mLayers = new QgsMapLayerComboBox;
    mLayers->setObjectName("layers");
    mLayers->setToolTip(tr("A result of echelon analysis"));
    mLayers->setMinimumWidth(180);
    bar->addWidget(mLayers);
    bar->addAction(QgsApplication::getThemeIcon("mActionZoomFullExtent.svg"), tr("Show the whole tree"), mView,
                   &DendrogramView::showWholeTree)
        ->setObjectName("whole");
    mExport = bar->addAction(QgsApplication::getThemeIcon("mActionSaveMapAsImage.svg"), tr("Export the figure…"), this,
                             &ExplorerDock::exportFigure);
    mExport->setObjectName("export");
    mStatus = new QLabel;
    mStatus->setObjectName("status");
    mStatus->setIndent(8);
    mStatus->setMinimumWidth(1);
    mStatus->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(mStatus);
    return bar;
}

QWidget* ExplorerDock::makeOptions() {
    auto* options = new QWidget;
    auto* form = new QFormLayout(options);
    form->setVerticalSpacing(3);
    mNameField = new QgsFieldComboBox;
    mNameField->setObjectName("names");
    mNameField->setAllowEmptyFieldName(true);
    mNameField->setToolTip(tr("The field that names the areas; empty for no names"));
    connect(mNameField, &QgsFieldComboBox::fieldChanged, this, [this] { mReading.start(); });
    form->addRow(tr("Names"), mNameField);

    mFontSize = new QSpinBox;
    mFontSize->setObjectName("fontSize");
    mFontSize->setRange(5, 32);
    mFontSize->setValue(static_cast<int>(DendrogramOptions().fontSize));
    mFontSize->setSuffix(tr(" px"));
    connect(mFontSize, qOverload<int>(&QSpinBox::valueChanged), this, &ExplorerDock::applyOptions);
    form->addRow(tr("Font size"), mFontSize);
    addRanges(*form);

    mSymbols = addSwitch(*form, "symbols", tr("A symbol for each area"), true);
    mNumbers = addSwitch(*form, "numbers", tr("Echelon numbers"), true);
    mPatterned = addSwitch(*form, "patterned", tr("Patterned: shape only"), false);
    mByCycle = addSwitch(*form, "cycles", tr("Colour by cycle"), false);
    mDescendants = addSwitch(*form, "descendants", tr("A click also selects descendants"), false);
    connect(mPatterned, &QCheckBox::toggled, mView, &DendrogramView::showWholeTree);

    auto* scroller = new QScrollArea;
    scroller->setWidget(options);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    return scroller;
}

QCheckBox* ExplorerDock::addSwitch(QFormLayout& form, const char* name, const QString& label, bool checked) {
    auto* box = new QCheckBox(label);
    box->setObjectName(name);
    box->setChecked(checked);
    connect(box, &QCheckBox::toggled, this, &ExplorerDock::applyOptions);
    form.addRow(box);
    return box;
}

void ExplorerDock::addRanges(QFormLayout& form) {
    const QStringList names{"xMin", "xMax", "yMin", "yMax"};
    for (int i = 0; i < 4; ++i) {
        auto* box = mRanges[i] = new QDoubleSpinBox;
        box->setObjectName(names[i]);
        box->setDecimals(3);
        box->setRange(i < 2 ? 0 : -1e15, i < 2 ? 1 : 1e15);
        box->setKeyboardTracking(false);
        box->setFixedWidth(box->fontMetrics().horizontalAdvance("000000.000") + 24);
        connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), this, &ExplorerDock::applyRanges);
    }
    for (const int first : {0, 2}) {
        auto* row = new QHBoxLayout;
        row->addWidget(mRanges[first]);
        row->addWidget(mRanges[first + 1]);
        form.addRow(first == 0 ? tr("x range") : tr("y range"), row);
    }
}

void ExplorerDock::offerLayer(QgsMapLayer* layer) {
    if (isEchelonResult(layer))
        return mLayers->setLayer(layer);
    const QList<QgsMapLayer*> ofRun = layer != nullptr ? layersBeside(*layer) : QList<QgsMapLayer*>();
    if (const auto found = std::ranges::find_if(ofRun, isEchelonResult); found != ofRun.end())
        mLayers->setLayer(*found);
}

void ExplorerDock::showEvent(QShowEvent* event) {
    QgsDockWidget::showEvent(event);
    mReading.start();
}

void ExplorerDock::listLayers() {
    QList<QgsMapLayer*> others;
    for (QgsMapLayer* layer : QgsProject::instance()->mapLayers()) {
        if (!isEchelonResult(layer))
            others << layer;
    }
    mLayers->setExceptedLayerList(others);
    followLayer();
}

void ExplorerDock::followLayer() {
    QgsMapLayer* current = mLayers->currentLayer();
    auto* layer = isEchelonResult(current) ? qobject_cast<QgsVectorLayer*>(current) : nullptr;
    if (layer && layer == mLayer)
        return;
    if (mLayer)
        mLayer->disconnect(this);
    mLayer = layer;
    mEchelons.reset();
    mNameField->setLayer(layer);
    if (layer) {
        mNameField->setField(likelyNameField(*layer));
        connect(layer, &QgsVectorLayer::selectionChanged, this, &ExplorerDock::markSelection);
        const auto readAgain = [this] { mReading.start(); };
        connect(layer, &QgsVectorLayer::subsetStringChanged, this, readAgain);
        connect(layer, &QgsVectorLayer::layerModified, this, readAgain);
        connect(layer, &QgsVectorLayer::updatedFields, this, readAgain);
        connect(layer, &QgsVectorLayer::dataChanged, this, readAgain);
    }
    mView->showWholeTree();
    mReading.start();
}

void ExplorerDock::readLayer() {
    mEchelons.reset();
    if (!isVisible())
        return;
    try {
        if (!isEchelonResult(mLayer))
            refuse("Run an echelon analysis or the echelon scan, or open a layer that one wrote, to explore its "
                   "dendrogram here.");
        const QgsTemporaryCursorOverride waiting(Qt::WaitCursor);
        mView->showTree(mEchelons.emplace(readLayerEchelons(*mLayer, mNameField->currentField())).dendrogram);
    } catch (const std::exception& error) {
        mView->showMessage(QString::fromUtf8(error.what()));
    }
    mExport->setEnabled(mEchelons.has_value());
    showRanges();
    markSelection();
}

void ExplorerDock::applyOptions() {
    DendrogramOptions options = mView->options();
    options.patterned = mPatterned->isChecked();
    options.colourByCycle = mByCycle->isChecked();
    options.symbols = mSymbols->isChecked();
    options.numbers = mNumbers->isChecked();
    options.fontSize = mFontSize->value();
    mView->setOptions(std::move(options));
}

void ExplorerDock::applyRanges() {
    DendrogramOptions options = mView->options();
    options.xMin = mRanges[0]->value();
    options.xMax = mRanges[1]->value();
    options.yMin = mRanges[2]->value();
    options.yMax = mRanges[3]->value();
    mView->setOptions(std::move(options));
}

void ExplorerDock::showRanges() {
    const std::array<ValueRange, 2> ranges{{{mView->options().xMin, mView->options().xMax}, mView->shownHeights()}};
    for (std::size_t i = 0; i < mRanges.size(); ++i) {
        const ValueRange& range = ranges[i / 2];
        const double step = roundStep(std::max(range.width(), 1e-12) / 20);
        const QSignalBlocker quiet(mRanges[i]);
        mRanges[i]->setDecimals(std::max(0, 1 - static_cast<int>(std::floor(std::log10(step)))));
        mRanges[i]->setSingleStep(step);
        mRanges[i]->setValue(i % 2 == 0 ? range.low : range.high);
    }
}

void ExplorerDock::markSelection() {
    DendrogramOptions options = mView->options();
    options.marks = mEchelons ? mEchelons->clusters : std::vector<DendrogramMark>();
    options.negated = mEchelons && mEchelons->isNegated;
    mStatus->clear();
    if (mEchelons && mLayer) {
        const EchelonTree& tree = mEchelons->dendrogram.tree();
        const auto cells = mEchelons->cellsOf(mLayer->selectedFeatureIds());
        std::set<std::uint32_t> marked;
        for (const std::uint32_t cell : cells)
            marked.insert(tree.echelonOf[cell]);
        marked.erase(noEchelon);
        QStringList numbers;
        for (const std::uint32_t echelon : marked)
            numbers << QString::number(echelonNumber(echelon));

        if (marked.empty()) {
            mStatus->setText(tr("%1. Click one to select its %2s; scroll to zoom, drag to pan.")
                                 .arg(countText(std::ssize(tree.echelons), "echelon"), mEchelons->noun));
        } else {
            options.marks.push_back({.cells = cells});
            mStatus->setText((marked.size() == 1 ? tr("%1 selected, in echelon %2") : tr("%1 selected, in echelons %2"))
                                 .arg(countText(std::ssize(cells), mEchelons->noun), listText(numbers)));
        }
    }
    mView->setOptions(std::move(options));
}

void ExplorerDock::selectEchelon(std::uint32_t echelon, bool toggle) {
    if (!mEchelons || !mLayer)
        return;
    const QgsFeatureIds chosen =
        echelon == noEchelon ? QgsFeatureIds() : mEchelons->featuresOf(echelon, mDescendants->isChecked());
    const QgsFeatureIds before = toggle ? mLayer->selectedFeatureIds() : QgsFeatureIds();
    mLayer->selectByIds(before.contains(chosen) ? before - chosen : before + chosen);
}

void ExplorerDock::exportFigure() {
    const Chart chart = mView->chart();
    QString filter;
    QString path = QFileDialog::getSaveFileName(this, tr("Export the dendrogram"), {}, chartFileFilter, &filter);
    if (path.isEmpty())
        return;
    try {
        if (QFileInfo(path).suffix().isEmpty()) {
            path += '.' + filter.left(3).toLower();
            if (QFileInfo::exists(path) &&
                QMessageBox::question(this, windowTitle(), tr("Replace %1?").arg(path)) != QMessageBox::Yes)
                return;
        }
        saveChart(chart, path);
        mStatus->setText(tr("Saved as %1").arg(QDir::toNativeSeparators(path)));
    } catch (const InputError& error) {
        QMessageBox::warning(this, windowTitle(), QString::fromUtf8(error.what()));
    }
}

} // namespace clusterscope
