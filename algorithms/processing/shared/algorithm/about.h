#pragma once

#include "io/wording/translation.h"

#include <QVariantMap>

namespace clusterscope {

/// The groups of the Toolbox.
enum class Family { Density, PointStatistics, Rates, Echelon, Scan, Import, Start, Spots, Time, Lines };

/// What the Toolbox, the help panel and the manual say about an algorithm. All of it is plain text; a blank line
/// starts a paragraph.
struct About {
    /// Also names its icon, icons/<id>.svg.
    QString id;
    QString name;
    Family family;
    /// Separated by commas.
    QString tags;
    /// The question it answers. The first sentence is the tooltip.
    QString purpose;
    QString definition;
    QString reference;
    /// Inputs for a quick run on the sample, with layers and files named as in its folder. The help shows it, and the
    /// tests that walk the provider run it.
    QVariantMap example;
};

/// The help panel's text.
QString helpHtml(const About& about);
/// The same as plain text, for a model.
QString plainHelp(const About& about);
/// The address of its page in the manual that comes with the plugin.
QString helpPageOf(const About& about);
QString firstSentenceOf(const QString& text);
QString familyName(Family family);
QString familyId(Family family);

} // namespace clusterscope
