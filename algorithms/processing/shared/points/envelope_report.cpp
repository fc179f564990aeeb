#include "processing/shared/points/envelope_report.h"

namespace clusterscope {

QString stretchesText(std::span<const double> distances, std::span<const double> curve, const Band& band,
                      Departure side, const Plane& plane) {
    const auto departs = [&](std::size_t step) {
        return step < curve.size() && band.departure(step, curve[step]) == side;
    };
    QStringList stretches;
    for (std::size_t step = 0; step < curve.size(); ++step) {
        if (!departs(step))
            continue;
        const std::size_t first = step;
        while (departs(step + 1))
            ++step;
        const QString from = planeLengthText(plane, distances[first]);
        stretches << (step == first ? tr("at %1").arg(from)
                                    : tr("from %1 to %2").arg(from, planeLengthText(plane, distances[step])));
    }
    return stretches.isEmpty() ? QString() : listText(stretches, 4);
}

QString globalTestText(const Envelope& envelope, const Simulation& simulation) {
    return tr("%1, global test against %2")
        .arg(pValueText(envelope.pValue), countText(simulation.count, "random pattern"));
}

QString curveVerdict(const TestedCurve& curve, const Plane& plane, const Simulation& simulation, const QString& points,
                     const QString& peak) {
    if (!curve.envelope)
        return tr("Without simulations the pattern is described but not tested.") + ' ' + peak;
    const QString test = globalTestText(*curve.envelope, simulation);
    if (curve.envelope->pValue > simulation.alpha)
        return tr("Up to %1 the points cannot be told from a random pattern (%2).")
            .arg(planeLengthText(plane, curve.distances.back()), test);
    const QString above = stretchesText(curve.distances, curve.values, curve.envelope->global, Departure::Above, plane);
    const QString below = stretchesText(curve.distances, curve.values, curve.envelope->global, Departure::Below, plane);
    if (above.isEmpty() && below.isEmpty())
        return tr("%1 are not random, though no one distance stands out (%2).").arg(points, test);
    if (above.isEmpty())
        return tr("%1 keep apart %2 (%3).").arg(points, below, test);
    if (below.isEmpty())
        return tr("%1 cluster %2 (%3). %4").arg(points, above, test, peak);
    return tr("%1 cluster %2, and keep apart %3 (%4). %5").arg(points, above, below, test, peak);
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
    for (const auto& [pattern, groups] : groupsByPattern)
        parts << QString("%1: %2").arg(pattern, listText(groups));
    if (!parts.isEmpty())
        report.verdict(tr("That is for all points together. Each group tested by itself, %1.").arg(parts.join("; ")));
}

} // namespace clusterscope
