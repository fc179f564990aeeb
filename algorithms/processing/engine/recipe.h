#pragma once

#include "processing/shared/algorithm/parameter_schema.h"

#include <functional>
#include <map>
#include <vector>

namespace clusterscope {

/// Where a step's parameter comes from, if it is not a plain value.
struct Feed {
    /// It is empty where the value is an input of the model itself.
    QString step;
    QString name;
};

struct ModelStep {
    QString id;
    /// The algorithm's id, without the provider's prefix.
    QString algorithm;
    /// The inputs of the model that go to its parameters of the same names.
    QStringList inputs;
    /// Its outputs that are the model's, with their names there. Scripts know each as "id:name" in
    /// every language, and only its label is translated.
    std::map<QString, QString> outputs;
    std::map<QString, Feed> feeds;
    /// All other parameters keep their defaults.
    QVariantMap values;
    /// In the designer and the log; by default the algorithm's name.
    QString title;
};

/// Translates the name of a model's output, which its recipe has marked as translatable.
inline QString labelOfOutput(const QString& name) {
    return QString::fromStdString(filledMessage(name.toUtf8().constData(), {}));
}

/// A shipped model, in the few lines from which its QGIS model is made.
struct ModelRecipe {
    /// Its family, tags and definition are not used.
    About about;
    std::function<void(ParameterSchema&)> declare;
    /// Each step comes after those that feed it.
    std::vector<ModelStep> steps;
    /// The algorithm whose verdict stands for the whole.
    QString leading;
    /// The parameters of the first step's algorithm that answer its questions on the data. They become inputs of the
    /// model, and go to each step that reads the model's own data.
    QStringList readingInputs;
};

std::vector<ModelRecipe> modelRecipes();

} // namespace clusterscope
