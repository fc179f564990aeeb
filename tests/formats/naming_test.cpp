#include "io/formats/values/area_names.h"
#include "io/wording/cluster_label.h"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

namespace clusterscope::test {
namespace {

TEST(AreaNames, ComeFromTheColumnThatTellsTheAreasApart) {
    const std::map<QString, std::vector<QString>> columns{{"NAME_1", {"North", "North", "North", "South"}},
                                                          {"NAME_2", {"Ash", "Elm", "Fir", "Oak"}},
                                                          {"county", {"Ash", "Elm", "Fir", "Oak"}},
                                                          {"sheet", {"A1", "A2", "B1", "B2"}},
                                                          {"FIPS", {"01", "02", "03", "04"}}};
    const auto among = [&](const QStringList& names, bool orCode) {
        return likeliestNameColumn(
                   names, [&](const QString& name) { return columns.at(name); }, orCode)
            .toStdString();
    };
    EXPECT_EQ(among({"FIPS", "county", "NAME_1", "NAME_2"}, true), "NAME_2");
    EXPECT_EQ(among({"FIPS", "sheet", "NAME_1", "county"}, true), "county");
    EXPECT_EQ(among({"sheet", "FIPS"}, true), "FIPS");
    EXPECT_EQ(among({"sheet", "FIPS"}, false), "");
}

TEST(ClusterLabel, IsAsShortAsItsTimeAllows) {
    EXPECT_EQ(clusterLabel(2.41, 0.001, daysLabel({2024, 5, 1}, {2024, 6, 30})).toStdString(),
              "2.4×, p = 0.001, May–Jun 2024");
    EXPECT_EQ(clusterLabel(1.04, std::nan("")).toStdString(), "1.04×");
    EXPECT_EQ(daysLabel({1985, 1, 1}, {1989, 12, 31}).toStdString(), "1985–1989");
    EXPECT_EQ(daysLabel({1985, 1, 1}, {1985, 12, 31}).toStdString(), "1985");
    EXPECT_EQ(daysLabel({2023, 12, 30}, {2024, 1, 2}).toStdString(), "30 Dec 2023–2 Jan 2024");
}

} // namespace
} // namespace clusterscope::test
