#include "ui/desktop/guide/editors.h"

#include "ui/desktop/guide/layer_editor.h"
#include "ui/desktop/guide/subjects.h"

#include <qgscheckablecombobox.h>
#include <qgsgui.h>
#include <qgsprocessingguiregistry.h>
#include <qgsprocessingwidgetwrapper.h>
#include <qgsproject.h>

#include <QHBoxLayout>
#include <QSpinBox>

namespace clusterscope {
namespace {

/// A drop-down of columns, with ticks where several may be chosen.
class ColumnEditor final : public Editor {
public:
    explicit ColumnEditor(const QgsProcessingParameterDefinition& parameter) {
        const auto* field = dynamic_cast<const QgsProcessingParameterField*>(&parameter);
        mGivesList = field != nullptr && field->allowMultiple();
        if (mGivesList || (field == nullptr && takesSeveralColumns(parameter.name()))) {
            mBox = mSeveral = new QgsCheckableComboBox;
            connect(mSeveral, &QgsCheckableComboBox::checkedItemsChanged, this, &ColumnEditor::choose);
        } else {
            mBox = new QComboBox;
            connect(mBox, &QComboBox::currentTextChanged, this,
                    [this](const QString& name) { choose(name.isEmpty() ? QStringList() : QStringList(name)); });
        }
        layout()->addWidget(mBox);
    }

    QVariant value() const override {
        return mChosen.isEmpty() ? QVariant() : mGivesList ? QVariant(mChosen) : QVariant(mChosen.join(','));
    }

    void setValue(const QVariant& value) override {
        // One name with a comma in it is told from two by the columns, once they are known.
        mChosen = value.toStringList();
        mChosen.removeAll(QString());
        fill(mColumns);
    }

    void offer(const QStringList& columns) override {
        if (columns != mColumns)
            fill(columns);
    }

private:
    void choose(const QStringList& names) {
        if (!mIsFilling && std::exchange(mChosen, names) != names)
            changed();
    }

    void fill(const QStringList& columns) {
        mColumns = columns;
        QStringList kept =
            mChosen.size() == 1 && !columns.contains(mChosen.front()) ? mChosen.front().split(',') : mChosen;
        kept.erase(
            std::remove_if(kept.begin(), kept.end(), [&](const QString& name) { return !columns.contains(name); }),
            kept.end());
        mIsFilling = true;
        mBox->clear();
        if (mSeveral != nullptr) {
            for (const QString& name : columns)
                mSeveral->addItemWithCheckState(name, Qt::Unchecked);
            mSeveral->setCheckedItems(kept);
            mSeveral->setEditText(kept.join(mSeveral->separator()));
        } else {
            kept = kept.mid(0, 1);
            mBox->addItems(QStringList(QString()) + columns);
            mBox->setCurrentText(kept.value(0));
        }
        mIsFilling = false;
        // Until a table has been read, its columns are not known, and the choice is kept.
        if (!columns.isEmpty())
            choose(kept);
    }

    QComboBox* mBox;
    QgsCheckableComboBox* mSeveral = nullptr;
    bool mGivesList;
    bool mIsFilling = false;
    QStringList mColumns;
    QStringList mChosen;
};

/// Processing's own widget for a band needs that for the raster, which the panel does not use.
class BandEditor final : public Editor {
public:
    BandEditor() : mNumber(new QSpinBox) {
        mNumber->setRange(1, 65535);
        layout()->addWidget(mNumber);
        connect(mNumber, qOverload<int>(&QSpinBox::valueChanged), this, [this] { changed(); });
    }

    QVariant value() const override { return mNumber->value(); }
    void setValue(const QVariant& value) override { mNumber->setValue(value.toInt()); }

private:
    QSpinBox* mNumber;
};

// This belongs with io/compat.h, which is kept free of QGIS's GUI library.
#if _QGIS_VERSION_INT >= 34400
constexpr auto standardMode = Qgis::ProcessingMode::Standard;
#else
constexpr auto standardMode = QgsProcessingGui::Standard;
#endif

/// Processing's own widget.
class StandardEditor final : public Editor {
public:
    StandardEditor(const QgsProcessingParameterDefinition& parameter, QgsProcessingContext& context,
                   QgsMapCanvas* canvas)
        : mContext(context),
          mWrapper(QgsGui::processingGuiRegistry()->createParameterWidgetWrapper(&parameter, standardMode)) {
        QgsProcessingParameterWidgetContext surroundings;
        surroundings.setProject(QgsProject::instance());
        surroundings.setMapCanvas(canvas);
        mWrapper->setWidgetContext(surroundings);
        layout()->addWidget(mWrapper->createWrappedWidget(context));
        mWrapper->postInitialize({});
        connect(mWrapper.get(), &QgsAbstractProcessingParameterWidgetWrapper::widgetValueHasChanged, this,
                [this] { changed(); });
    }

    QVariant value() const override { return mWrapper->parameterValue(); }
    void setValue(const QVariant& value) override { mWrapper->setParameterValue(value, mContext); }

private:
    QgsProcessingContext& mContext;
    std::unique_ptr<QgsAbstractProcessingParameterWidgetWrapper> mWrapper;
};

} // namespace

Editor::Editor() {
    (new QHBoxLayout(this))->setContentsMargins({});
    layout()->setSpacing(2);
}

Editor* newEditor(const QgsProcessingParameterDefinition& parameter, QgsProcessingContext& context,
                  QgsMapCanvas* canvas) {
    Editor* editor = nullptr;
    if (parameter.type() == QgsProcessingParameterFeatureSource::typeName() ||
        parameter.type() == QgsProcessingParameterRasterLayer::typeName())
        editor = newLayerEditor(parameter);
    else if (!tablesOf(parameter).isEmpty())
        editor = new ColumnEditor(parameter);
    else if (parameter.type() == QgsProcessingParameterBand::typeName())
        editor = new BandEditor;
    else
        editor = new StandardEditor(parameter, context, canvas);
    editor->setObjectName(parameter.name());
    editor->setToolTip("<p>" + parameter.help().toHtmlEscaped() + "</p>");
    // A long name in a list must not widen the panel.
    for (QComboBox* box : editor->findChildren<QComboBox*>()) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(5);
    }
    return editor;
}

QStringList tablesOf(const QgsProcessingParameterDefinition& parameter) {
    if (const auto* field = dynamic_cast<const QgsProcessingParameterField*>(&parameter))
        return {field->parentLayerParameterName()};
    return tablesOfColumn(parameter.name());
}

} // namespace clusterscope
