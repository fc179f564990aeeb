#include "ui/desktop/guide/parameter_form.h"

#include <qgscollapsiblegroupbox.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <QLabel>
#include <QVBoxLayout>

namespace clusterscope {
namespace {

const Subject& subjectOf(const QString& name, const QgsProcessingAlgorithm& algorithm) {
    return *std::ranges::find_if(subjects(), [&](const Subject& subject) {
        return subject.names.isEmpty() ||
               (subject.names.contains(name) &&
                (subject.needs.isEmpty() || algorithm.parameterDefinition(subject.needs) != nullptr));
    });
}

QList<const QgsProcessingParameterDefinition*> parametersOf(const Subject& subject,
                                                            const QgsProcessingAlgorithm& algorithm) {
    QList<const QgsProcessingParameterDefinition*> found;
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions())
        if (!parameter->isDestination() && &subjectOf(parameter->name(), algorithm) == &subject)
            found << parameter;
    std::stable_sort(found.begin(), found.end(), [&](const auto* one, const auto* other) {
        return subject.names.indexOf(one->name()) < subject.names.indexOf(other->name());
    });
    return found;
}

QWidget* newLine(const QgsProcessingParameterDefinition& parameter, Editor* editor) {
    auto* line = new QWidget;
    auto* row = new QHBoxLayout(line);
    row->setContentsMargins({});
    // A tick box has its own label.
    if (parameter.type() != QgsProcessingParameterBoolean::typeName()) {
        auto* label = new QLabel(parameter.description().remove("Tables: "));
        label->setText(label->text().left(1).toUpper() + label->text().mid(1));
        label->setWordWrap(true);
        label->setFixedWidth(label->fontMetrics().averageCharWidth() * 22);
        label->setToolTip(editor->toolTip());
        row->addWidget(label);
    }
    editor->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    row->addWidget(editor, 1);
    return line;
}

} // namespace

ParameterForm::ParameterForm(std::unique_ptr<QgsProcessingAlgorithm> algorithm, const QVariantMap& data,
                             QLayout& dataPlace, QLayout& optionPlace, QgsMapCanvas* canvas)
    : mAlgorithm(std::move(algorithm)), mData(data) {
    mContext.setProject(QgsProject::instance());
    for (const Subject& subject : subjects())
        if (const auto parameters = parametersOf(subject, *mAlgorithm); !parameters.isEmpty())
            (subject.isData ? dataPlace : optionPlace).addWidget(addSubject(subject, parameters, canvas));
    update();
}

ParameterForm::~ParameterForm() {
    for (const FormRow& row : mRows)
        row.editor->changed = [] {};
    qDeleteAll(mBoxes);
}

QWidget* ParameterForm::addSubject(const Subject& subject,
                                   const QList<const QgsProcessingParameterDefinition*>& parameters,
                                   QgsMapCanvas* canvas) {
    // QGIS's box shows all its children when it is opened, so it has one only.
    auto* lines = new QWidget;
    auto* list = new QVBoxLayout(lines);
    list->setContentsMargins({});
    list->setSpacing(3);
    QWidget* box = lines;
    if (!subject.title.isEmpty()) {
        auto* folding = new QgsCollapsibleGroupBox(subject.title);
        folding->setSaveCollapsedState(false);
        (new QVBoxLayout(folding))->addWidget(lines);
        folding->setCollapsed(!subject.startsOpen);
        box = folding;
    }
    for (const QgsProcessingParameterDefinition* parameter : parameters) {
        const QString name = parameter->name();
        Editor* editor = newEditor(*parameter, mContext, canvas);
        // A value to find the peaks of is most often an earlier result, and not the data of the other questions.
        const bool isKept = subject.isData && (mAlgorithm->parameterDefinition("FIELD") == nullptr ||
                                               mAlgorithm->parameterDefinition("CASES") != nullptr);
        if (parameter->guiDefaultValueOverride().isValid())
            editor->setValue(parameter->guiDefaultValueOverride());
        if (isKept && mData.contains(name))
            editor->setValue(mData[name]);
        else if (isKept && name == "INPUT" && isGiven(editor->value()))
            mData[name] = editor->value();
        editor->changed = [this, editor, name, isKept, isData = subject.isData] {
            if (isKept)
                mData[name] = editor->value();
            update();
            changed(isData || name == "MODEL" || name == "STRATA_ARE" || name == "CATEGORIES" ||
                    name.startsWith("REFERENCE_") || name.startsWith("STANDARD_") || name == "EPS_TIME");
        };
        mRows.push_back({parameter, editor, newLine(*parameter, editor), box});
        list->addWidget(mRows.back().line);
    }
    mBoxes << box;
    return box;
}

QVariantMap ParameterForm::allValues() const {
    QVariantMap all;
    for (const FormRow& row : mRows)
        all[row.parameter->name()] = row.editor->value();
    return all;
}

QVariantMap ParameterForm::values() const {
    const QVariantMap all = allValues();
    QVariantMap given;
    for (auto value = all.begin(); value != all.end(); ++value)
        if (isGiven(*value) && applies(value.key(), all))
            given[value.key()] = *value;
    return given;
}

void ParameterForm::setTableColumns(QHash<QString, QStringList> columns) {
    mTableColumns = std::move(columns);
    update();
}

QStringList ParameterForm::columnsFor(const QgsProcessingParameterDefinition& parameter, const QVariantMap& all) const {
    for (const QString& table : tablesOf(parameter)) {
        if (!isGiven(all.value(table)))
            continue;
        const auto* layer = QgsProject::instance()->mapLayer<QgsVectorLayer*>(all[table].toString());
        return layer != nullptr && !table.endsWith("_TABLE") ? layer->fields().names() : mTableColumns.value(table);
    }
    return {};
}

void ParameterForm::update() {
    for (const FormRow& row : mRows)
        if (!tablesOf(*row.parameter).isEmpty())
            row.editor->offer(columnsFor(*row.parameter, allValues()));
    const QVariantMap all = allValues();
    QSet<QWidget*> inUse;
    for (const FormRow& row : mRows) {
        row.line->setHidden(!applies(row.parameter->name(), all));
        if (!row.line->isHidden())
            inUse << row.box;
    }
    for (QWidget* box : mBoxes)
        box->setHidden(!inUse.contains(box));
}

} // namespace clusterscope
