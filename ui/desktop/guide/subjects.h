#pragma once

#include <QVariantMap>

#include <vector>

/// How the guided panel arranges parameters. They go by name, as a name means the same in every algorithm.
namespace clusterscope {

/// Parameters that the panel shows together.
struct Subject {
    /// Empty for those that are always in view.
    QString title;
    /// Whether they say what the data are, and not what to do with them. Their values are kept from one question to the
    /// next, and a change to them is checked.
    bool isData = false;
    bool startsOpen = false;
    /// Those of an algorithm are shown in this order.
    QStringList names;
    /// If not empty, only algorithms with this parameter have the subject.
    QString needs;
};

/// A parameter goes with the first that lists it. The last, which lists none, takes the parameters that no other does.
const std::vector<Subject>& subjects();

/// Whether a parameter has any effect, given the values of all the algorithm's parameters, those without one included.
bool applies(const QString& name, const QVariantMap& values);

/// For a text that names columns: the tables or layers whose columns it could name. The first that is given counts.
QStringList tablesOfColumn(const QString& name);
/// Whether such a text may name several.
bool takesSeveralColumns(const QString& name);

/// Whether a value is more than nothing, an empty text or an empty list.
bool isGiven(const QVariant& value);

} // namespace clusterscope
