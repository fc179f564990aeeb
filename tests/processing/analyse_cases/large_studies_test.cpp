#include "io/layers/shapes.h"
#include "methods/shared/geometry/region.h"
#include "methods/shared/simulation/random.h"
#include "tests/processing/harness/point_runs.h"

#include <gdal_priv.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

constexpr int fineCellsAcross = 1460;
constexpr double fineCellSide = 10;

/// A town among thin country, with gaps that have nobody or no data. Rows run from the north.
std::vector<float> finePeople() {
    Random random(1);
    std::vector<float> people;
    for (int row = 0; row < fineCellsAcross; ++row)
        for (int column = 0; column < fineCellsAcross; ++column)
            people.push_back(random.below(5) == 0                        ? -1.0F * static_cast<float>(random.below(2))
                             : std::hypot(row - 500, column - 400) < 100 ? 200
                                                                         : static_cast<float>(random.below(4)));
    return people;
}

Point middleOfFineCell(std::size_t cell) {
    const std::size_t row = cell / fineCellsAcross;
    return {5e5 + (cell % fineCellsAcross + 0.5) * fineCellSide, 4e6 - (row + 0.5) * fineCellSide};
}

QString fineRasterOf(std::vector<float> people) {
    QString path = scratchPath("people.tif");
    const GDALDatasetUniquePtr file(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        path.toUtf8().constData(), fineCellsAcross, fineCellsAcross, 1, GDT_Float32, nullptr));
    std::array<double, 6> grid{5e5, fineCellSide, 0, 4e6, 0, -fineCellSide};
    GDALSetGeoTransform(file.get(), grid.data());
    GDALSetProjection(file.get(), QgsCoordinateReferenceSystem("EPSG:32626").toWkt().toUtf8().constData());
    file->GetRasterBand(1)->SetNoDataValue(-1);
    EXPECT_EQ(file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, fineCellsAcross, fineCellsAcross, people.data(),
                                               fineCellsAcross, fineCellsAcross, GDT_Float32, 0, 0, nullptr),
              CE_None);
    return path;
}

TEST(AnalyseCasesAlgorithm, BlocksOfAFineRasterLoseNobodyAndExpectWhatItsCellsDo) {
    const std::vector<float> people = finePeople();
    const Point outbreak{511'000, 3'989'000};
    Random random(2);
    std::vector<Point> cases;
    double total = 0;
    int whereNobodyLives = 0;
    for (std::size_t cell = 0; cell < people.size(); ++cell) {
        const Point place = middleOfFineCell(cell);
        total += std::max(people[cell], 0.0F);
        const double risk = distance(place, outbreak) < 1500 ? 1e-3 : 1e-4;
        if (random.uniform() < (people[cell] > 0 ? risk * people[cell] : 2e-5)) {
            cases.push_back(place + Point{random.uniform(-4, 4), random.uniform(-4, 4)});
            whereNobodyLives += people[cell] > 0 ? 0 : 1;
        }
    }
    const Outcome run = runAlgorithm("analysecases", {{"INPUT", pointLayer(cases)},
                                                      {"POPULATION_RASTER", fineRasterOf(people)},
                                                      {"SIMULATIONS", 39},
                                                      {"CLUSTERS", temporary}});
    EXPECT_THAT(run.log(), HasSubstr("joined into larger cells"));
    EXPECT_THAT(run.log(), HasSubstr("no data for 10"));
    EXPECT_THAT(run.log(), HasSubstr(QLocale(QLocale::English).toString(qRound(total)).toStdString() + " people"));
    EXPECT_GT(whereNobodyLives, 0);
    EXPECT_EQ(run.number("NUM_CASES"), std::ssize(cases) - whereNobodyLives);

    const Region ground(polygonsOf(storedGeometry(run.geometries("CLUSTERS").at(0))));
    EXPECT_TRUE(ground.contains(outbreak));
    double inside = 0;
    for (std::size_t cell = 0; cell < people.size(); ++cell)
        inside += ground.contains(middleOfFineCell(cell)) ? std::max(people[cell], 0.0F) : 0;
    EXPECT_NEAR(run.numbers("expected", "CLUSTERS")[0] / (run.number("NUM_CASES") * inside / total), 1, 0.02);
}

TEST(AnalyseCasesAlgorithm, MillionsOfCountedCasesStayTheirRows) {
    Random random(3);
    std::vector<TestFeature> districts;
    double total = 0;
    double raised = 0;
    for (int district = 0; district < 400; ++district) {
        const Point place{5e5 + 1000 * (district % 20 + random.uniform(0, 0.5)),
                          4e6 + 50 * (district + random.uniform())};
        const bool isRaised = distance(place, {505'000, 4'006'000}) < 2500;
        const auto cases = static_cast<int>(random.poisson(isRaised ? 150'000 : 50'000));
        total += cases;
        raised += isRaised ? cases : 0;
        districts.push_back({QString("POINT(%1 %2)").arg(place.x, 0, 'f').arg(place.y, 0, 'f'), {cases, 1'000'000}});
    }
    const QString layer =
        memoryLayer("Point?crs=EPSG:32626&field=cases:integer&field=population:integer", districts).id();
    const Outcome run = runAlgorithm("analysecases", {{"INPUT", layer},
                                                      {"CASES", "cases"},
                                                      {"POPULATION_AREAS", layer},
                                                      {"SIMULATIONS", 99},
                                                      {"CLUSTERS", temporary},
                                                      {"REPORT", temporary}});
    EXPECT_THAT(run.log(), HasSubstr("400 points"));
    EXPECT_EQ(run.number("NUM_CASES"), total);
    ASSERT_EQ(run.number("NUM_CLUSTERS"), 1);
    EXPECT_NEAR(run.numbers("cases", "CLUSTERS")[0] / raised, 1, 0.1);
    EXPECT_NEAR(run.numbers("ratio", "CLUSTERS")[0], 2.7, 0.3);
}

} // namespace
} // namespace clusterscope::test
