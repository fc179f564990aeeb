#include "processing/shared/envelopes/envelope_report.h"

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
        stretches << (step == first ? tr("at %1", from)
                                    : tr("from %1 to %2", from, planeLengthText(plane, distances[step])));
    }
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
