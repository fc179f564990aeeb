#include "tests/processing/harness/walk.h"

#include <QRegularExpression>

#include <set>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// The words of a report, without its pictures and markup.
QString wordsOfReport(const Outcome& run) {
    static const QRegularExpression markup("<style.*?</style>|<[^>]*>", QRegularExpression::DotMatchesEverythingOption);
    return QString::fromStdString(run.file()).replace(markup, " ");
}

/// Everything of a run that gets passed on.
QString passedOn(const Outcome& run) {
    return QString::fromStdString(run.log()) + run.results().value("VERDICT").toString() +
           (run.results().contains("REPORT") ? wordsOfReport(run) : QString());
}

std::vector<Point> placesInLayer(const QString& id) {
    std::vector<Point> places;
    QgsFeature feature;
    for (auto all = QgsProject::instance()->mapLayer<QgsVectorLayer*>(id)->getFeatures(); all.nextFeature(feature);)
        places.push_back({feature.geometry().asPoint().x(), feature.geometry().asPoint().y()});
    return places;
}

/// The pairs of numbers in a text that are a case's coordinates, to digits that fewer than 5 places share.
QStringList homesIn(const QString& text, std::span<const Point> cases, double coarsest) {
    static const QRegularExpression pair(R"((?<![\d.])(-?\d+(?:\.\d+)?)(?=[^\d-]{1,16}(-?\d+(?:\.\d+)?)))");
    const auto stepOf = [](const QString& number) {
        const auto zeros = number.size() - 1 - number.lastIndexOf(QRegularExpression("[^0]"));
        return std::pow(10.0, number.contains('.') ? -number.section('.', 1).size() : zeros);
    };
    QStringList homes;
    for (auto matches = pair.globalMatch(text); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        const Point told{match.captured(1).toDouble(), match.captured(2).toDouble()};
        const double step = std::min(stepOf(match.captured(1)), stepOf(match.captured(2)));
        std::set<Point> there;
        std::ranges::copy_if(cases, std::inserter(there, there.end()), [&](Point place) {
            return std::abs(place.x - told.x) <= step / 2 && std::abs(place.y - told.y) <= step / 2;
        });
        if (step < coarsest && !there.empty() && there.size() < 5)
            homes << match.captured(1) + ' ' + match.captured(2);
    }
    return homes;
}

/// Gives one home at the edge of the town 60 cases in the week before the example's surveillance ends.
void addHousehold(QgsFeatureList& features) {
    QgsFeature home =
        *std::ranges::max_element(features, {}, [](const QgsFeature& one) { return one.geometry().asPoint().y(); });
    for (int member = 0; member < 60; ++member) {
        if (home.fields().indexOf("onset") >= 0)
            home.setAttribute("onset", QDate(2024, 5, 14 + member % 7));
        features << home;
    }
}

TEST(EveryAlgorithm, GivesNoHomeAwayInItsReportVerdictOrLog) {
    int searched = 0;
    int shownOnRequest = 0;
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, QVariantMap example) {
        if (algorithm.parameterDefinition("REPORT") == nullptr)
            return;
        QString name = example.contains("CASE_POINTS") ? "CASE_POINTS" : "INPUT";
        // Those whose example is of areas are given the cases instead, where they take points.
        if (algorithm.parameterDefinition("CASES_TABLE") != nullptr && name == "INPUT" &&
            algorithm.name() != "surveillance") {
            example = {{"INPUT", samplePath("cases.gpkg")}, {"SIMULATIONS", 19}};
            if (algorithm.parameterDefinition("SIMULATIONS") == nullptr)
                example.remove("SIMULATIONS");
            if (algorithm.parameterDefinition("TIME_STEP") != nullptr && algorithm.name() != "preparecounts" &&
                algorithm.name() != "rates")
                example["TIME_FIELD"] = "onset";
            if (algorithm.parameterDefinition("MAX_RADIUS") != nullptr)
                example["MAX_RADIUS"] = 300;
            if (algorithm.parameterDefinition("SITES") != nullptr)
                example["SITES"] = samplePath("sites.gpkg");
        }
        if (QgsVectorLayer(example[name].toString()).geometryType() != compat::pointGeometry)
            return;
        const QString withHome = alteredCopy(example[name].toString(), addHousehold);
        auto* layer = QgsProject::instance()->mapLayer<QgsVectorLayer*>(withHome);
        if (algorithm.parameterDefinition("CASES_TABLE") != nullptr && name == "INPUT" &&
            !example.contains("TIME_FIELD") && algorithm.parameterDefinition("CELL_SIZE") == nullptr) {
            layer->addExpressionField("if($y = maximum($y), 4, $id % 2)", compat::field("ill", QMetaType::Int));
            layer->addExpressionField("4", compat::field("household", QMetaType::Int));
            example.insert({{"CASES", "ill"}, {"POPULATION", "household"}});
        }
        example[name] = withHome;
        example["REPORT"] = scratchPath("report.html");
        const std::vector<Point> cases = placesInLayer(withHome);
        const Outcome run = runAlgorithm(algorithm.name(), example);
        ASSERT_THAT(run, succeeds());
        EXPECT_THAT(homesIn(passedOn(run), cases, 1e4), testing::IsEmpty());
        EXPECT_THAT(passedOn(run).toStdString(), Not(HasSubstr("(x ")));
        if (algorithm.parameterDefinition("SHOW_POINTS") != nullptr)
            shownOnRequest +=
                homesIn(passedOn(runAlgorithm(algorithm.name(), with(example, "SHOW_POINTS", true))), cases, 1e4)
                        .isEmpty()
                    ? 0
                    : 1;
        ++searched;
    });
    EXPECT_GE(searched, 24);
    // So the search does find a home where there is one.
    EXPECT_GE(shownOnRequest, 3);
}

TEST(Privacy, AClusterAtOneAddressHasNoPlaceOrDatesButInItsLayer) {
    // The robust test counts the address once, and finds no cluster.
    const QVariantMap family{{"INPUT", inputPath("homes/one_family.geojson")},
                             {"TIME_FIELD", "onset"},
                             {"ROBUST", false},
                             {"REPORT", scratchPath("report.html")},
                             {"CLUSTERS", temporary}};
    for (const auto& [id, parameters] :
         {std::pair{"analysecases", with(family, "POPULATION_RASTER", inputPath("homes/population.tif"))},
          {"surveillance", with(family, "END", "2026-01-05")}}) {
        SCOPED_TRACE(id);
        const Outcome run = runAlgorithm(id, parameters);
        EXPECT_THAT(passedOn(run).toStdString(),
                    testing::AllOf(HasSubstr("at one address, only the layers say"), Not(HasSubstr("507057"))));
        EXPECT_TRUE(run.geometries("CLUSTERS").front().boundingBox().contains(QgsPointXY(507057, 5009618)));
        EXPECT_THAT(runAlgorithm(id, with(parameters, "SHOW_POINTS", true)).log(), HasSubstr("x 50705"));
        EXPECT_THAT(passedOn(runAlgorithm(id, with(parameters, "ROBUST", true))).toStdString(),
                    testing::AllOf(HasSubstr("One address has 5 cases"), Not(HasSubstr("507057"))));
    }
}

TEST(Privacy, TheCentreOfACircleIsNotGivenAsACasesHome) {
    const Outcome run =
        runAlgorithm("surveillance", {{"INPUT", inputPath("homes/homes.csv")}, {"REPORT", scratchPath("r.html")}});
    EXPECT_THAT(passedOn(run).toStdString(),
                testing::AllOf(HasSubstr("near x 30.02, y -4.98"), Not(HasSubstr("30.019"))));
}

TEST(Privacy, AWardThatStandsAtItsFirstCaseDoesNotGiveThatHomeAway) {
    Random random(5);
    std::vector<TestFeature> cases;
    for (int index = 0; index < 460; ++index) {
        const bool isOutbreak = index >= 400;
        const int ward = isOutbreak ? 3 : index % 10;
        cases.push_back(
            {QString("POINT(%1 %2)")
                 .arg(500000 + 2000 * ward + random.uniform(0, 2000), 0, 'f', 0)
                 .arg(3800000 + random.uniform(0, 2000), 0, 'f', 0),
             {QString("Ward %1").arg(ward), QDate(2024, 1, 1).addDays(isOutbreak ? 38 + index % 2 : index / 10)}});
    }
    const QString list = memoryLayer("Point?crs=EPSG:32626&field=ward:string&field=onset:date", cases).id();
    for (const char* id : {"surveillance", "spacetimescan"}) {
        const Outcome run = runAlgorithm(id, {{"INPUT", list},
                                              {"ID_FIELD", "ward"},
                                              {"TIME_FIELD", "onset"},
                                              {"SIMULATIONS", 99},
                                              {"REPORT", temporary}});
        ASSERT_THAT(run, succeeds());
        EXPECT_THAT(run.log(), HasSubstr("SHOW_POINTS")) << id;
        EXPECT_THAT(homesIn(passedOn(run), placesInLayer(list), 10), testing::IsEmpty()) << id;
    }
}

TEST(Privacy, AnAreaWithAClusterOfFewCasesIsNotNamed) {
    std::vector<TestFeature> wards;
    wards.reserve(30);
    for (int ward = 0; ward < 30; ++ward)
        wards.push_back({QgsGeometry::fromRect(QgsRectangle(ward, 0, ward + 1, 1)).asWkt(),
                         {QString("Ward %1").arg(ward), ward == 17 ? 3 : 0, 1000}});
    const QVariantMap parameters{
        {"INPUT", memoryLayer("Polygon?field=name:string&field=n:integer&field=people:integer", wards).id()},
        {"CASES", "n"},
        {"POPULATION", "people"},
        {"CLUSTERS", temporary},
        {"REPORT", scratchPath("r.html")}};
    const Outcome run = runAlgorithm("circularscan", parameters);
    EXPECT_THAT(passedOn(run).toStdString(),
                testing::AllOf(HasSubstr("fewer than 5 cases"), Not(HasSubstr("Ward 17"))));
    EXPECT_THAT(run.texts("names", "CLUSTERS"), testing::ElementsAre("Ward 17"));
    EXPECT_THAT(runAlgorithm("circularscan", with(parameters, "SHOW_POINTS", true)).log(), HasSubstr("Ward 17"));
}

/// The first picture of a report that is as wide as a map.
QImage mapInReport(const Outcome& run) {
    static const QRegularExpression image("data:image/png;base64,([^\"]+)");
    for (auto found = image.globalMatch(QString::fromStdString(run.file())); found.hasNext();)
        if (QImage picture = QImage::fromData(QByteArray::fromBase64(found.next().captured(1).toLatin1()));
            picture.height() > 100)
            return picture;
    return {};
}

TEST(EveryAlgorithm, DrawsNothingAtALoneHome) {
    // Two homes far apart fix the frame. Beside a town, a third is in one place or in another.
    const auto mapWith = [](const ProvidedAlgorithm& algorithm, QVariantMap example, double x) {
        const auto edit = [&](QgsFeatureList& features) {
            features = features.mid(0, 400);
            for (const auto& [row, place] :
                 {std::pair{0, QgsPointXY(489'000, 3'790'000)}, {1, {511'000, 3'812'000}}, {2, {x, 3'811'000}}})
                features[row].setGeometry(QgsGeometry::fromPointXY(place));
        };
        example.remove("AREA");
        example.insert({{"INPUT", alteredCopy(example["INPUT"].toString(), edit)}, {"REPORT", scratchPath("r.html")}});
        const QImage map = mapInReport(runAlgorithm(algorithm.name(), example));
        // The top of the middle, which holds no other case.
        return map.copy(map.width() * 35 / 100, 0, map.width() * 30 / 100, map.height() / 8);
    };
    int compared = 0;
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, QVariantMap example) {
        // The others draw a line or a surface there, which all the cases move.
        if (!QStringList{"ripley", "nearestneighbour", "knox", "dbscan", "hdbscan", "kde", "quadrat", "criticalscale"}
                 .contains(algorithm.name()))
            return;
        for (const auto& [name, value] : {std::pair{"BANDWIDTH", 300}, {"EPS", 100}})
            if (algorithm.parameterDefinition(name) != nullptr)
                example[name] = value;
        example["INPUT"] = samplePath("cases.gpkg");
        EXPECT_EQ(mapWith(algorithm, example, 498'000), mapWith(algorithm, example, 502'000));
        example["SHOW_POINTS"] = true;
        EXPECT_NE(mapWith(algorithm, example, 498'000), mapWith(algorithm, example, 502'000));
        ++compared;
    });
    EXPECT_EQ(compared, 8);
}

} // namespace
} // namespace clusterscope::test
