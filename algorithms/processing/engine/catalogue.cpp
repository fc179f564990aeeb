#include "processing/engine/catalogue.h"

#include <numeric>

namespace clusterscope {
namespace {

Tool toolOf(const AlgorithmEntry& entry) {
    Tool tool{entry.about(), {}, entry.make()};
    tool.algorithm->declare(tool.schema);
    return tool;
}

Tool toolOf(const ModelRecipe& recipe) {
    Tool tool{recipe.about, {}, nullptr, recipe};
    recipe.declare(tool.schema);
    for (const ModelStep& step : recipe.steps) {
        const Tool algorithm = Tool::withId(step.algorithm);
        for (const auto& [own, name] : step.outputs) {
            Parameter output = *algorithm.schema.find(own);
            output.name = step.id + ':' + name;
            output.label = labelOfOutput(name);
            output.isOptional = true;
            tool.schema.add(output);
        }
    }
    return tool;
}

/// Levenshtein's distance, whatever the letters' case.
int editsBetween(const QString& a, const QString& b) {
    std::vector<int> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const QChar letter : a) {
        int diagonal = row[0]++;
        for (int at = 1; at <= b.size(); ++at)
            diagonal = std::exchange(row[at], std::min({row[at] + 1, row[at - 1] + 1,
                                                        diagonal + (letter.toUpper() == b[at - 1].toUpper() ? 0 : 1)}));
    }
    return row.back();
}

} // namespace

Tool Tool::withId(const QString& id) {
    QStringList ids;
    for (const AlgorithmEntry& entry : registeredAlgorithms())
        if ((ids << entry.about().id).last() == id)
            return toolOf(entry);
    for (const ModelRecipe& recipe : modelRecipes())
        if (recipe.about.id == id)
            return toolOf(recipe);
    refuse(tr("There is no algorithm %1. The nearest is %2.", inQuotes(id), nearestName(id, ids)));
}

std::deque<Tool> Tool::all() {
    std::map<QString, AlgorithmEntry> entries;
    for (const AlgorithmEntry& entry : registeredAlgorithms())
        entries[entry.about().id] = entry;
    std::deque<Tool> tools;
    for (const auto& [id, entry] : entries)
        tools.push_back(toolOf(entry));
    for (const ModelRecipe& recipe : modelRecipes())
        tools.push_back(toolOf(recipe));
    return tools;
}

QString nearestName(const QString& name, const QStringList& names) {
    return *std::ranges::min_element(names, {}, [&](const QString& other) { return editsBetween(name, other); });
}

} // namespace clusterscope
