#pragma once

#include "io/wording/translation.h"

#include <QVariantMap>

#include <vector>

namespace clusterscope {

/// The groups of the Toolbox, in its order. Each is a question, but for the first, which has what most people need.
enum class Family { Start, Prepare, Whether, Where, When, Shape, Lines };

/// What a user of the guided panel has.
enum class Holding { Points, Areas, PointsOnLines, Surface, CaseList, ParameterFile };

/// What the guided panel offers to ask of such data. Most should start with the question of the lowest rank.
struct Question {
    Holding holding;
    int rank;
    QString text;
    /// Where one algorithm answers several questions about the same data: the values that this one starts with, and the
    /// parameters that the user must then give.
    QVariantMap settings;
    QStringList needs;
};

/// What the Toolbox, the help panel and the manual say about an algorithm. All of it is plain text; a blank line
/// starts a paragraph.
struct About {
    /// The id also names the algorithm's icon, icons/<id>.svg.
    QString id;
    QString name;
    Family family;
    std::vector<Question> questions;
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
/// Gives the help as plain text, which a model needs.
QString plainHelp(const About& about);
QString familyName(Family family);
QString familyId(Family family);

} // namespace clusterscope
