#include "tests/support/site_scenes.h"

#include "methods/shared/population/geocoding.h"
#include "methods/shared/sorting/items_at.h"
#include "tests/support/chance_scenes.h"
#include "tests/support/point_scenes.h"

namespace clusterscope::test {
namespace {

FocusedAlarms focusedAlarmsIn(int maps, const std::function<FocusedTest(Random&, const Simulation&)>& trial) {
    FocusedAlarms alarms;
    for (const auto& [classical, robust] : simulate({.count = maps, .seed = 29}, {}, [&](Random& random) {
             const Simulation simulation{.count = 199, .seed = random()};
             const FocusedTest test = trial(random, simulation);
             return std::pair(test.pValue, test.pRobust);
         })) {
        alarms.classical += classical <= 0.05 ? 1 : 0;
        alarms.robust += robust <= 0.05 ? 1 : 0;
    }
    return alarms;
}

} // namespace

FocusedAlarms alarmsNearSites(const DistrictScene& scene, int maps) {
    const Districts districts(scene.meanExpected);
    const std::vector<Point>& centres = districts.places().points;
    return focusedAlarmsIn(maps, [&](Random& random, const Simulation& simulation) {
        const std::vector<std::uint32_t> nine = districts.anyNine(random);
        std::vector<MixedShape> shapes;
        for (std::uint32_t area = nine.front(); shapes.size() < scene.sites; area = random.below(144))
            shapes.push_back({.points = {centres[area] + Point{random.uniform(-900, 900), random.uniform(-900, 900)}}});
        const Sites sites(std::move(shapes));
        const AreaCounts counts = districts.counts(random, scene.deviation, false, nine, scene.risk);
        const FocusedMap map = countedAreas(centres, counts.cases, counts.expected);
        return focusedTest(map, unevenAreas(map), sites, usualBands(centres, counts.expected, 3, sites), simulation);
    });
}

FocusedAlarms alarmsNearSites(std::string_view pointScene, int maps, std::size_t controls) {
    const PointScenes scenes;
    const Population& people = scenes.people();
    const auto residents = [&](std::size_t count, Random& random) {
        return people.asNull().draw(count, random, {}).points;
    };
    return focusedAlarmsIn(maps, [&](Random& random, const Simulation& simulation) {
        const std::vector<Point> cases = scenes.cases(pointScene, random).places;
        const Sites sites(
            {{.points = pointScene.ends_with("disc") ? std::vector<Point>{{9000, 13'000}} : residents(1, random)}});
        if (controls > 0) {
            const std::vector<Point> others = residents(controls, random);
            const Population everyone = Population::ofLabelled(cases, others, scenes.area());
            const std::vector<Point> counted =
                itemsAt(cases, geocodingOf(cases, &everyone, scenes.area(), true).counted(cases));
            const FocusedMap map = casesAmongControls(cases, others);
            return focusedTest(map, casesAmongControls(counted, others), sites,
                               usualBands(map.places, std::vector<double>(map.places.size(), 1), 50, sites),
                               simulation);
        }
        const Geocoding geocoding = geocodingOf(cases, &people, scenes.area(), true);
        const FocusedMap map = casesAmongPeople(cases, people, sites);
        const FocusedMap robust =
            casesInUnevenZones(itemsAt(cases, geocoding.counted(cases)),
                               geocoding.population ? *geocoding.population : people, scenes.area());
        const double enough = 2000 * static_cast<double>(cases.size()) / people.total();
        return focusedTest(map, robust, sites, usualBands(map.places, map.expected, enough, sites), simulation);
    });
}

} // namespace clusterscope::test
