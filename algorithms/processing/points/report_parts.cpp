#include "processing/points/report_parts.h"

namespace clusterscope {

QString lengthText(double length, const Plane& plane) {
    return plane.isMetric() ? metresText(length) : numberText(length) + ' ' + plane.unit();
}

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
        const QString from = lengthText(distances[first], plane);
        stretches << (step == first ? tr("at %1").arg(from)
                                    : tr("from %1 to %2").arg(from, lengthText(distances[step], plane)));
    }
    return stretches.isEmpty() ? QString() : listText(stretches, 4);
}

QString globalTestText(const Envelope& envelope, const Simulation& simulation) {
    return tr("%1, global test against %2")
        .arg(pValueText(envelope.pValue), countText(simulation.count, "random pattern"));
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

MapPicture mapOfPattern(const PointSet& points) {
    MapPicture map(points.area().bounds());
    return map.unit(points.plane().unit())
        .outline(points.area().polygons(), {tr("Study area"), palette::grey})
        .points(points.points(), MapLook{tr("Points"), palette::blue});
}

void reportGroupPatterns(Report& report, const Table& summary) {
    std::map<QString, QStringList> groupsByPattern;
    for (std::size_t row = 0; row < summary.rowCount(); ++row)
        if (const QVariant pattern = summary.column("pattern").at(row); pattern.isValid())
            groupsByPattern[pattern.toString()] << summary.column("group").at(row).toString();
    QStringList parts;
    for (const auto& [pattern, groups] : groupsByPattern)
        parts << QString("%1: %2").arg(pattern, listText(groups));
    if (!parts.isEmpty())
        report.verdict(tr("That is for all points together. Group by group, %1.").arg(parts.join("; ")));
    report.heading(tr("Groups"))
        .table(summary, tr("Each group is tested by itself, with no allowance for their number."));
}

} // namespace clusterscope
