#pragma once

#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"

#include <array>
#include <chrono>
#include <string>

/// The sample: half a year of an outbreak in a made-up town. Nothing in it is real.
namespace clusterscope::sample {

/// UTM zone 26N. The town lies in the open Atlantic, where it can be taken for no real place.
inline constexpr int epsg = 32626;
inline constexpr std::array ageGroups{"age_0_14", "age_15_39", "age_40_64", "age_65_up"};
inline constexpr int months = 6;

struct District {
    std::string id;
    std::string name;
    MultiPolygon shape;
    Point centre;
    std::array<int, ageGroups.size()> population{};
    /// Whether it is part of the planted cluster, which winds along the river and has its excess in May and June.
    bool planted = false;
    /// Per thousand, in three earlier years without an outbreak.
    std::array<double, 3> earlierRates{};
};

struct Case {
    Point place;
    std::size_t district;
    std::size_t ageGroup;
    std::chrono::year_month_day onset;
    /// The outbreak is of strain B, which is rare otherwise.
    bool strainB;
    int contacts;
};

struct Town {
    MultiPolygon outline;
    /// The river, then its tributaries.
    std::vector<Line> streams;
    std::vector<District> districts;
    Graph neighbours;
    std::vector<Case> cases;
    /// Mosquito breeding sites, in clusters drawn out along the streams.
    std::vector<Point> larvae;
};

/// The same town every time.
Town inventTown();

} // namespace clusterscope::sample
