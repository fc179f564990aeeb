#include "methods/shared/simulation/random.h"
#include "plugin/provider/compat.h"
#include "tests/processing/harness/walk.h"

#include <qgsproject.h>
#include <qgsvectorlayer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// Outputs that are coordinates follow the CRS; all the others must stay within `share` of the expected.
void expectSameNumbers(const ProvidedAlgorithm& algorithm, const Outcome& expected, const Outcome& actual,
                       double share) {
    ASSERT_THAT(actual, succeeds());
    const std::map<std::string, double> found = numbersOf(algorithm, actual);
    for (const auto& [name, value] : numbersOf(algorithm, expected)) {
        // Where the area's outline moves by rounding, other random points are drawn.
        const bool isByChance = share > 1e-3 && (name == "NUM_SIGNIFICANT" || name == "NUM_ROBUST");
        if (!name.ends_with("_X") && !name.ends_with("_Y") && !isByChance) {
            EXPECT_THAT(found.at(name), testing::NanSensitiveDoubleNear(value, share * std::max(1.0, std::abs(value))))
                << name;
        }
    }
}

QVariantMap inCrs(const ProvidedAlgorithm& algorithm, QVariantMap example, const QgsCoordinateReferenceSystem& crs) {
    for (const QString& name : layersIn(algorithm, example))
        example[name] = copyInCrs(example[name].toString(), crs);
    return example;
}

FeatureEdit reshape(const std::function<QgsGeometry(const QgsGeometry&)>& change) {
    return [=](QgsFeatureList& features) {
        for (QgsFeature& feature : features)
            feature.setGeometry(change(feature.geometry()));
    };
}

TEST(EveryAlgorithm, RefusesAnEmptyLayerByName) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        for (const QString& name : layersIn(algorithm, example)) {
            const QString empty =
                alteredCopy(example[name].toString(), [](QgsFeatureList& features) { features.clear(); });
            EXPECT_THAT(runAlgorithm(algorithm.name(), with(example, name, empty)),
                        failsWith("\"altered\" has no features"))
                << name.toStdString();
        }
    });
}

TEST(EveryAlgorithm, UsesOrRefusesEachOtherTypeOfGeometry) {
    const std::map<QString, FeatureEdit> types{
        {"Point", reshape([](const QgsGeometry& shape) { return shape.centroid(); })},
        {"LineString", reshape([](const QgsGeometry& shape) {
             const QgsPointXY middle = shape.centroid().asPoint();
             return QgsGeometry::fromPolylineXY({middle - QgsVector(9, 9), middle + QgsVector(9, 9)});
         })},
        {"Polygon", reshape([](const QgsGeometry& shape) { return shape.centroid().buffer(20, 1); })},
        {"None", reshape([](const QgsGeometry&) { return QgsGeometry(); })}};
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        for (const QString& name : layersIn(algorithm, example)) {
            for (const auto& [type, edit] : types) {
                SCOPED_TRACE(name.toStdString() + " as " + type.toStdString());
                const Outcome run = runAlgorithm(
                    algorithm.name(), with(example, name, alteredCopy(example[name].toString(), edit, type)));
                EXPECT_THAT(run, succeedsOrExplains());
                if ((name == "AREA" && type != "Polygon") || (name == "LINES" && type != "LineString")) {
                    EXPECT_THAT(run, failsWith("\"altered\""));
                }
            }
        }
    });
}

TEST(EveryAlgorithm, TellsOfAFeatureWithoutGeometry) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        // Names are matched without any shape.
        if (algorithm.name() == "matchplaces")
            return;
        for (const QString& name : layersIn(algorithm, example)) {
            const QString holed = alteredCopy(example[name].toString(),
                                              [](QgsFeatureList& features) { features.last().clearGeometry(); });
            const Outcome run = runAlgorithm(algorithm.name(), withAllOutputs(algorithm, with(example, name, holed)));
            EXPECT_THAT(run, succeedsOrExplains());
            EXPECT_THAT(run.log() + run.error(), HasSubstr("Layer \"altered\"")) << name.toStdString();
        }
    });
}

TEST(EveryAlgorithm, AsksAboutPointsThatHaveACountOfCases) {
    int doubted = 0;
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        if (algorithm.parameterDefinition("AREA") == nullptr)
            return;
        const QString layer = QFileInfo(example["INPUT"].toString()).baseName();
        // Masking moves each row, whatever it stands for.
        if ((layer != "cases" && layer != "larvae") || algorithm.name() == "maskpoints")
            return;
        const QString counted = alteredCopy(example["INPUT"].toString(), [](QgsFeatureList&) {});
        QgsProject::instance()->mapLayer<QgsVectorLayer*>(counted)->addExpressionField(
            "$id % 4", compat::field("deaths", QMetaType::Int));
        const QVariantMap study = with(example, "INPUT", counted);
        EXPECT_THAT(runAlgorithm(algorithm.name(), study), failsWith("\"deaths\", which may count the cases"));
        EXPECT_THAT(runAlgorithm(algorithm.name(), with(study, "ROW_IS_CASE", true)), succeeds());
        if (algorithm.parameterDefinition("WEIGHT_FIELD") != nullptr) {
            EXPECT_THAT(runAlgorithm(algorithm.name(), with(study, "WEIGHT_FIELD", "deaths")), succeeds());
        }
        ++doubted;
    });
    EXPECT_GE(doubted, 16);
}

TEST(EveryAlgorithm, AnswersOrPlainlyRefusesDegenerateInput) {
    const auto moveTo = [](double step) {
        return [step](QgsFeatureList& features) {
            features = features.mid(0, 200);
            double x = 499000;
            for (QgsFeature& feature : features) {
                QgsGeometry shape = feature.geometry();
                const QgsPointXY middle = shape.boundingBox().center();
                shape.translate((x += step) - middle.x(), 3800000 - middle.y());
                feature.setGeometry(shape);
            }
        };
    };
    const std::map<std::string, FeatureEdit> shapes{
        {"one", [](QgsFeatureList& all) { all = all.mid(all.size() / 2, 1); }},
        {"two", [](QgsFeatureList& all) { all = all.mid(all.size() / 2, 2); }},
        {"coincident", moveTo(0)},
        {"in a line", moveTo(10)}};
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        if (!layersIn(algorithm, example).contains("INPUT"))
            return;
        for (const auto& [shape, edit] : shapes) {
            QVariantMap parameters = with(example, "INPUT", alteredCopy(example["INPUT"].toString(), edit));
            for (int attempt = 0; attempt == 0 || parameters.remove("AREA") > 0; ++attempt) {
                SCOPED_TRACE(shape + (attempt > 0 ? ", without an area" : ""));
                const Outcome run = runAlgorithm(algorithm.name(), withAllOutputs(algorithm, parameters));
                ASSERT_THAT(run, succeedsOrExplains());
                if (run.error().empty()) {
                    EXPECT_THAT(run.log(), testing::Not(testing::ContainsRegex("\\b(nan|inf)\\b")));
                    for (const auto& [name, value] : numbersOf(algorithm, run))
                        EXPECT_FALSE(std::isinf(value)) << name;
                }
            }
        }
    });
}

TEST(EveryAlgorithm, GivesTheSameInFeetAndWithoutACrs) {
    const auto feet = QgsCoordinateReferenceSystem::fromProj("+proj=utm +zone=26 +datum=WGS84 +units=us-ft");
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, QVariantMap example) {
        if (layersIn(algorithm, example).isEmpty())
            return;
        // Without a CRS there are no square kilometres, so densities are compared per square metre and unit.
        if (algorithm.parameterDefinition("UNITS"))
            example["UNITS"] = 1;
        const Outcome inMetres = runAlgorithm(algorithm.name(), example);
        expectSameNumbers(algorithm, inMetres, runAlgorithm(algorithm.name(), inCrs(algorithm, example, feet)), 1e-6);
        const Outcome bare = runAlgorithm(algorithm.name(), inCrs(algorithm, example, {}));
        // Names are matched without a look at the map.
        EXPECT_EQ(bare.log().find("has no CRS") == std::string::npos, algorithm.name() == "matchplaces") << bare.log();
        expectSameNumbers(algorithm, inMetres, bare, 1e-9);
    });
}

TEST(EveryAlgorithm, GivesNearlyTheSameInDegreesAndWebMercator) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, QVariantMap example) {
        if (layersIn(algorithm, example).isEmpty())
            return;
        // Analyse cases is nothing but a test.
        if (example.contains("SIMULATIONS") && algorithm.name() != "analysecases")
            example["SIMULATIONS"] = 0;
        const Outcome inMetres = runAlgorithm(algorithm.name(), example);
        for (const char* id : {"EPSG:4326", "EPSG:3857"}) {
            SCOPED_TRACE(id);
            const QgsCoordinateReferenceSystem crs(id);
            const Outcome run =
                runAlgorithm(algorithm.name(), withAllOutputs(algorithm, inCrs(algorithm, example, crs)));
            expectSameNumbers(algorithm, inMetres, run, 0.02);
            const QgsRectangle town =
                QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:32626"), crs, QgsCoordinateTransformContext())
                    .transformBoundingBox(QgsRectangle(490000, 3790000, 510000, 3810000));
            for (const QgsProcessingParameterDefinition* output : algorithm.destinationParameterDefinitions()) {
                if (output->type() == "sink" && run.layer(output->name()).isSpatial() &&
                    run.layer(output->name()).featureCount() > 0) {
                    EXPECT_EQ(run.layer(output->name()).crs(), crs);
                    EXPECT_TRUE(town.contains(run.layer(output->name()).extent())) << output->name().toStdString();
                }
            }
        }
    });
}

TEST(EveryAlgorithm, TakesItsOtherLayersInAnotherCrs) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        if (layersIn(algorithm, example).size() < 2)
            return;
        const QVariantMap mixed =
            with(inCrs(algorithm, example, QgsCoordinateReferenceSystem("EPSG:4326")), "INPUT", example["INPUT"]);
        const Outcome plain = runAlgorithm(algorithm.name(), example);
        expectSameNumbers(algorithm, plain, runAlgorithm(algorithm.name(), mixed), 0.02);
    });
}

TEST(EveryAlgorithm, SeesOnlyTheSelectedFeatures) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        if (!layersIn(algorithm, example).contains("INPUT"))
            return;
        const QString padded =
            alteredCopy(example["INPUT"].toString(), [](QgsFeatureList& all) { all += all.mid(0, 3); });
        auto* layer = QgsProject::instance()->mapLayer<QgsVectorLayer*>(padded);
        layer->selectByExpression(QString("$id <= %1").arg(layer->featureCount() - 3));
        const QVariant selection = QgsProcessingFeatureSourceDefinition(padded, true);
        expectSameNumbers(algorithm, runAlgorithm(algorithm.name(), example),
                          runAlgorithm(algorithm.name(), with(example, "INPUT", selection)), 1e-9);
    });
}

TEST(EveryAlgorithm, KeepsNamesAsTextInItsReport) {
    const QString hostile = "<script>alert(\"登革熱\")</script> & '=1+1";
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, QVariantMap example) {
        if (!layersIn(algorithm, example).contains("INPUT") || !algorithm.parameterDefinition("REPORT"))
            return;
        const QString field =
            QgsVectorLayer(example["INPUT"].toString()).fields().indexOf("name") >= 0 ? "name" : "strain";
        example["INPUT"] = alteredCopy(example["INPUT"].toString(), [&](QgsFeatureList& features) {
            for (QgsFeature& feature : features)
                feature.setAttribute(field, hostile + feature.attribute(field).toString());
        });
        auto* layer = QgsProject::instance()->mapLayer<QgsVectorLayer*>(example["INPUT"].toString());
        layer->setName(hostile);
        for (const char* name : {"NAME_FIELD", "GROUP_FIELD"})
            if (algorithm.parameterDefinition(name) && layer->fields().indexOf(field) >= 0)
                example[name] = field;
        const std::string report = runAlgorithm(algorithm.name(), withAllOutputs(algorithm, example)).file();
        EXPECT_EQ(report.find("<script"), std::string::npos);
        EXPECT_NE(report.find("&lt;script&gt;alert(&quot;登革熱"), std::string::npos);
    });
}

TEST(EveryAlgorithm, GivesTheSameWhateverTheOrderOfTheRows) {
    Random random(7);
    const auto shuffle = [&](QgsFeatureList& features) {
        for (auto left = static_cast<std::uint32_t>(features.size()); left > 1; --left)
            features.swapItemsAt(static_cast<int>(left) - 1, static_cast<int>(random.below(left)));
    };
    const auto check = [&](const ProvidedAlgorithm& algorithm, QVariantMap example) {
        if (example.contains("SIMULATIONS"))
            example["SIMULATIONS"] = 39;
        QVariantMap shuffled = example;
        for (const QString& name : layersIn(algorithm, example))
            shuffled[name] = alteredCopy(example[name].toString(), shuffle);
        const Outcome expected = runAlgorithm(algorithm.name(), example);
        expectSameNumbers(algorithm, expected, runAlgorithm(algorithm.name(), shuffled), 1e-7);
    };
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, QVariantMap example) {
        // The rows of a series are in the order of its time.
        if (layersIn(algorithm, example).isEmpty() || algorithm.name() == "echelonseries")
            return;
        check(algorithm, example);
        // Where nothing is clustered, a p-value shows which replicates were drawn.
        if (example["INPUT"].toString().endsWith("cases.gpkg") &&
            algorithm.parameterDefinition("POPULATION_AREAS") != nullptr &&
            algorithm.parameterDefinition("CONTROL_POINTS") != nullptr) {
            for (const char* other : {"POPULATION_RASTER", "CONTROL_POINTS"})
                example.remove(other);
            example["INPUT"] = samplePath("cases.gpkg") + "|subset=fid % 20 = 0";
            check(algorithm, with(example, "POPULATION_AREAS", samplePath("districts.shp")));
            check(algorithm, with(example, "CONTROL_POINTS", samplePath("controls.gpkg")));
        } else if (example["INPUT"].toString().endsWith("cases.gpkg")) {
            check(algorithm, with(example, "INPUT", samplePath("cases.gpkg") + "|subset=fid % 20 = 0"));
        } else if (example["CASES"] == "cases" && example["POPULATION"] == "population") {
            check(algorithm, with(example, "INPUT", example["INPUT"].toString() + "|subset=cases < 12"));
        }
    });
}

} // namespace
} // namespace clusterscope::test
