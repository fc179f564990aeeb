#include "processing/shared/spots/spot_results.h"

#include "methods/shared/sorting/items_at.h"
#include "processing/shared/algorithm/references.h"
#include "processing/shared/areas/area_maps.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/points/point_maps.h"
#include "ui/report/brevity.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {

void doubtSpotTest(const Run& run, const SpotInputs& inputs, std::span<const LocalStatistic> statistics) {
    const Simulation simulation = inputs.simulation.read(run);
    const auto tested = static_cast<double>(std::ranges::count_if(statistics, &LocalStatistic::isTested));
    if (simulation.count == 0)
        run.log().doubt(tr("Without simulations the p-values are normal ones. On skewed values they find spots in "
                           "nearly every shuffled map: use 9,999 simulations."));
    if (run[inputs.correction] == SpotCorrection::None)
        return run.log().doubt(
            tr("The many tests were not allowed for, so chance alone makes up to about %1 of the spots.",
               numberText(std::round(tested * simulation.alpha))));
    const double least = 2.0 / (simulation.count + 1);
    const auto atLeast = static_cast<double>(std::ranges::count_if(statistics, [&](const LocalStatistic& one) {
        return one.pValue <= least * 1.001 && one.qValue > simulation.alpha;
    }));
    // Chance alone beats every shuffle in `least` of the tests.
    if (simulation.count > 0 && atLeast >= std::max(1.0, 2 * least * tested))
        run.log().doubt(
            trn("%n test has the least p-value that %1 can give, which is not small enough after the correction. Use "
                "%2 to see whether that is a spot.",
                "%n tests have the least p-value that %1 can give, which is not small enough after the correction. Use "
                "%2 to see whether that is a spot.",
                atLeast, trn("%n simulation", "%n simulations", simulation.count),
                numberText(std::pow(10, std::ceil(std::log10(2 * tested / atLeast / simulation.alpha))) - 1)));
}

QString spotTestText(const Run& run, const SpotInputs& inputs, const SpotStudy& study) {
    const QString alpha = percentText(inputs.simulation.read(run).alpha);
    QString meaning;
    if (study.kind == SpotStudy::Kind::Field)
        meaning = tr("A hot spot is a place where the values are high in it and its neighbours together, against the "
                     "same numbers shuffled over the map; a cold spot is the reverse.");
    else if (study.kind == SpotStudy::Kind::Rates)
        meaning =
            tr("A hot spot is a place where the rates, weighed by how many people they rest on, are high in it and its "
               "neighbours together, against the same numbers shuffled over the map; a cold spot is the reverse.");
    else
        meaning = tr("A hot spot is a place where the counts are high in it and its neighbours together, against the "
                     "same numbers shuffled over the map; a cold spot is the reverse.");
    return meaning + ' ' +
           (run[inputs.correction] == SpotCorrection::None
                ? tr("Each is tested alone, at %1.", alpha)
                : tr("At most about %1 of the spots should be false.", alpha));
}

void describeSpotStudy(Report& report, const Run& run, const SpotInputs& inputs, const SpotStudy& study) {
    report.method(study.dataMethod).method(neighboursMethod(run, inputs.neighbours, study.places));
    if (study.kind == SpotStudy::Kind::Rates)
        report.method(
            tr("The rates were standardised by empirical Bayes, so that those of small areas did not dominate (%1).",
               cite(report, Work::Assuncao1999)));
}

void describeLocalTests(Report& report, const Run& run, const SpotInputs& inputs) {
    const Simulation simulation = inputs.simulation.read(run);
    report
        .method(simulation.count > 0 ? tr("Each p-value was two-sided, by conditional permutation.")
                                     : tr("Each p-value was two-sided, by the normal approximation."))
        .method(simulationsMethod(simulation))
        .method(run[inputs.correction] == SpotCorrection::None
                    ? tr("There was no correction for multiple testing.")
                    : tr("The false discovery rate was controlled at %1 (%2).", percentText(simulation.alpha),
                         cite(report, Work::Benjamini1995)));
}

QString hotSpotsText(std::size_t count) {
    return count == 0 ? tr("no hot spot") : trn("%n hot spot", "%n hot spots", count);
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

VectorStyle SpotMap::style(const QString& field, const SpotStudy& study) const {
    std::vector<StyleCategory> categories;
    categories.reserve(classes.size() + 1);
    for (const SpotClass& one : classes) {
        const bool isPlain = one.colour == plainSpotClass().colour;
        if (study.isOfLines())
            categories.push_back({one.value, one.label, isPlain ? palette::grey : one.colour, isPlain ? 0.2 : 0.9});
        else
            categories.push_back(
                {one.value, one.label, palette::faded(one.colour, study.isGrid() && isPlain ? 0.3 : 1)});
    }
    if (count(classes.size()) > 0)
        categories.push_back({{}, untestedSpotClass().label, untestedSpotClass().colour});
    return categoryStyle(field, std::move(categories));
}

Chart SpotMap::chart(const SpotStudy& study, const QString& title, int width, std::size_t first,
                     std::span<const std::uint32_t> notable) const {
    std::vector<SpotClass> all = classes;
    all.push_back(untestedSpotClass());
    // Dots and lines have no outline, so the plain ones would not show on white.
    for (SpotClass& one : all)
        if (!study.places.arePolygons && one.colour == plainSpotClass().colour)
            std::tie(one.colour, all.back().colour) = study.isOfLines() ? std::pair(palette::grey, palette::silver)
                                                                        : std::pair(palette::silver, palette::grey);
    const auto shown = std::span(classOf).subspan(first, study.rows.size());
    const bool hidesCells = study.isGrid() && study.privacy.hides();
    const auto mayDraw =
        (hidesCells ? study.privacy : PlacePrivacy())
            .mayDraw(hidesCells ? std::sqrt(areaOf(study.places.plane.inWorking(study.places.polygonsOfRow(0)))) : 0);
    const auto colourOf = [&](std::size_t area) {
        return mayDraw(study.places.centres[study.rows[area]]) ? all[shown[area]].colour : QColor();
    };
    const AreaMaps maps(study.places, study.rows, study.privacy,
                        study.areNamed ? std::span(study.names) : std::span<const QString>());
    MapPicture picture = maps.of(title, colourOf, width);
    maps.name(picture, notable);
    for (std::size_t index = 0; index < all.size(); ++index)
        if (std::ranges::count(shown, index) > 0)
            picture.legend({all[index].label, all[index].colour, study.isOfLines() ? Swatch::Line : Swatch::Fill});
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
    const QString where = study.privacy.whereIn(boundsOf(study.places.centres), centre);
    // TRANSLATORS: The last value is a place, such as "in the north (x 500120, y 3800450)".
    return isCell ? tr("the cell %1", where) : tr("%1 %2", study.names[area], where);
}

QString whereSpotsAre(const SpotStudy& study, std::span<const std::uint32_t> areas, int most) {
    if (most > 0 && study.areNamed && !study.privacy.hides()) {
        const std::vector<QString> names = itemsAt(study.names, areas);
        return tr("in %1", areaListText({names.begin(), names.end()}, most));
    }
    if (!canBeMapped(study))
        return tr("in %1", study.countedText(areas.size()));
    const std::vector<Point> first = itemsAt(study.places.centres, itemsAt(study.rows, areas.first(1)));
    return study.privacy.whereAre(boundsOf(study.places.centres), first, most);
}

} // namespace clusterscope
