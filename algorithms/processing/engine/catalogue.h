#pragma once

#include "io/wording/spelling.h"
#include "processing/engine/recipe.h"
#include "processing/shared/algorithm/algorithm.h"

namespace clusterscope {

/// An algorithm or a shipped model, with its texts in the language of the moment.
struct Tool {
    /// Refuses an id that is neither's.
    static Tool withId(const QString& id);
    /// The algorithms in the order of their ids, and then the models.
    static std::deque<Tool> all();

    About about;
    /// That of a model has its steps' outputs, named "step:Name".
    ParameterSchema schema;
    /// A tool is either an algorithm or a model, so only one of the two is set.
    std::unique_ptr<Algorithm> algorithm;
    std::optional<ModelRecipe> recipe;
};

} // namespace clusterscope
