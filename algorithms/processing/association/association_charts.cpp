#include "processing/association/association_charts.h"

#include "processing/shared/envelopes/envelope_report.h"
#include "ui/charts/table_chart.h"
#include "ui/report/risk_cells.h"

#include <map>
#include <numbers>
#include <set>

namespace clusterscope {
namespace {

ColouredTable::Cell cellOfPair(const AssociationAnswer& answer, const Association& pair) {
    const Relation relation = answer.relationOf(pair);
    const std::array colours{palette::paper, palette::paper, colourAt(Ramp::Diverging, 0.75),
                             colourAt(Ramp::Diverging, 0.25), palette::yellow};
    return {findingLabel(answer, pair), pair.envelope ? tr("q = %1", briefPValue(pair.qValue)) : QString(),
            colours.at(static_cast<std::size_t>(relation)), relation > Relation::Independent};
}

} // namespace

QString relationLabel(const AssociationStudy& study, Relation relation) {
    const bool arePairs = study.against == AssociationStudy::Against::OneAnother;
    return std::array{tr("Not tested"), tr("No sign"), arePairs ? tr("Together") : tr("Close"),
                      arePairs ? tr("Apart") : tr("Away"), tr("Mixed")}
        .at(static_cast<std::size_t>(relation));
}

QString findingLabel(const AssociationAnswer& answer, const Association& pair) {
    const Relation relation = answer.relationOf(pair);
    return relation == Relation::Independent && pair.pValue <= answer.simulation.alpha
               ? tr("Unsure")
               : relationLabel(answer.study, relation);
}

Plot plotOfPair(const AssociationAnswer& answer, const Association& pair) {
    const std::vector<double>& distances = answer.found.distances;
    const QString unit = answer.study.points.plane().unit();
    if (!answer.study.hasCrossK())
        return withEnvelope(Plot(tr("Distance r (%1)", unit), tr("Share within r")), distances, pair.values,
                            pair.envelope);
    const auto makeL = [&](std::vector<double>& k) {
        std::ranges::transform(k, distances, k.begin(),
                               [](double value, double r) { return std::sqrt(value / std::numbers::pi) - r; });
    };
    std::vector<double> values = pair.values;
    std::optional<Envelope> envelope = pair.envelope;
    makeL(values);
    if (envelope)
        for (Band* band : {&envelope->global, &envelope->pointwise}) {
            makeL(band->lower);
            makeL(band->upper);
        }
    return withEnvelope(Plot(tr("Distance r (%1)", unit), tr("Cross L (%1)", unit)), distances, values, envelope)
        .horizontal(0);
}

void addMapOfPair(Report& report, const AssociationStudy& study, const Association& pair) {
    const PointSet& all = study.points;
    const std::span<const Point> points = study.patterns[pair.pattern].points;
    const std::span<const Point> others = study.otherPoints   ? study.otherPoints->points()
                                          : study.hasCrossK() ? study.patterns[pair.other].points
                                                              : std::span<const Point>();
    const QString& first = study.firstName(pair);
    const QString& second = study.secondName(pair);
    const PlacePrivacy privacy(all, points);
    const QString caption = tr("The points of %1, and %2.", inQuotes(first), inQuotes(second));
    // Two layers of squares would hide each other.
    if (privacy.hides() && !others.empty()) {
        const auto mapOf = [&](std::span<const Point> shown, const QString& name, const QColor& colour) {
            MapPicture map = blankMap(all, all.area().bounds(), 450);
            drawCases(map.title(name), PlacePrivacy(all, shown), shown, {.colour = colour});
            if (!all.hasGivenArea())
                map.outline(all.area().polygons(), {.colour = palette::grey});
            return withStudyArea(map, all);
        };
        report.frontChart(sideBySide({mapOf(points, first, palette::red), mapOf(others, second, palette::blue)}),
                          caption);
        return;
    }
    MapPicture map = blankMap(all, all.area().bounds());
    if (study.otherPolygons)
        map.areas(std::span(&study.otherPolygons->polygons(), 1), MapLook{second, palette::faded(palette::sky, 0.4)});
    if (!others.empty())
        map.points(others, MapLook{second, palette::blue});
    drawCases(map, privacy, points, {first, palette::red});
    if (study.otherPolygons && privacy.hides())
        map.outline(study.otherPolygons->polygons(), {.colour = palette::sky, .size = 0.8});
    if (!study.otherLines.empty())
        map.lines(study.otherLines, {second, palette::blue});
    report.frontChart(withStudyArea(map, all), caption);
}

void addMatrixOfPairs(Report& report, const AssociationAnswer& answer, std::span<const Association* const> ranked) {
    constexpr std::size_t mostGroups = 8;
    std::set<std::size_t> chosen;
    std::map<std::pair<std::size_t, std::size_t>, const Association*> pairs;
    for (const Association* pair : ranked) {
        pairs[{pair->pattern, pair->other}] = pair;
        if (chosen.size() + 2 - chosen.count(pair->pattern) - chosen.count(pair->other) <= mostGroups)
            chosen.insert({pair->pattern, pair->other});
    }
    const std::vector<std::size_t> groups(chosen.begin(), chosen.end());
    ColouredTable table;
    for (std::size_t row = 1; row < groups.size(); ++row) {
        table.rows << answer.study.patterns[groups[row]].name;
        table.columns << answer.study.patterns[groups[row - 1]].name;
        for (std::size_t column = 0; column + 1 < groups.size(); ++column)
            table.cells.push_back(column < row ? cellOfPair(answer, *pairs.at({groups[column], groups[row]}))
                                               : ColouredTable::Cell{.colour = Qt::transparent});
    }
    report.frontChart(chartOf(std::move(table)),
                      groups.size() == answer.study.patterns.size()
                          ? tr("Each pair of groups.")
                          : tr("The pairs among the %1 groups that have the clearest ones, of %2 groups in all.",
                               groups.size(), answer.study.patterns.size()));
}

} // namespace clusterscope
