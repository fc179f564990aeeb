#pragma once

#include <QDir>
#include <QStringList>
#include <QVariantMap>

#include <optional>

class QgsProcessingAlgorithm;

namespace clusterscope {

/// A value for each output that a dialog makes by default: a file in `folder`, or temporary without one.
QVariantMap outputsIn(const QgsProcessingAlgorithm& algorithm, const std::optional<QDir>& folder);

struct CommandLine {
    QString text;
    /// The names of the layers that it cannot read as they are in the window: temporary, or with unsaved edits.
    QStringList unsaved;
};

/// The qgis_process command for these values, leaving out those that are the default of a script. Passwords are left
/// out too.
CommandLine commandLineOf(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values);

} // namespace clusterscope
