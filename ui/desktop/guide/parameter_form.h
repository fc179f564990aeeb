#pragma once

#include "ui/desktop/guide/editors.h"
#include "ui/desktop/guide/subjects.h"

#include <qgsprocessingalgorithm.h>

class QLayout;

namespace clusterscope {

/// The editors for all the inputs of an algorithm, by subject. It shows those that apply.
class ParameterForm {
public:
    /// Puts the data's editors into one layout and the options into the other, and takes them out when it goes.
    /// `data` are the values to start from, by name.
    ParameterForm(std::unique_ptr<QgsProcessingAlgorithm> algorithm, const QVariantMap& data, QLayout& dataPlace,
                  QLayout& optionPlace, QgsMapCanvas* canvas);
    ~ParameterForm();
    ParameterForm(const ParameterForm&) = delete;
    ParameterForm& operator=(const ParameterForm&) = delete;

    const QgsProcessingAlgorithm& algorithm() const { return *mAlgorithm; }
    /// Those that apply and are given.
    QVariantMap values() const;
    /// The values of the data, also those that only an earlier form had editors for, to start the next one from.
    QVariantMap data() const { return mData; }

    /// The column names of the tables, by parameter, as ClusterScope reads them.
    void setTableColumns(QHash<QString, QStringList> columns);

    /// Called after any change, with whether it could change how the data are read.
    std::function<void(bool isData)> changed = [](bool) {};

private:
    struct FormRow {
        const QgsProcessingParameterDefinition* parameter;
        Editor* editor;
        QWidget* line;
        QWidget* box;
    };

    QWidget* addSubject(const Subject& subject, const QList<const QgsProcessingParameterDefinition*>& parameters,
                        QgsMapCanvas* canvas);
    QVariantMap allValues() const;
    QStringList columnsFor(const QgsProcessingParameterDefinition& parameter, const QVariantMap& all) const;
    void update();

    std::unique_ptr<QgsProcessingAlgorithm> mAlgorithm;
    QgsProcessingContext mContext;
    QVariantMap mData;
    QHash<QString, QStringList> mTableColumns;
    std::vector<FormRow> mRows;
    QList<QWidget*> mBoxes;
};

} // namespace clusterscope
