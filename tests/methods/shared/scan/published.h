#pragma once

#include "methods/neighbours/neighbours.h"
#include "tests/methods/shared/scan/maps.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

/// The public data on which the scans are compared with published results and with other software.
namespace clusterscope::test {

using ScanReference = PublicData;

struct Published {
    std::size_t cells;
    double cases;
    double statistic;
};

inline void expectClusters(const ScanResult& result, const std::vector<Published>& published, double tolerance = 5e-7) {
    ASSERT_GE(result.clusters.size(), published.size());
    for (std::size_t index = 0; index < published.size(); ++index) {
        SCOPED_TRACE(published[index].statistic);
        EXPECT_EQ(result.clusters[index].cells.size(), published[index].cells);
        EXPECT_EQ(result.clusters[index].cases, published[index].cases);
        EXPECT_NEAR(result.clusters[index].statistic, published[index].statistic, tolerance);
    }
}

inline std::vector<Point> pointsIn(const Dataset& data, const std::string& x, const std::string& y) {
    std::vector<Point> points;
    for (std::size_t row = 0; row < data.numbers.at(x).size(); ++row)
        points.push_back({data.numbers.at(x)[row], data.numbers.at(y)[row]});
    return points;
}

inline ScanMap countiesIn(const Dataset& data, const std::string& cases, const std::string& population) {
    const std::vector<double>& people = data.numbers.at(population);
    return {{people.size(), 1, data.numbers.at(cases), people, people}, {}, contiguousAreas(data.polygons)};
}

/// The peers were given the centres of the counties' bounding boxes as planar coordinates.
inline ScanMap northCarolina() {
    const Dataset data = readDataset(dataPath("nc_sids.gpkg"));
    ScanMap map = countiesIn(data, "SID74", "BIR74");
    for (const MultiPolygon& county : data.polygons)
        map.places.points.push_back(boundsOf(county).centre());
    return map;
}

inline std::size_t indexIn(const std::vector<std::string>& names, const std::string& name) {
    return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
}

/// Lung cancer in 32 counties and 6 periods, standardised by age and sex. Bernalillo is the first county.
inline ScanMap newMexico() {
    const Dataset counties = readDataset(dataPath("nm_counties.gpkg"));
    const Dataset table = readDataset(dataPath("nm_lung.csv"));
    ScanMap map{{32, 6}, {pointsIn(counties, "x_km", "y_km")}, contiguousAreas(counties.polygons)};
    map.counts.cases = map.counts.population = map.counts.expected = std::vector<double>(192);
    const auto number = [&](const char* column, std::size_t row) { return std::stod(table.texts.at(column)[row]); };
    const auto stratum = [&](std::size_t row) { return table.texts.at("age_group")[row] + table.texts.at("sex")[row]; };
    const std::vector<std::string>& names = table.texts.at("county");
    std::map<std::string, double> cases;
    std::map<std::string, double> people;
    for (std::size_t row = 0; row < names.size(); ++row) {
        cases[stratum(row)] += number("cases", row);
        people[stratum(row)] += number("population", row);
    }
    for (std::size_t row = 0; row < names.size(); ++row) {
        const std::size_t cell = map.counts.cell(indexIn(counties.texts.at("county"), names[row]),
                                                 static_cast<std::size_t>(number("period", row)) - 1);
        map.counts.cases[cell] += number("cases", row);
        map.counts.population[cell] += number("population", row);
        map.counts.expected[cell] += number("population", row) * cases[stratum(row)] / people[stratum(row)];
    }
    return map;
}

} // namespace clusterscope::test
