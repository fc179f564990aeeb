#include "processing/engine/catalogue.h"
#include "tests/processing/harness/walk.h"
#include "tests/support/folders.h"

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include <fstream>
#include <set>

namespace clusterscope::test {
namespace {

using Facts = std::set<std::string>;

void addParameterFacts(const std::string& start, const QgsProcessingParameterDefinition& parameter, Facts& facts) {
    const std::string about = start + " parameter " + parameter.name().toStdString();
    facts.insert(about + " is " + parameter.type().toStdString());
    if (parameter.flags() & compat::optionalParameter)
        facts.insert(about + " is optional");
    if (!parameter.isDestination())
        facts.insert(about + " defaults to [" + parameter.defaultValue().toString().toStdString() + ']');
    if (const auto* choice = dynamic_cast<const QgsProcessingParameterEnum*>(&parameter))
        for (int i = 0; i < choice->options().size(); ++i)
            facts.insert(about + " option " + std::to_string(i) + " is " + choice->options()[i].toStdString());
}

/// All that a saved model or script can depend on, a fact a line.
Facts interfaceFacts() {
    Facts facts;
    for (const QgsProcessingAlgorithm* algorithm : QgsApplication::processingRegistry()->algorithms()) {
        const std::string id = algorithm->name().toStdString();
        for (const QgsProcessingParameterDefinition* parameter : algorithm->parameterDefinitions())
            addParameterFacts(id, *parameter, facts);
        for (const QgsProcessingOutputDefinition* output : algorithm->outputDefinitions())
            facts.insert(id + " output " + output->name().toStdString() + " is " + output->type().toStdString());
    }
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        const Outcome run = runAlgorithm(algorithm.name(), withAllOutputs(algorithm, example));
        for (const QgsProcessingParameterDefinition* output : algorithm.destinationParameterDefinitions())
            if (output->type() == "sink")
                for (const QgsField& field : run.layer(output->name()).fields())
                    facts.insert(
                        (algorithm.name() + " output " + output->name() + " has field " + field.name()).toStdString());
    });
    return facts;
}

// Lines are only ever added to interface.txt. A line that no longer holds would break users' models and scripts.
TEST(Interface, IsTheStoredOne) {
    Facts stored;
    std::ifstream file(sourceFolder() / "tests" / "interface.txt");
    for (std::string line; std::getline(file, line);)
        stored.insert(line);
    const Facts current = interfaceFacts();

    for (const std::string& fact : stored)
        EXPECT_TRUE(current.contains(fact)) << "This was released and no longer holds: " << fact;
    std::string added;
    for (const std::string& fact : current)
        if (!stored.contains(fact))
            added += fact + '\n';
    EXPECT_TRUE(added.empty()) << "Add to tests/interface.txt:\n" << added;
}

TEST(Interface, EveryAlgorithmExplainsItself) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& /*example*/) {
        const About about = Tool::withId(algorithm.name()).about;
        for (const QString& text :
             {about.name, about.tags, about.definition, about.reference, algorithm.shortDescription()})
            EXPECT_FALSE(text.isEmpty());
        EXPECT_TRUE(QFile::exists(algorithm.svgIconPath()));
        for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions())
            EXPECT_FALSE(parameter->help().isEmpty()) << parameter->name().toStdString();
    });
}

} // namespace
} // namespace clusterscope::test
