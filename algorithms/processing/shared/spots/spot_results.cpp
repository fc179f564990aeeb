#include "processing/shared/spots/spot_results.h"

#include "processing/shared/areas/area_maps.h"
#include "processing/shared/points/point_maps.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {

void declareSpotTest(ParameterSchema& schema) {
    schema.simulation(9999).help(
        tr("Shuffles for each area. A large map needs many: the correction asks for very small p-values. With 0 the "
           "p-values are normal, as in ArcGIS, and far too small on skewed data."));
    schema.choice("CORRECTION", tr("Allow for the many tests by"), {tr("False discovery rate"), tr("Nothing")})
        .advanced()
        .help(tr("Without a correction, about one area in twenty is a spot by chance alone."));
}

void doubtSpotTest(const Run& run, std::span<const LocalStatistic> statistics) {
    const Simulation simulation = run.simulation();
    const auto tested = static_cast<double>(std::ranges::count_if(statistics, &LocalStatistic::isTested));
    if (simulation.count == 0)
        run.log().doubt("Without simulations the p-values are normal ones. On skewed values they find spots in nearly "
                        "every shuffled map: use 9,999 simulations.");
    if (run.choice<SpotCorrection>("CORRECTION") == SpotCorrection::None)
        return run.log().doubt("The many tests were not allowed for, so chance alone makes up to about ",
                               numberText(std::round(tested * simulation.alpha)), " of the spots.");
    const double least = 2.0 / (simulation.count + 1);
    const auto atLeast = static_cast<double>(std::ranges::count_if(statistics, [&](const LocalStatistic& one) {
        return one.pValue <= least * 1.001 && one.qValue > simulation.alpha;
    }));
    // Chance alone beats every shuffle in `least` of the tests.
    if (simulation.count > 0 && atLeast >= std::max(1.0, 2 * least * tested))
        run.log().doubt(countText(atLeast, "test has", "tests have"), " the least p-value that ",
                        countText(simulation.count, "simulation"),
                        " can give, which is not small enough after the correction. Use ",
                        numberText(std::pow(10, std::ceil(std::log10(2 * tested / atLeast / simulation.alpha))) - 1),
                        " to see whether that is a spot.");
}

QString spotTestText(const Run& run, const SpotStudy& study) {
    const double alpha = run.simulation().alpha;
    return tr("A hot spot is a place where %1 are high in it and its neighbours together, against the same numbers "
              "shuffled over the map; a cold spot is the reverse. ")
               .arg(study.kind == SpotStudy::Kind::Field   ? tr("the values")
                    : study.kind == SpotStudy::Kind::Rates ? tr("the rates, weighed by how many people they rest on,")
                                                           : tr("the counts")) +
           (run.choice<SpotCorrection>("CORRECTION") == SpotCorrection::None
                ? tr("Each is tested alone, at %1.")
                : tr("At most about %1 of the spots should be false."))
               .arg(percentText(alpha));
}

double leastQOf(std::span<const LocalStatistic> statistics) {
    double least = 1;
    for (const LocalStatistic& one : statistics)
        least = std::fmin(least, one.qValue);
    return least;
}

void addScatterColumns(Table& table, std::span<const LocalStatistic> statistics) {
    const std::array names{quadrantClass(allQuadrants[0]).value, quadrantClass(allQuadrants[1]).value,
                           quadrantClass(allQuadrants[2]).value, quadrantClass(allQuadrants[3]).value};
    table.add("std_value", statistics, &LocalStatistic::score)
        .add("std_lag", statistics, &LocalStatistic::lag)
        .add("quadrant", statistics, [&](const LocalStatistic& one) {
            return std::isnan(one.lag) ? QString() : names[static_cast<int>(one.quadrant())];
        });
}

void addSpotColumns(Table& table, std::span<const LocalStatistic> statistics, SpotCorrection correction) {
    table.add("gi_z", statistics, &LocalStatistic::giZ)
        .add("p_value", statistics, &LocalStatistic::pValue)
        .add("q_value", statistics, &LocalStatistic::qValue)
        .add("bin", statistics,
             [&](const LocalStatistic& one) { return one.isTested() ? one.bin(correction) : nullInteger; });
}

SpotMap SpotMap::ofBins(std::span<const LocalStatistic> statistics, SpotCorrection correction) {
    SpotMap map;
    for (int bin = 3; bin >= -3; --bin)
        map.classes.push_back(binClass(bin));
    for (const LocalStatistic& one : statistics)
        map.classOf.push_back(one.isTested() ? 3 - one.bin(correction) : map.classes.size());
    return map;
}

SpotMap SpotMap::ofQuadrants(std::span<const LocalStatistic> statistics,
                             const std::function<bool(const LocalStatistic&)>& isMarked) {
    SpotMap map;
    for (const Quadrant quadrant : allQuadrants)
        map.classes.push_back(isMarked ? quadrantClass(quadrant) : untestedQuadrantClass(quadrant));
    if (isMarked)
        map.classes.push_back(plainSpotClass());
    for (const LocalStatistic& one : statistics)
        map.classOf.push_back(std::isnan(one.lag)          ? map.classes.size()
                              : !isMarked || isMarked(one) ? static_cast<std::size_t>(one.quadrant())
                                                           : allQuadrants.size());
    return map;
}

VectorStyle SpotMap::style(const QString& field, bool isGrid) const {
    std::vector<StyleCategory> categories;
    categories.reserve(classes.size() + 1);
    for (const SpotClass& one : classes)
        categories.push_back({one.value, one.label,
                              palette::faded(one.colour, isGrid && one.colour == plainSpotClass().colour ? 0.3 : 1)});
    if (count(classes.size()) > 0)
        categories.push_back({{}, untestedSpotClass().label, untestedSpotClass().colour});
    return categoryStyle(field, std::move(categories));
}

Chart SpotMap::chart(const SpotStudy& study, const QString& title, int width, std::size_t first) const {
    std::vector<SpotClass> all = classes;
    all.push_back(untestedSpotClass());
    // Dots have no outline, so the plain ones would not show on white.
    for (SpotClass& one : all)
        if (!study.places.arePolygons && one.colour == plainSpotClass().colour)
            std::tie(one.colour, all.back().colour) = std::pair(palette::silver, palette::grey);
    const auto shown = std::span(classOf).subspan(first, study.rows.size());
    const bool hidesCells = study.isGrid() && study.privacy.hides();
    const auto mayDraw =
        (hidesCells ? study.privacy : PlacePrivacy())
            .mayDraw(hidesCells ? std::sqrt(areaOf(study.places.plane.inWorking(study.places.polygonsOfRow(0)))) : 0);
    const auto colourOf = [&](std::size_t area) {
        return mayDraw(study.places.centres[study.rows[area]]) ? all[shown[area]].colour : QColor();
    };
    MapPicture picture = AreaMaps(study.places, study.rows, study.privacy).of(title, colourOf, width);
    for (std::size_t index = 0; index < all.size(); ++index)
        if (std::ranges::count(shown, index) > 0)
            picture.legend({all[index].label, all[index].colour, Swatch::Fill});
    if (hidesCells)
        explainBlanks(picture, study.privacy);
    return picture.chart();
}

bool canBeMapped(const SpotStudy& study) {
    return std::ranges::any_of(study.places.centres, isFinite);
}

QString placeName(const SpotStudy& study, std::size_t area) {
    const bool isCell = study.isGrid();
    const Point centre = canBeMapped(study) ? study.places.centres[study.rows[area]] : Point{nullNumber, nullNumber};
    if (!isCell && (std::ranges::count(study.names, study.names[area]) == 1 || !isFinite(centre)))
        return study.names[area];
    return (isCell ? tr("the cell") : study.names[area]) + ' ' +
           study.privacy.whereIn(boundsOf(study.places.centres), centre);
}

} // namespace clusterscope
