// Usage: make_sample FOLDER
// Writes the sample in every form that some algorithm reads.

#include "layer_file.h"
#include "rasters.h"
#include "town.h"

#include "methods/shared/control/errors.h"

#include <fstream>
#include <iostream>

namespace clusterscope::sample {
namespace {

constexpr std::size_t any = 99;

std::string isoDate(std::chrono::year_month_day date, char separator = '-') {
    const auto month = static_cast<unsigned>(date.month());
    const auto day = static_cast<unsigned>(date.day());
    const auto twoDigits = [](unsigned number) { return std::to_string(100 + number).substr(1); };
    return std::to_string(static_cast<int>(date.year())) + separator + twoDigits(month) + separator + twoDigits(day);
}

int countCases(const Town& town, std::size_t district, std::size_t ageGroup = any, std::size_t month = any) {
    return static_cast<int>(std::ranges::count_if(town.cases, [=](const Case& one) {
        return one.district == district && (ageGroup == any || one.ageGroup == ageGroup) &&
               (month == any || static_cast<unsigned>(one.onset.month()) == month);
    }));
}

/// Returns the cases expected at the whole town's rate, without regard to age.
double expectedIn(const Town& town, const District& district) {
    double everyone = 0;
    for (const District& other : town.districts)
        everyone += other.people();
    return std::round(1e4 * district.people() * static_cast<double>(town.cases.size()) / everyone) / 1e4;
}

std::ofstream textFile(const char* name) {
    std::ofstream file(name);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.precision(10);
    return file;
}

void writePointsAndLines(const Town& town) {
    LayerFile("town.gpkg", wkbMultiPolygon, {{"name", OFTString}}).add(town.outline, {"Sample town"});
    LayerFile streams("streams.gpkg", wkbLineString, {{"name", OFTString}});
    for (std::size_t i = 0; i < town.streams.size(); ++i)
        streams.add(town.streams[i], {i == 0 ? "River" : "Brook " + std::to_string(i)});
    LayerFile larvae("larvae.gpkg", wkbPoint, {{"site", OFTInteger}});
    for (std::size_t i = 0; i < town.larvae.size(); ++i)
        larvae.add(town.larvae[i], {messageValue(i + 1)});
    LayerFile sites("sites.gpkg", wkbPoint, {{"name", OFTString}});
    sites.add(town.dyeWorks, {"Dye works"});
    sites.add(town.landfill, {"Landfill"});
    LayerFile controls("controls.gpkg", wkbPoint, {{"control_id", OFTInteger}});
    for (std::size_t i = 0; i < town.controls.size(); ++i)
        controls.add(town.controls[i], {messageValue(i + 1)});
}

void writeCases(const Town& town) {
    LayerFile layer("cases.gpkg", wkbPoint,
                    {{"case_id", OFTInteger},
                     {"onset", OFTDate},
                     {"age_group", OFTString},
                     {"strain", OFTString},
                     {"contacts", OFTInteger},
                     {"district", OFTString}});
    std::ofstream list = textFile("case_list.csv");
    list << "case_id,longitude,latitude,onset,strain\n";
    const OGRSpatialReference metres = spatialReference(epsg);
    const OGRSpatialReference degrees = spatialReference(4326);
    const std::unique_ptr<OGRCoordinateTransformation> toDegrees(OGRCreateCoordinateTransformation(&metres, &degrees));
    int id = 0;
    for (const Case& one : town.cases) {
        const char* strain = one.strainB ? "B" : "A";
        layer.add(one.place, {messageValue(++id), isoDate(one.onset), ageGroups[one.ageGroup], strain,
                              messageValue(one.contacts), town.districts[one.district].id});
        Point lonLat = one.place;
        toDegrees->Transform(1, &lonLat.x, &lonLat.y);
        list << id << ',' << lonLat.x << ',' << lonLat.y << ',' << isoDate(one.onset) << ',' << strain << '\n';
    }
}

void writeDistricts(const Town& town) {
    LayerFile layer("districts.shp", wkbMultiPolygon,
                    {{"id", OFTString},
                     {"name", OFTString},
                     {"population", OFTInteger},
                     {"cases", OFTInteger},
                     {"controls", OFTInteger},
                     {"expected", OFTReal},
                     {"planted", OFTInteger},
                     {"rate_2021", OFTReal},
                     {"rate_2022", OFTReal},
                     {"rate_2023", OFTReal},
                     {"rate_2024", OFTReal},
                     {"deprived", OFTReal}});
    for (std::size_t i = 0; i < town.districts.size(); ++i) {
        const District& district = town.districts[i];
        const int cases = countCases(town, i);
        const int people = district.people();
        layer.add(district.shape,
                  {district.id, district.name, messageValue(people), messageValue(cases), messageValue(people - cases),
                   messageValue(expectedIn(town, district)), messageValue(district.planted),
                   messageValue(district.earlierRates[0]), messageValue(district.earlierRates[1]),
                   messageValue(district.earlierRates[2]), messageValue(std::round(1e5 * cases / people) / 100),
                   messageValue(district.deprived)});
    }
}

void writeCountTables(const Town& town) {
    std::ofstream cases = textFile("cases_by_age.csv");
    std::ofstream people = textFile("population_by_age.csv");
    std::ofstream monthly = textFile("counts_by_month.csv");
    std::string header = "id";
    for (const char* ageGroup : ageGroups)
        header += std::string(",") + ageGroup;
    cases << header << '\n';
    people << header << '\n';
    monthly << "id,month,age_group,cases,population\n";
    for (std::size_t i = 0; i < town.districts.size(); ++i) {
        const District& district = town.districts[i];
        cases << district.id;
        people << district.id;
        for (std::size_t age = 0; age < ageGroups.size(); ++age) {
            cases << ',' << countCases(town, i, age);
            people << ',' << district.population[age];
            for (int month = 1; month <= months; ++month)
                monthly << district.id << ',' << month << ',' << ageGroups[age] << ','
                        << countCases(town, i, age, month) << ',' << district.population[age] << '\n';
        }
        cases << '\n';
        people << '\n';
    }
}

void writeEcheScanFiles(const Town& town) {
    std::ofstream neighbours = textFile("echescan_neighbours.txt");
    std::ofstream values = textFile("echescan_values.txt");
    std::ofstream counts = textFile("echescan_cases.txt");
    for (std::size_t i = 0; i < town.districts.size(); ++i) {
        neighbours << town.districts[i].name;
        for (const std::uint32_t other : town.neighbours.neighbours(i))
            neighbours << '\t' << other + 1;
        neighbours << '\n';
        const double expected = expectedIn(town, town.districts[i]);
        values << countCases(town, i) / expected << '\n';
        counts << countCases(town, i) << '\t' << expected << '\n';
    }
}

void writeSaTScanFiles(const Town& town) {
    textFile("outbreak.prm")
        << "[Input]\nCaseFile=outbreak.cas\nPopulationFile=outbreak.pop\nCoordinatesFile=outbreak.geo\n"
           "CoordinatesType=0\nPrecisionCaseTimes=3\nStartDate=2024/1/1\nEndDate=2024/6/30\n\n"
           "[Analysis]\nAnalysisType=3\nTimeAggregationUnits=3\nTimeAggregationLength=7\n\n"
           "[Output]\nResultsFile=outbreak.txt\n\n[System]\nVersion=10.3.2\n";
    std::ofstream cases = textFile("outbreak.cas");
    std::ofstream people = textFile("outbreak.pop");
    std::ofstream places = textFile("outbreak.geo");
    for (const Case& one : town.cases)
        cases << town.districts[one.district].id << " 1 " << isoDate(one.onset, '/') << ' ' << one.ageGroup + 1 << '\n';
    for (const District& district : town.districts) {
        places << district.id << ' ' << district.centre.x << ' ' << district.centre.y << '\n';
        for (std::size_t age = 0; age < ageGroups.size(); ++age)
            people << district.id << " 2024 " << district.population[age] << ' ' << age + 1 << '\n';
    }
}

} // namespace
} // namespace clusterscope::sample

int main(int argumentCount, char** arguments) try {
    using namespace clusterscope::sample;
    if (argumentCount != 2)
        throw std::runtime_error("Usage: make_sample FOLDER");
    std::filesystem::create_directories(arguments[1]);
    std::filesystem::current_path(arguments[1]);
    GDALAllRegister();

    const Town town = inventTown();
    for (const auto write : {writePointsAndLines, writeDistricts, writeCountTables, writeEcheScanFiles,
                             writeSaTScanFiles, writeSurface, writePopulation, writeCases})
        write(town);
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
