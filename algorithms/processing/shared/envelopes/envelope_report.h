#pragma once

#include "processing/shared/envelopes/envelope_results.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_maps.h"
#include "ui/charts/plot.h"

/// A test of a curve, in words and as a plot.
namespace clusterscope {

/// A report plots no more groups than this.
inline constexpr std::size_t mostGroupsPlotted = 12;

/// The distances at which a curve lies on one side of a band: "from 10 m to 250 m and at 900 m". It is empty if the
/// curve never does.
QString stretchesText(std::span<const double> distances, std::span<const double> curve, const Band& band,
                      Departure side, const Plane& plane);

/// "p = 0.012, global test against 999 random patterns".
QString globalTestText(const Envelope& envelope, const Simulation& simulation);

/// The sentences for what a curve's test can find. The last value of each is the test, and the others are distances.
struct CurveWording {
    MessageText<1> notRandom;
    MessageText<2> keepApart;
    MessageText<2> cluster;
    MessageText<3> clusterAndKeepApart;
};

/// Says whether and where the points cluster or keep apart. `peak` is a sentence on where they cluster most.
QString curveVerdict(const TestedCurve& curve, const Plane& plane, const Simulation& simulation,
                     const CurveWording& wording, const QString& peak);

/// Wordings for the headline of a curve's test. `chance` follows "Compared with".
QStringList curveHeadlines(const TestedCurve& curve, const Plane& plane, const Simulation& simulation,
                           const QString& chance);

/// Adds the table of the front page: each stretch of distances that lies above, within or below the global envelope.
/// `name` is that of the curve's values, with their unit. `above` and `below` say what those sides mean.
void addCurveTable(Report& report, const TestedCurve& curve, const CaseStudy& study, const QString& name,
                   const QString& above, const QString& below);

/// Does the same with another caption, for a curve that has no cases.
void addCurveTable(Report& report, const TestedCurve& curve, const Plane& plane, const QString& name,
                   const QString& above, const QString& below, const QString& caption);

/// Cites the global envelope test, if one was made.
QString envelopeMethod(Report& report, const Simulation& simulation);

/// Adds a curve to a plot, over its global and pointwise envelopes if it has them.
Plot withEnvelope(Plot plot, const std::vector<double>& distances, const std::vector<double>& curve,
                  const std::optional<Envelope>& envelope);

/// Says how to read that plot.
QString envelopeCaption();

/// Lists the groups by the summary's `pattern`.
void addGroupVerdict(Report& report, const Table& summary);

/// Where there are groups, adds that list, these columns of the summary under their titles, and plotOf(result) for the
/// first groups.
template <typename Result, typename PlotOf>
void reportTestedGroups(Report& report, const PointSet& points, const GroupedResults<Result>& found,
                        std::vector<std::pair<QString, QString>> columns, const PlotOf& plotOf) {
    if (found.groups.empty())
        return;
    addGroupVerdict(report, found.summary);
    columns.emplace_back("pattern", tr("Pattern"));
    reportGroups(report, points, found.summary, std::move(columns));
    std::vector<Plot> plots;
    for (const auto& [name, result] : std::span(found.groups).first(std::min(found.groups.size(), mostGroupsPlotted)))
        plots.push_back(plotOf(result).title(name));
    const bool all = plots.size() == found.groups.size();
    report.chart(panels(std::move(plots)), all ? tr("Each group.") : tr("The first %1 groups.", mostGroupsPlotted));
}

} // namespace clusterscope
