#include "tests/processing/harness/walk.h"

#include <qgsrasterlayer.h>

#include <QDir>

namespace clusterscope::test {
namespace {

QStringList filesLeft() {
    return QDir(scratchPath()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

/// Compares the last fields of a written layer, which may have gained an id in front, with those in memory.
void expectSameRows(const Outcome& memory, const Outcome& written, const QString& output) {
    const QgsFields expected = memory.layer(output).fields();
    const QgsFields found = written.layer(output).fields();
    ASSERT_EQ(written.layer(output).featureCount(), memory.layer(output).featureCount());
    ASSERT_GE(found.count(), expected.count());
    for (int i = 0; i < expected.count(); ++i) {
        const QString name = found.at(found.count() - expected.count() + i).name();
        const std::vector<double> values =
            expected.at(i).isNumeric() ? memory.numbers(expected.at(i).name(), output) : std::vector<double>();
        if (!values.empty()) {
            EXPECT_THAT(written.numbers(name, output),
                        testing::Pointwise(testing::NanSensitiveDoubleNear(1e-6), values))
                << name.toStdString();
        }
    }
}

TEST(EveryAlgorithm, WritesTheSameToMemoryGeoPackageAndShapefile) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        const Outcome memory = runAlgorithm(algorithm.name(), withAllOutputs(algorithm, example));
        ASSERT_THAT(memory, succeeds());
        for (const QgsProcessingOutputDefinition* output : algorithm.outputDefinitions())
            EXPECT_EQ(memory.results().contains(output->name()), output->name() != "FIGURES")
                << output->name().toStdString();
        for (const char* suffix : {"gpkg", "shp"}) {
            const Outcome written = runAlgorithm(algorithm.name(), withAllOutputs(algorithm, example, suffix));
            ASSERT_THAT(written, succeeds());
            for (const QgsProcessingParameterDefinition* output : algorithm.destinationParameterDefinitions()) {
                SCOPED_TRACE(output->name().toStdString() + " as " + suffix);
                if (output->type() == "sink")
                    expectSameRows(memory, written, output->name());
            }
        }
    });
}

TEST(EveryAlgorithm, RunsOnItsOwnOutputAndOverwritesNoField) {
    int chained = 0;
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        if (!layersIn(algorithm, example).contains("INPUT") || mainOutputOf(algorithm) != "OUTPUT" ||
            algorithm.parameterDefinition("OUTPUT")->type() != "sink")
            return;
        const Outcome first = runAlgorithm(algorithm.name(), with(example, "OUTPUT", scratchPath("first.gpkg")));
        const QVariantMap again =
            with(with(example, "INPUT", scratchPath("first.gpkg")), "OUTPUT", scratchPath("second.gpkg"));
        const Outcome second = runAlgorithm(algorithm.name(), again);
        ASSERT_THAT(second, succeedsOrExplains());
        const QgsVectorLayer input(example["INPUT"].toString());
        const QStringList fields = first.layer().fields().names();
        if (!fields.contains(input.fields().names().last()) || first.layer().featureCount() != input.featureCount())
            return;
        ASSERT_THAT(second, succeeds());
        EXPECT_GT(second.layer().fields().count(), fields.size());
        for (const QString& field : fields)
            EXPECT_EQ(second.texts(field), first.texts(field)) << field.toStdString();
        ++chained;
    });
    EXPECT_GT(chained, 0);
}

TEST(EveryAlgorithm, StopsWhenCancelledAndLeavesNothing) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        for (const double share : {0.01, 0.3, 0.5, 0.9}) {
            const Outcome run = runAlgorithm(algorithm.name(), withAllOutputs(algorithm, example, "gpkg"), share);
            EXPECT_THAT(run, failsWith("Cancelled")) << share;
            EXPECT_THAT(filesLeft(), testing::IsEmpty()) << share;
        }
    });
}

TEST(EveryAlgorithm, RefusesAnUnwritableOutputAndWritesNoOther) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        const QVariantMap all = withAllOutputs(algorithm, example, "gpkg");
        for (const QgsProcessingParameterDefinition* output : algorithm.destinationParameterDefinitions()) {
            const QString nowhere =
                scratchPath("missing/" + QFileInfo(all.value(output->name(), output->name()).toString()).fileName());
            EXPECT_THAT(runAlgorithm(algorithm.name(), with(all, output->name(), nowhere)),
                        failsWith("folder that does not exist"));
            EXPECT_THAT(filesLeft(), testing::IsEmpty());
        }
    });
}

TEST(EveryAlgorithm, RefusesToWriteOverAnInput) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        for (const QFileInfo& file : QDir(samplePath({})).entryInfoList(QDir::Files))
            QFile::copy(file.filePath(), scratchPath(file.fileName()));
        for (const QString& name : example.keys()) {
            const QFileInfo original(example[name].toString());
            if (!original.isAbsolute())
                continue;
            const QString copy = scratchPath(original.fileName());
            EXPECT_THAT(runAlgorithm(algorithm.name(), with(with(example, name, copy), mainOutputOf(algorithm), copy)),
                        failsWith("is also an input"));
            EXPECT_EQ(QFileInfo(copy).size(), original.size());
        }
    });
}

} // namespace
} // namespace clusterscope::test
