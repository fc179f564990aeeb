#pragma once

#include "methods/shared/geometry/region.h"
#include "methods/shared/graphs/graph.h"

#include <array>
#include <chrono>
#include <numeric>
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
    /// Blocks of flats, near which most of its people live.
    std::vector<Point> blocks;
    /// Whether it is part of the planted cluster, which winds along the river and has its excess in May and June.
    bool planted = false;
    /// Per thousand, in three earlier years without an outbreak.
    std::array<double, 3> earlierRates{};
    /// The percentage of its households that are poor. It is higher along the river, and has no effect on the risk.
    double deprived = 0;

    int people() const { return std::accumulate(population.begin(), population.end(), 0); }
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
    /// The homes of residents taken at random.
    std::vector<Point> controls;
    /// Mosquito breeding sites, in clusters drawn out along the streams.
    std::vector<Point> larvae;
    /// Two places that residents worry about. The first is in the planted cluster.
    Point dyeWorks;
    Point landfill;
};

/// The home of one of the district's people. `region` is its shape.
Point randomHome(const District& district, const Region& region, Random& random);

/// The same town every time.
Town inventTown();

} // namespace clusterscope::sample
