#include "processing/centrography/centrography_report.h"

#include "processing/shared/points/point_maps.h"

namespace clusterscope {
namespace {

using NamedCentres = GroupedResults<CentresAndSpread>::Named;

QString compassAxis(double bearing) {
    const QStringList axes{tr("north to south"), tr("north-east to south-west"), tr("east to west"),
                           tr("north-west to south-east")};
    return axes[static_cast<int>(std::lround(bearing / 45)) % 4];
}

QString spreadSentence(const Centrography& centres, const Plane& plane) {
    if (centres.standardDistance == 0)
        return tr("The points are all at one place.");
    const Ellipse& ellipse = centres.ellipse;
    const QString spread = tr("The points typically lie %1 from their mean centre (the standard distance).",
                              planeLengthText(plane, centres.standardDistance));
    if (ellipse.major < 1.1 * ellipse.minor)
        return spread + ' ' + tr("They spread about equally in all directions.");
    const QString direction = tr("%1 (bearing %2°)", compassAxis(ellipse.bearing), std::lround(ellipse.bearing));
    if (ellipse.minor == 0)
        return spread + ' ' + tr("They lie in one line, %1.", direction);
    return spread + ' ' +
           tr("They stretch %1, %2 times as far as across.", direction, numberText(ellipse.major / ellipse.minor, 2));
}

QString comparisonSentence(std::span<const NamedCentres> groups, const Plane& plane) {
    const auto spreadOf = [](const NamedCentres& group) { return group.result.standardDistance; };
    const auto [tightest, widest] = std::ranges::minmax_element(groups, {}, spreadOf);
    QString text = tr("Of the groups, %1 is the most compact (standard distance %2) and %3 the most spread out (%4).",
                      tightest->name, planeLengthText(plane, spreadOf(*tightest)), widest->name,
                      planeLengthText(plane, spreadOf(*widest)));
    if (groups.size() == 2)
        text += ' ' + tr("Their mean centres are %1 apart.",
                         planeLengthText(plane, distance(groups[0].result.mean, groups[1].result.mean)));
    return text;
}

/// The centre of a few places, and the ends of their ellipse, are those places.
bool mayLocateCentre(const PointSet& points, const NamedCentres& named) {
    const auto group = std::ranges::find(points.groups(), named.name, &PointGroup::name);
    return points.mayBeShown() ||
           Crowds(group != points.groups().end() ? group->points : points.points()).places().size() >=
               Crowds::fewestPlaces;
}

Chart centresMap(const PointSet& points, const GroupedResults<CentresAndSpread>& found) {
    const auto shown = found.written().first(std::min(found.written().size(), palette::seriesCount));
    Box extent = boundsOf(points.points());
    for (const NamedCentres& group : shown)
        for (const Point corner : group.result.scaledCircle.outline(4))
            extent.include(corner);

    MapPicture map = blankMap(points, extent);
    const PlacePrivacy privacy(points);
    drawCases(map, privacy, points.points(), {tr("Points"), palette::silver});
    for (std::size_t i = 0; i < shown.size(); ++i) {
        if (!mayLocateCentre(points, shown[i]))
            continue;
        const CentresAndSpread& centres = shown[i].result;
        const QColor colour = palette::series(i);
        map.outline({{centres.scaledCircle.outline()}}, {.colour = colour, .size = 1, .dashed = true})
            .outline({{centres.scaledEllipse.outline()}},
                     {found.groups.empty() ? tr("Ellipse") : shown[i].name, colour, 2})
            .points({&centres.mean, 1}, MapLook{found.groups.empty() ? tr("Mean centre") : QString(), colour, 5});
    }
    // The median centre is often one of the points.
    if (found.groups.empty() && !privacy.hides())
        map.points({&found.all.result.median, 1}, MapLook{tr("Median centre"), palette::red, 4});
    return map.chart();
}

void addCentresFront(Report& report, const PointSet& points, const GroupedResults<CentresAndSpread>& found) {
    const Plane& plane = points.plane();
    const PlacePrivacy privacy(points);
    const Box bounds = mapExtent(points);
    const auto whereIs = [&](const NamedCentres& named, int most) {
        return mayLocateCentre(points, named) ? privacy.whereAre(bounds, {&named.result.mean, 1}, most)
                                              : tr("at a withheld place");
    };
    QStringList wordings;
    for (const int most : {1, 0})
        wordings << trn(
            "The %n point is %1, typically %2 from its centre; this describes it, and tests nothing.",
            "The %n points centre %1, and typically lie %2 from there; this describes them, and tests nothing.",
            points.size(), whereIs(found.all, most), planeLengthText(plane, found.all.result.standardDistance));
    Table table;
    for (const NamedCentres& named : found.written()) {
        const CentresAndSpread& centres = named.result;
        table.addRow({{tr("Group"), found.groups.empty() ? tr("All points") : named.name},
                      {tr("Centre"), whereIs(named, 1)},
                      {tr("Standard distance"), planeLengthText(plane, centres.standardDistance)},
                      {tr("Stretched"), centres.ellipse.major <= 1.1 * centres.ellipse.minor
                                            ? tr("Hardly")
                                            : compassAxis(centres.ellipse.bearing)}});
    }
    report.headline(wordings).frontTable(
        table, tr("The standard distance is the root mean squared distance from the mean centre."));
}

} // namespace

void reportCentrography(Report& report, const PointSet& points, const GroupedResults<CentresAndSpread>& found) {
    const CentresAndSpread& all = found.all.result;
    const Plane& plane = points.plane();
    report.verdict(spreadSentence(all, plane));
    if (found.groups.size() > 1)
        report.verdict(comparisonSentence(found.groups, plane));
    report.figure(tr("Points"), static_cast<double>(points.size()))
        .figure(tr("Standard distance"), planeLengthText(plane, all.standardDistance))
        .figure(tr("Semi-major axis"), planeLengthText(plane, all.scaledEllipse.major))
        .figure(tr("Semi-minor axis"), planeLengthText(plane, all.scaledEllipse.minor))
        .figure(tr("Bearing"), numberText(all.ellipse.bearing) + "°");

    QString caption = tr("Mean centres, with standard deviational ellipses and dashed standard circles.");
    if (found.groups.size() > palette::seriesCount)
        caption += ' ' + tr("The first %1 groups.", palette::seriesCount);
    report.frontChart(centresMap(points, found), caption);
    addCentresFront(report, points, found);
    reportGroups(report, points, found.summary,
                 {{"standard_distance", tr("Standard distance")},
                  {"major", tr("Semi-major axis")},
                  {"minor", tr("Semi-minor axis")},
                  {"bearing", tr("Bearing")}});
}

} // namespace clusterscope
