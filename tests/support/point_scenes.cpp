#include "tests/support/point_scenes.h"

#include "methods/shared/population/spread_people.h"

#include <numbers>

namespace clusterscope::test {
namespace {

constexpr Box sceneBox{0, 0, 20'000, 20'000};
constexpr double sceneCell = 200;
constexpr std::size_t sceneCases = 400;

std::vector<double> settledPeople(std::span<const Point> centres) {
    Random random(0);
    std::vector<double> people(centres.size(), 2);
    const auto settle = [&](double count, double sigma, Point middle) {
        for (std::size_t cell = 0; cell < centres.size(); ++cell)
            people[cell] += count * sceneCell * sceneCell / (2 * std::numbers::pi * sigma * sigma) *
                            std::exp(-squaredDistance(centres[cell], middle) / (2 * sigma * sigma));
    };
    settle(160'000, 1800, {7000, 12'000});
    for (int town = 0; town < 4; ++town)
        settle(20'000, 600, {random.uniform(2000, 18'000), random.uniform(2000, 18'000)});
    for (int village = 0; village < 30; ++village)
        settle(1300, 200, {random.uniform(500, 19'500), random.uniform(500, 19'500)});
    for (double& count : people)
        count *= std::exp(0.4 * random.normal());
    return people;
}

std::vector<double> risksOfCells(std::string_view scene, std::span<const Point> centres, Random& random) {
    std::vector<double> ofDistrict(100);
    for (double& risk : ofDistrict)
        risk = std::exp(0.2 * random.normal());
    std::vector<double> risks;
    for (const Point centre : centres) {
        const auto district = static_cast<std::size_t>(10 * std::floor(centre.y / 2000) + centre.x / 2000);
        risks.push_back(scene == "modelled"    ? std::exp(0.5 * random.normal())
                        : scene == "districts" ? ofDistrict[district]
                        : scene == "coverage"  ? static_cast<double>(centre.x < 15'000)
                        : scene.ends_with("disc") && distance(centre, {9000, 13'000}) <= 1000
                            ? (scene == "strong disc" ? 4 : 2.5)
                            : 1);
    }
    return risks;
}

Point recorded(std::string_view scene, std::size_t index, Point place, Random& random) {
    if (scene == "default address" && index < 12)
        return {7350, 11'650};
    if (scene == "centroids" || (scene == "a tenth centroids" && index < sceneCases / 10)) {
        // The centroids are off the middle, each its own way, so that they make no lattice.
        const Point corner{std::floor(place.x / 2000) * 2000, std::floor(place.y / 2000) * 2000};
        return corner +
               Point{1000 + 150 * std::sin(corner.y + 2 * corner.x), 1000 + 150 * std::cos(corner.x + 3 * corner.y)};
    }
    if (scene.starts_with("rounded"))
        return {std::round(place.x / 790) * 790 + 10, std::round(place.y / 1110) * 1110 + 10};
    if (scene == "masked") {
        const double angle = random.uniform(0, 2 * std::numbers::pi);
        return place + Point{std::cos(angle), std::sin(angle)} * random.uniform(100, 500);
    }
    return place;
}

} // namespace

PointScenes::PointScenes()
    : mArea({polygonOf(sceneBox)}),
      mPeople(populationOnGrid({{0, 0}, {sceneCell, sceneCell}, {100, 100}}, mArea, settledPeople)) {}

PointScenes::Cases PointScenes::cases(std::string_view scene, Random& random) const {
    std::vector<double> weights = risksOfCells(scene, mPeople.centres(), random);
    std::ranges::transform(weights, mPeople.people(), weights.begin(), std::multiplies());
    AliasTables tables;
    const AliasTables::Table cells = tables.add(weights);
    Cases cases;
    while (cases.places.size() < sceneCases) {
        const std::size_t index = cases.places.size();
        const Point home = mPeople.centres()[tables.draw(cells, random)] +
                           Point{random.uniform(-0.5, 0.5), random.uniform(-0.5, 0.5)} * sceneCell;
        const Point place = recorded(scene, index, home, random);
        const double day = random.below(355);
        const std::int64_t others = scene.ends_with("households")         ? random.poisson(0.25)
                                    : scene == "one family" && index < 1  ? 4
                                    : scene == "duplicates" && index < 24 ? 1
                                                                          : 0;
        for (std::int64_t member = 0; member <= others; ++member) {
            cases.places.push_back({std::clamp(place.x, 1.0, 19'999.0), std::clamp(place.y, 1.0, 19'999.0)});
            cases.days.push_back(day + (member > 0 && scene != "duplicates" ? random.below(11) : 0));
        }
    }
    return cases;
}

} // namespace clusterscope::test
