#pragma once

#include "methods/shared/counts/exact_ratio.h"
#include "methods/shared/indexes/shape_distance.h"
#include "methods/shared/population/population.h"
#include "methods/shared/simulation/simulation.h"

/// Whether there is an excess of cases near sites that were named beforehand: a score test of a risk that falls as
/// exp(-d / distance) with the distance d from the site (Waller et al. 1992; Tango 1995).
///
///     const Sites sites({{.points = {factory}}});
///     const FocusedMap map = countedAreas(centroids, cases, expected);
///     const FocusedTest test = focusedTest(map, unevenAreas(map), sites, {2000, 5000}, {});
///     const double pValue = test.pRobust;
namespace clusterscope {

/// The sites. With several there is one more, the last, which stands for the nearest of any.
class Sites {
public:
    /// There is at least one shape, and none is empty.
    explicit Sites(std::vector<MixedShape> shapes);

    std::size_t size() const { return mShapes.size(); }
    /// How many there are without the one that stands for all.
    std::size_t ownCount() const { return std::max<std::size_t>(size() - 1, 1); }
    const MixedShape& shape(std::size_t site) const { return mShapes[site]; }
    double distance(std::size_t site, Point place) const { return mDistances[site].from(place); }
    double distanceToNearest(Point place) const { return mDistances.back().from(place); }
    /// The ground of a site's ring for each of some ascending distances.
    std::vector<MultiPolygon> groundOfRings(std::size_t site, std::span<const double> bands) const;

private:
    std::vector<MixedShape> mShapes;
    std::vector<ShapeDistance> mDistances;
};

/// The corners of the convex hull of one or more places.
std::vector<Point> hullVertices(std::span<const Point> places);
/// How far a shape lies outside the convex hull of some places; 0 if it reaches into it.
double gapToHull(const MixedShape& shape, std::span<const Point> places);

/// Cases and what they are compared with, place by place, and how chance would deal the cases out.
struct FocusedMap {
    std::vector<Point> places;
    std::vector<double> cases;
    /// They add up to the cases.
    std::vector<double> expected;
    /// It is empty without controls.
    std::vector<double> controls;
    /// Fills in the cases of a replicate.
    std::function<void(Random&, std::span<std::int32_t>)> draw;
};

/// Counts by area, which chance shares out in proportion to the expected ones. With `controls`, it picks the cases from
/// among the cases and controls instead.
FocusedMap countedAreas(std::vector<Point> centres, std::vector<double> cases, std::vector<double> expected,
                        std::vector<double> controls = {});
/// The same areas for the robust test, in which their risks differ as much as those of neighbours do.
FocusedMap unevenAreas(const FocusedMap& areas);

/// Cases at their own places, which chance deals out among the people.
FocusedMap casesAmongPeople(std::span<const Point> cases, const Population& people, const Sites& sites,
                            const Progress& progress = {});
/// The same for the robust test, which sees only which of the population's pieces holds a case, and lets the risk
/// differ from district to district.
FocusedMap casesInUnevenZones(std::span<const Point> cases, const Population& people, const Region& area,
                              const Progress& progress = {});

/// Cases and controls, whose labels chance shuffles. `strata` is empty, or has the stratum of each case and then of
/// each control, numbered from 0.
FocusedMap casesAmongControls(std::span<const Point> cases, std::span<const Point> controls,
                              std::span<const std::uint32_t> strata = {});

/// Up to four round distances, chosen without a look at the cases. The first is the least that holds three places, and
/// 1% of the people or `enough` of them for each site. Each next one holds more, and at most a quarter of them all.
/// None is under `finest`, which is how finely the people are known.
std::vector<double> usualBands(std::span<const Point> places, std::span<const double> people, double enough,
                               const Sites& sites, double finest = 0, const Progress& progress = {});

struct RingCounts {
    double cases = 0;
    double expected = 0;
    double controls = 0;
    /// It is NaN where nobody lives.
    RiskEstimate ratio;
};

/// The ground beyond one distance from a site, up to and with the next. The first ring of a site begins at the site.
struct FocusRing {
    std::size_t site = 0;
    double innerDistance = 0;
    double distance = 0;
    /// Those of the ring alone, and with the rings inside it.
    RingCounts own;
    RingCounts within;
    /// With g = exp(-d / distance): sum g (c - e) / sqrt(sum g² e - (sum g e)² / sum e). NaN if all are equally far.
    double z = std::numeric_limits<double>::quiet_NaN();
    /// These allow for all the rings that were tried. They are NaN without that test.
    double pValue = std::numeric_limits<double>::quiet_NaN();
    double pRobust = std::numeric_limits<double>::quiet_NaN();
    /// The z of the test that decides: the robust one, if there is one.
    double strength = std::numeric_limits<double>::quiet_NaN();
    /// The least risk within the distance, over that beyond it, which that test would find about 4 times in 5. It is
    /// infinite if it would find none, and NaN without simulations.
    double detectable = std::numeric_limits<double>::quiet_NaN();

    double decidingP() const { return std::isnan(pRobust) ? pValue : pRobust; }
};

struct FocusedTest {
    /// For each site, its rings from the least.
    std::vector<FocusRing> rings;
    /// Each ranks the largest z of all the rings among those of the replicates.
    double pValue = std::numeric_limits<double>::quiet_NaN();
    double pRobust = std::numeric_limits<double>::quiet_NaN();

    double decidingP() const { return std::isnan(pRobust) ? pValue : pRobust; }
};

/// The bands are positive and ascending. The intervals leave out `simulation.alpha`.
FocusedTest focusedTest(const FocusedMap& map, const std::optional<FocusedMap>& robust, const Sites& sites,
                        const std::vector<double>& bands, const Simulation& simulation, const Progress& progress = {});

} // namespace clusterscope
