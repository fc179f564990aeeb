#include "processing/shared/envelopes/envelope_report.h"

#include "processing/shared/algorithm/references.h"

namespace clusterscope {
namespace {

/// A run of a curve's steps on one side of its global envelope, or within it.
struct CurveStretch {
    std::size_t first;
    std::size_t last;
    Departure side;
};

std::vector<CurveStretch> stretchesOf(std::span<const double> curve, const Band* band) {
    std::vector<CurveStretch> stretches;
    for (std::size_t step = 0; step < curve.size(); ++step) {
        const Departure side = band != nullptr ? band->departure(step, curve[step]) : Departure::None;
        if (stretches.empty() || stretches.back().side != side)
            stretches.push_back({step, step, side});
        stretches.back().last = step;
    }
    return stretches;
}

QString stretchText(std::span<const double> distances, const CurveStretch& stretch, const Plane& plane) {
    const QString from = planeLengthText(plane, distances[stretch.first]);
    return stretch.first == stretch.last ? tr("at %1", from)
                                         : tr("from %1 to %2", from, planeLengthText(plane, distances[stretch.last]));
}

} // namespace

QString stretchesText(std::span<const double> distances, std::span<const double> curve, const Band& band,
                      Departure side, const Plane& plane) {
    QStringList stretches;
    for (const CurveStretch& stretch : stretchesOf(curve, &band))
        if (stretch.side == side)
            stretches << stretchText(distances, stretch, plane);
    return stretches.isEmpty() ? QString() : listText(stretches, 4);
}

QString globalTestText(const Envelope& envelope, const Simulation& simulation) {
    return trn("%1, global test against %n random pattern", "%1, global test against %n random patterns",
               simulation.count, pValueText(envelope.pValue));
}

QString curveVerdict(const TestedCurve& curve, const Plane& plane, const Simulation& simulation,
                     const CurveWording& wording, const QString& peak) {
    if (!curve.envelope)
        return tr("Without simulations the pattern is described but not tested.") + ' ' + peak;
    const QString test = globalTestText(*curve.envelope, simulation);
    if (curve.envelope->pValue > simulation.alpha)
        return tr("Up to %1 the points cannot be told from a random pattern (%2).",
                  planeLengthText(plane, curve.distances.back()), test);
    const QString above = stretchesText(curve.distances, curve.values, curve.envelope->global, Departure::Above, plane);
    const QString below = stretchesText(curve.distances, curve.values, curve.envelope->global, Departure::Below, plane);
    if (above.isEmpty() && below.isEmpty())
        return tr(wording.notRandom, test);
    if (above.isEmpty())
        return tr(wording.keepApart, below, test);
    return (below.isEmpty() ? tr(wording.cluster, above, test) : tr(wording.clusterAndKeepApart, above, below, test)) +
           ' ' + peak;
}

QStringList curveHeadlines(const TestedCurve& curve, const Plane& plane, const Simulation& simulation,
                           const QString& chance) {
    const QString farthest = planeLengthText(plane, curve.distances.back());
    if (!curve.envelope)
        return {tr("The pattern of the points is described up to %1, but was not tested against chance.", farthest)};
    const QString p = pValueText(curve.envelope->pValue);
    if (curve.envelope->pValue > simulation.alpha)
        return {tr("Compared with %1, the points show no clustering beyond chance at distances up to %2 (%3).", chance,
                   farthest, p)};
    const QString above = stretchesText(curve.distances, curve.values, curve.envelope->global, Departure::Above, plane);
    const QString below = stretchesText(curve.distances, curve.values, curve.envelope->global, Departure::Below, plane);
    if (above.isEmpty() && below.isEmpty())
        return {tr("Compared with %1, the points are not random, though no one distance stands out (%2).", chance, p)};
    if (above.isEmpty())
        return {
            tr("Compared with %1, the points keep their distance: too few pairs lie %2 apart (%3).", chance, below, p),
            tr("Compared with %1, the points keep apart at several distances (%2).", chance, p)};
    if (below.isEmpty())
        return {tr("Compared with %1, the points cluster: too many pairs lie %2 apart (%3).", chance, above, p),
                tr("Compared with %1, the points cluster at several distances (%2).", chance, p)};
    return {tr("Compared with %1, the points cluster at some distances and keep apart at others (%2).", chance, p)};
}

void addCurveTable(Report& report, const TestedCurve& curve, const CaseStudy& study, const QString& name,
                   const QString& above, const QString& below) {
    addCurveTable(report, curve, study.points().plane(), name, above, below,
                  withChanceNote(tr("Each range of distances between points, and the distance in it that departs "
                                    "most. This tells at what scale the whole map is clustered, and not where."),
                                 study));
}

void addCurveTable(Report& report, const TestedCurve& curve, const Plane& plane, const QString& name,
                   const QString& above, const QString& below, const QString& caption) {
    const std::optional<Envelope>& envelope = curve.envelope;
    std::vector<CurveStretch> stretches = stretchesOf(curve.values, envelope ? &envelope->global : nullptr);
    if (stretches.size() > Report::mostFrontRows)
        std::erase_if(stretches, [](const CurveStretch& one) { return one.side == Departure::None; });
    Table table;
    for (const CurveStretch& stretch : stretches) {
        const auto departureAt = [&](std::size_t step) {
            return std::fmax(std::abs(curve.values[step] - (envelope ? envelope->mean[step] : 0)), 0);
        };
        std::size_t farthest = stretch.first;
        for (std::size_t step = stretch.first; step <= stretch.last; ++step)
            farthest = departureAt(step) > departureAt(farthest) ? step : farthest;
        Row row{{tr("Distances"), stretchText(curve.distances, stretch, plane)},
                {tr("Finding"), !envelope                          ? tr("Not tested")
                                : stretch.side == Departure::None  ? tr("As by chance")
                                : stretch.side == Departure::Above ? above
                                                                   : below},
                {tr("Most at"), planeLengthText(plane, curve.distances[farthest])},
                {name, numberText(curve.values[farthest], 3)}};
        if (envelope)
            row.emplace_back(tr("Chance gives"), rangeText(numberText(envelope->global.lower[farthest], 3),
                                                           numberText(envelope->global.upper[farthest], 3)));
        table.addRow(row);
    }
    report.frontTable(table, caption);
}

QString envelopeMethod(Report& report, const Simulation& simulation) {
    return simulation.count == 0
               ? QString()
               : tr("All distances were tested together by the two-sided global extreme rank length envelope (%1).",
                    cite(report, Work::Myllymaki2017));
}

Plot withEnvelope(Plot plot, const std::vector<double>& distances, const std::vector<double>& curve,
                  const std::optional<Envelope>& envelope) {
    if (envelope) {
        plot.band(distances, envelope->global.lower, envelope->global.upper, {tr("Global envelope")})
            .band(distances, envelope->pointwise.lower, envelope->pointwise.upper,
                  {tr("Pointwise envelope"), palette::sky});
    }
    return plot.line(distances, curve, {.label = tr("Observed"), .colour = palette::red, .dots = curve.size() < 20});
}

QString envelopeCaption() {
    return tr("Above the envelopes the points cluster, and below them they keep apart. Leaving the global envelope "
              "anywhere is significant. The pointwise one holds only for a distance chosen in advance.");
}

void addGroupVerdict(Report& report, const Table& summary) {
    std::map<QString, QStringList> groupsByPattern;
    for (std::size_t row = 0; row < summary.rowCount(); ++row)
        if (const QVariant pattern = summary.column("pattern").at(row); pattern.isValid())
            groupsByPattern[pattern.toString()] << summary.column("group").at(row).toString();
    QStringList parts;
    const std::map<QString, MessageText<1>> wordings{{"clustered", MessageText<1>(translatable("clustered: %1"))},
                                                     {"dispersed", MessageText<1>(translatable("dispersed: %1"))},
                                                     {"mixed", MessageText<1>(translatable("mixed: %1"))},
                                                     {"random", MessageText<1>(translatable("random: %1"))}};
    for (const auto& [pattern, groups] : groupsByPattern)
        parts << tr(wordings.at(pattern), listText(groups));
    if (!parts.isEmpty())
        report.verdict(tr("That is for all points together. Each group tested by itself, %1.", parts.join("; ")));
}

} // namespace clusterscope
