#include "processing/engine/catalogue.h"

namespace clusterscope {
namespace {

/// Whatever reads rows can filter them, and whatever reads cases can be told which rows are.
void completeRowInputs(ParameterSchema& schema) {
    const Input<Source> main = schema.mainLayer();
    if (!main || main.parameter().type != Parameter::Type::Layer)
        return;
    if (!schema.rows().filter)
        schema.declareFilter({main});
    if (!schema.rows().rowIsCase && main.parameter().suggestion == ColumnMeaning::Cases)
        schema.declareCaseRows();
}

Tool toolOf(const AlgorithmEntry& entry) {
    Tool tool{entry.about(), {}, entry.make()};
    tool.algorithm->declare(tool.schema);
    completeRowInputs(tool.schema);
    return tool;
}

Tool toolOf(const ModelRecipe& recipe) {
    Tool tool{recipe.about, {}, nullptr, recipe};
    recipe.declare(tool.schema);
    const Tool reader = Tool::withId(recipe.steps.front().algorithm);
    for (const QString& name : recipe.readingInputs) {
        Parameter input = *reader.schema.find(name);
        input.condition = true;
        input.columnsOf.clear();
        input.isAdvanced = true;
        tool.schema.add(input);
    }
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

} // namespace clusterscope
