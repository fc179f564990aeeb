#pragma once

#include "processing/engine/recipe.h"

#include <qgsprocessingmodelalgorithm.h>

namespace clusterscope {

/// An ordinary QGIS model, made from a recipe. Its steps must be in the registry, and the recipe must outlive it.
class ShippedModel final : public QgsProcessingModelAlgorithm {
public:
    explicit ShippedModel(const ModelRecipe& recipe);

    QString name() const override { return mRecipe.about.id; }
    QString groupId() const override { return "models"; }

private:
    ShippedModel(const ModelRecipe& recipe, const QVariant& made);
    QgsProcessingAlgorithm* createInstance() const override;
    /// Checks all outputs before the first step, and puts none in place before the last has succeeded.
    QVariantMap processAlgorithm(const QVariantMap& values, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) override;

    const ModelRecipe& mRecipe;
};

} // namespace clusterscope
