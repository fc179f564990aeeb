#include "ui/explorer/tree_page.h"

#include "io/wording/messages.h"
#include "io/wording/number_text.h"
#include "methods/shared/control/errors.h"
#include "ui/explorer/dendrogram_view.h"
#include "ui/explorer/result_fields.h"

#include <qgsfieldcombobox.h>

#include <QCheckBox>
#include <QFormLayout>
#include <QScrollArea>
#include <QSpinBox>
#include <QSplitter>

#include <set>

namespace clusterscope {
namespace {

QString hintText(LayerEchelons::Kind kind, std::size_t echelons) {
    const QString count = trn("%n echelon.", "%n echelons.", echelons) + ' ';
    if (kind == LayerEchelons::Kind::Areas)
        return count + tr("Click one to select its areas; scroll to zoom, drag to pan.");
    return count + (kind == LayerEchelons::Kind::Peaks
                        ? tr("Click one to select its peaks; scroll to zoom, drag to pan.")
                        : tr("Click one to select its rows; scroll to zoom, drag to pan."));
}

QString selectionText(LayerEchelons::Kind kind, std::size_t count) {
    if (kind == LayerEchelons::Kind::Areas)
        return trn("%n area selected", "%n areas selected", count);
    return kind == LayerEchelons::Kind::Peaks ? trn("%n peak selected", "%n peaks selected", count)
                                              : trn("%n row selected", "%n rows selected", count);
}

} // namespace

TreePage::TreePage(const std::function<void()>& readAgain) : mView(new DendrogramView) {
    auto* splitter = new QSplitter;
    splitter->addWidget(mView);
    splitter->addWidget(makeOptions());
    splitter->setStretchFactor(0, 1);
    splitter->setCollapsible(0, false);
    setLayout(new QVBoxLayout);
    layout()->setContentsMargins({});
    layout()->addWidget(splitter);

    connect(mNameField, &QgsFieldComboBox::fieldChanged, this, readAgain);
    mView->moved = [this] { showRanges(); };
    mView->clicked = [this](std::uint32_t echelon, bool toggle) {
        if (mEchelons)
            chosen(echelon == noEchelon ? QgsFeatureIds() : mEchelons->featuresOf(echelon, mDescendants->isChecked()),
                   toggle);
    };
}

QWidget* TreePage::makeOptions() {
    auto* options = new QWidget;
    auto* form = new QFormLayout(options);
    form->setVerticalSpacing(3);
    mNameField = new QgsFieldComboBox;
    mNameField->setObjectName("names");
    mNameField->setAllowEmptyFieldName(true);
    mNameField->setToolTip(clusterscope::tr("The field that names the areas; empty for no names"));
    form->addRow(clusterscope::tr("Names"), mNameField);

    mFontSize = new QSpinBox;
    mFontSize->setObjectName("fontSize");
    mFontSize->setRange(5, 32);
    mFontSize->setValue(static_cast<int>(DendrogramOptions().fontSize));
    mFontSize->setSuffix(clusterscope::tr(" px"));
    connect(mFontSize, qOverload<int>(&QSpinBox::valueChanged), this, &TreePage::applyOptions);
    form->addRow(clusterscope::tr("Font size"), mFontSize);
    addRanges(*form);

    mSymbols = addSwitch(*form, "symbols", clusterscope::tr("A symbol for each area"), true);
    mNumbers = addSwitch(*form, "numbers", clusterscope::tr("Echelon numbers"), true);
    mPatterned = addSwitch(*form, "patterned", clusterscope::tr("Patterned: shape only"), false);
    mByCycle = addSwitch(*form, "cycles", clusterscope::tr("Colour by cycle"), false);
    mDescendants = addSwitch(*form, "descendants", clusterscope::tr("A click also selects descendants"), false);
    connect(mPatterned, &QCheckBox::toggled, mView, &DendrogramView::showWholeTree);

    auto* scroller = new QScrollArea;
    scroller->setWidget(options);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    return scroller;
}

QCheckBox* TreePage::addSwitch(QFormLayout& form, const char* name, const QString& label, bool checked) {
    auto* box = new QCheckBox(label);
    box->setObjectName(name);
    box->setChecked(checked);
    connect(box, &QCheckBox::toggled, this, &TreePage::applyOptions);
    form.addRow(box);
    return box;
}

void TreePage::addRanges(QFormLayout& form) {
    const QStringList names{"xMin", "xMax", "yMin", "yMax"};
    for (int i = 0; i < 4; ++i) {
        auto* box = mRanges[i] = new QDoubleSpinBox;
        box->setObjectName(names[i]);
        box->setDecimals(3);
        box->setRange(i < 2 ? 0 : -1e15, i < 2 ? 1 : 1e15);
        box->setKeyboardTracking(false);
        box->setFixedWidth(box->fontMetrics().horizontalAdvance("000000.000") + 24);
        connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), this, &TreePage::applyRanges);
    }
    for (const int first : {0, 2}) {
        auto* row = new QHBoxLayout;
        row->addWidget(mRanges[first]);
        row->addWidget(mRanges[first + 1]);
        form.addRow(first == 0 ? clusterscope::tr("x range") : clusterscope::tr("y range"), row);
    }
}

void TreePage::follow(QgsVectorLayer* layer) {
    mEchelons.reset();
    mNameField->setLayer(layer);
    if (layer != nullptr)
        mNameField->setField(likelyNameField(*layer));
    showWholeTree();
}

bool TreePage::read(const QgsVectorLayer* layer) {
    mEchelons.reset();
    try {
        if (!isEchelonResult(layer))
            refuse(clusterscope::tr(
                "Run an echelon analysis, the echelon scan, hot spots or Moran's I, or open a layer that one wrote, "
                "to explore it here."));
        mView->showTree(mEchelons.emplace(readLayerEchelons(*layer, mNameField->currentField())).dendrogram);
    } catch (const std::exception& error) {
        mView->showMessage(QString::fromUtf8(error.what()));
    }
    showRanges();
    return mEchelons.has_value();
}

QString TreePage::mark(const QgsFeatureIds& selected) {
    if (!mEchelons)
        return {};
    const EchelonTree& tree = mEchelons->dendrogram.tree();
    const auto cells = mEchelons->cellsOf(selected);
    std::set<std::uint32_t> marked;
    for (const std::uint32_t cell : cells)
        marked.insert(tree.echelonOf[cell]);
    marked.erase(noEchelon);
    QStringList numbers;
    for (const std::uint32_t echelon : marked)
        numbers << QString::number(echelonNumber(echelon));

    DendrogramOptions options = mView->options();
    options.marks = mEchelons->clusters;
    options.negated = mEchelons->isNegated;
    if (!marked.empty())
        options.marks.push_back({.cells = cells});
    mView->setOptions(std::move(options));
    if (marked.empty())
        return hintText(mEchelons->kind, tree.echelons.size());
    return trn("%1, in echelon %2", "%1, in echelons %2", marked.size(), selectionText(mEchelons->kind, cells.size()),
               listText(numbers));
}

Chart TreePage::chart() const {
    return mView->chart();
}

void TreePage::showWholeTree() {
    mView->showWholeTree();
}

void TreePage::applyOptions() {
    DendrogramOptions options = mView->options();
    options.patterned = mPatterned->isChecked();
    options.colourByCycle = mByCycle->isChecked();
    options.symbols = mSymbols->isChecked();
    options.numbers = mNumbers->isChecked();
    options.fontSize = mFontSize->value();
    mView->setOptions(std::move(options));
}

void TreePage::applyRanges() {
    DendrogramOptions options = mView->options();
    options.xMin = mRanges[0]->value();
    options.xMax = mRanges[1]->value();
    options.yMin = mRanges[2]->value();
    options.yMax = mRanges[3]->value();
    mView->setOptions(std::move(options));
}

void TreePage::showRanges() {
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

} // namespace clusterscope
