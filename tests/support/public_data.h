#pragma once

#include "methods/shared/population/population.h"

#include <gtest/gtest.h>

#include <map>
#include <string>

namespace clusterscope::test {

/// The path of a file of the public test data: in CLUSTERSCOPE_TEST_DATA, or else in ../shared/data.
std::string dataPath(const std::string& file);

/// The base of tests on that data. They skip where it is absent, but fail when CI=true.
class PublicData : public testing::Test {
protected:
    void SetUp() override;
};

/// A vector file or CSV as it is stored, read by GDAL.
struct Dataset {
    /// An entry for each feature, in the vector that suits its geometry; lines have one for each part.
    std::vector<Point> points;
    std::vector<Line> lines;
    std::vector<MultiPolygon> polygons;
    std::map<std::string, std::vector<std::string>> texts;
    /// NaN for NULL.
    std::map<std::string, std::vector<double>> numbers;
};

/// `where` is an SQL condition on the fields.
Dataset readDataset(const std::string& path, const std::string& where = {});

/// A north-up raster of square cells, as people per cell.
Population readPopulationCells(const std::string& path, const Region& area);

} // namespace clusterscope::test
