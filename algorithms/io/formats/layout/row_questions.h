#pragma once

#include "io/formats/tables/text_table.h"
#include "io/formats/values/categories.h"

namespace clusterscope {

/// Whether a column is named as one that says if a row is a case, or of what disease.
bool mayClassifyRows(const QString& name);

/// The questions on which rows of a table count, a column each. A filter on the column answers one, and so does
/// COUNT_ALL.
class RowQuestions {
public:
    /// Columns that a filter has tested, and those that are `settled`, are not asked about. The table must outlive it.
    RowQuestions(const TextTable& table, QStringList settled, QString filterParameter = QStringLiteral("FILTER"));

    /// Asks about a column whose values may overlap or be different things, so that its rows cannot be added up
    /// unasked.
    void addOverlapping(const TextColumn& column);
    /// Asks about each column that classifies the rows, or says of some that they are no cases. The columns `besides`
    /// have other roles.
    void addClassifying(const QStringList& besides);

    bool isEmpty() const { return mAsked.empty(); }
    /// Whether a row is kept by the first choice of every question.
    std::vector<bool> rowsOfFirstChoices() const { return rowsKept(nullptr); }
    /// Gives a choice's outcome and sequel from the rows that it keeps.
    using Describe = std::function<void(const std::vector<bool>& isKept, OpenQuestion::Choice&)>;
    std::vector<OpenQuestion> questions(const Describe& describe) const;

private:
    struct Option {
        QString label;
        /// The values that it keeps, or else leaves out. With none, every row counts.
        std::vector<QString> values;
        bool leavesThemOut = true;

        bool keeps(const QString& value) const {
            return (std::ranges::find(values, value) == values.end()) == leavesThemOut;
        }
    };
    struct Asked {
        const TextColumn* column;
        Categories cells;
        QString text;
        std::vector<Option> options;
    };

    bool isOpen(const TextColumn& column) const;
    static void addEachValue(Asked& asked);
    std::vector<bool> rowsKept(const Asked* besides) const;

    const TextTable& mTable;
    QStringList mSettled;
    QString mFilterParameter;
    std::vector<Asked> mAsked;
};

} // namespace clusterscope
