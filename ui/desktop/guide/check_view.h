#pragma once

#include <QHash>
#include <QVariantMap>
#include <QWidget>

class QLabel;
class QTabWidget;
class QgsProcessingAlgorithm;

namespace clusterscope {

/// What the data check found, and the first rows of each table as they were read.
class CheckView final : public QWidget {
public:
    CheckView();

    void showWaiting();
    /// Why the data could not be read at all.
    void showProblem(const QString& problem);
    /// The results of a check; `algorithm` names the tables.
    void showResults(const QVariantMap& results, const QgsProcessingAlgorithm& algorithm);

private:
    QLabel* mText;
    QTabWidget* mPreviews;
};

/// The column names of each table in the results of a check.
QHash<QString, QStringList> columnsInCheck(const QVariantMap& results);

} // namespace clusterscope
