#include "io/formats/satscan/prm_report.h"

#include "io/formats/satscan/prm_report_cluster.h"
#include "io/formats/satscan/result_files.h"

#include <QLocale>

namespace clusterscope {
namespace {

QString reportedMoment(const QDateTime& moment) {
    return QLocale::c().toString(moment, "ddd MMM ") + QString::number(moment.date().day()).rightJustified(2) +
           QLocale::c().toString(moment, " HH:mm:ss yyyy");
}

/// The analysis, what it looks for and the model, and then as many lines as SaTScan has for its options.
QStringList analysisLines(const PrmStudy& study) {
    const ScanSettings& settings = study.settings;
    const ScanAdjustments& adjustments = settings.adjustments;
    const QString outlook = study.daysBetweenAnalyses ? "Prospective" : "Retrospective";
    const QStringList analyses{"Purely Spatial", outlook + " Purely Temporal", outlook + " Space-Time"};
    const QStringList models{"Discrete Poisson", "Bernoulli", "Space-Time Permutation", "Ordinal", "Multinomial",
                             "Exponential",      "Normal"};
    const bool isSurvival = settings.model == ScanModel::Exponential;
    const QStringList sides =
        isSurvival ? QStringList{"short", "long", "short or long"} : QStringList{"high", "low", "high or low"};
    QStringList lines{analyses[static_cast<int>(study.analysis)] + " analysis",
                      QString("scanning for clusters with %1 %2")
                          .arg(abilitiesOf(settings.model).hasDirection ? sides[static_cast<int>(settings.direction)]
                                                                        : QString("all"),
                               isSurvival                       ? "survival"
                               : comparesCounts(settings.model) ? "rates"
                                                                : "values"),
                      "using the " + models[static_cast<int>(settings.model)] + " model"};
    const std::vector<std::pair<bool, QString>> options{
        {study.windows.durations.includesWhole || study.windows.includesWholeMap,
         tr("with windows over the whole study period or the whole map")},
        {adjustments.trend != TimeTrend::None, tr("with expected cases that follow the trend in time")},
        {adjustments.trend == TimeTrend::Quadratic, tr("on a logarithmic scale,")},
        {adjustments.trend == TimeTrend::Quadratic, tr("where it is fitted as a parabola")},
        {adjustments.forWeekdays, tr("with an adjustment for the day of the week")},
        {adjustments.forPlace, tr("with an adjustment for each location's total")},
        {study.hasKnownRisks, tr("with an adjustment for the known risks")},
        {study.namesSeveralSets, trn("on %n data set", "on %n data sets", study.sets.size())},
        {settings.listing.iterative.has_value(), tr("with each cluster taken out before the next is sought")}};
    for (const auto& [applies, line] : options)
        if (applies)
            lines << line;
    lines.last() += '.';
    return lines;
}

void reportClusters(PrmReportLines& lines, const PrmStudy& study, const ScanResult& result, const Table& col,
                    const Table& sci) {
    PrmScannedData data(study);
    lines.section("SUMMARY OF DATA");
    data.summarise(lines);
    if (result.clusters.empty()) {
        lines.rule();
        lines.add();
        lines.add("No clusters were found.");
    }
    const bool isIterative = study.settings.listing.iterative.has_value();
    for (std::size_t index = 0; index < result.clusters.size(); ++index) {
        if (isIterative && index > 0) {
            data.remove(result.clusters[index - 1]);
            lines.section(index == 1 ? QString("REMAINING DATA AFTER TOP CLUSTER REMOVED")
                                     : QString("REMAINING DATA AFTER TOP %1 CLUSTERS REMOVED").arg(index));
            data.summarise(lines);
        }
        if (isIterative || index == 0)
            lines.section(isIterative ? "CLUSTER DETECTED" : "CLUSTERS DETECTED");
        else
            lines.add();
        reportPrmCluster(lines, study, result, index, data, col, sci);
    }
}

void reportGini(PrmReportLines& lines, std::span<const GiniCoefficient> coefficients) {
    lines.rule();
    lines.add();
    lines.add("Gini Indexes");
    lines.add(QString(58, '-'));
    for (const GiniCoefficient& one : coefficients)
        lines.figure({}, QString("%1 percent").arg(100 * one.share), 22, satscanNumber(one.coefficient, 4, 4));
    for (const GiniCoefficient& one : coefficients)
        if (one.isChosen)
            lines.add(QString("Optimal Gini coefficient found at %1% maxima.").arg(100 * one.share));
}

void reportCriticalValues(PrmReportLines& lines, std::vector<double> maxima) {
    std::ranges::sort(maxima, std::greater());
    lines.section("CRITICAL VALUES");
    lines.add("Standard Monte Carlo Critical Values:");
    for (const std::size_t oneIn : {20, 100, 1000, 10'000, 100'000})
        if (const std::size_t rank = (maxima.size() + 1) / oneIn; rank > 0)
            lines.add((' ' + satscanNumber(1.0 / static_cast<double>(oneIn), 2, 1)).rightJustified(11, '.') + ": " +
                      satscanNumber(maxima[rank - 1], 6));
}

void reportOtherFiles(PrmReportLines& lines, const QStringList& files) {
    lines.section("ADDITIONAL RESULTS FILES");
    const QMap<QString, QString> labels{{"col", "Cluster Information"},
                                        {"gis", "Location Information"},
                                        {"rr", "Risk Estimates for Each Location"},
                                        {"sci", "Stratified Cluster Information"},
                                        {"llr", "Simulated Log Likelihood Ratios"}};
    for (const QString& file : files)
        lines.add((file.endsWith(".shp") ? QString("Shapefile") : labels[file.section('.', -2, -2)]).leftJustified(32) +
                  " : " + file);
}

} // namespace

QString prmReportText(const PrmStudy& study, const ScanResult& result, const Table& col, const Table& sci,
                      const PrmRunFacts& facts) {
    PrmReportLines lines;
    const QString bar = QString(33, ' ') + QString(29, '_');
    for (const QString& line : QStringList{bar, {}, QString(38, ' ') + facts.program, bar, {}})
        lines.add(line);
    if (!study.outputs.title.isEmpty())
        lines.add(study.outputs.title);
    for (const QString& line :
         QStringList{{}, "Program run on: " + reportedMoment(facts.started), {}} + analysisLines(study))
        lines.add(line);
    reportClusters(lines, study, result, col, sci);
    if (study.outputs.reportsGiniCoefficients && !result.gini.empty())
        reportGini(lines, result.gini);
    if (study.outputs.reportsCriticalValues && result.maxima.size() >= 19)
        reportCriticalValues(lines, result.maxima);
    if (!facts.notes.isEmpty())
        lines.section("NOTES");
    for (const QString& note : facts.notes)
        lines.paragraph("Note: " + note);
    if (!facts.files.isEmpty())
        reportOtherFiles(lines, facts.files);
    lines.section("PARAMETER SETTINGS");
    for (const QString& setting : study.settingsRead)
        lines.add("  " + setting);
    lines.section("RUN INFORMATION");
    const qint64 seconds = facts.started.secsTo(facts.ended);
    lines.add("Program completed  : " + reportedMoment(facts.ended));
    lines.add(QString("Total Running Time : %1 %2").arg(seconds).arg(seconds == 1 ? "second" : "seconds"));
    return lines.text();
}

} // namespace clusterscope
