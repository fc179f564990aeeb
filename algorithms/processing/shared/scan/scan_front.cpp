#include "processing/shared/scan/scan_front.h"

#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/scan/scan_words.h"
#include "ui/report/brevity.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

/// Gives "2.4 times the expected cases", or its like under the study's model.
QString briefExcess(const ScanStudy& study, const ScanCluster& cluster, bool namesCategory) {
    if (study.settings.model == ScanModel::Normal) {
        const WindowMeans& means = std::ranges::max_element(cluster.parts, {}, &WindowPart::contributes)->weightedMeans;
        return tr("a mean of %1, against %2 elsewhere", numberText(means.inside, 3), numberText(means.outside, 3));
    }
    if (study.categories.empty())
        return study.settings.model == ScanModel::Exponential
                   ? tr("%1 times the expected events", ratioText(cluster.cases / cluster.expected))
                   : tr("%1 times the expected cases", ratioText(cluster.cases / cluster.expected));
    const WindowPart& part = leadingCategory(cluster);
    const QString ratio = ratioText(part.cases / part.expected);
    return namesCategory ? tr("%1 times the expected cases of %2", ratio, inQuotes(nameOfPart(study, part)))
                         : tr("%1 times a category's expected cases", ratio);
}

QString clusterHeadlineOf(const ScanAnswer& answer, const QString& subject, const QString& excess) {
    if (!answer.isTested())
        return tr("%1 had %2, the likeliest cluster, but untested and perhaps chance.", subject, excess);
    return trn("%1 had %2 (%3), the only significant cluster.",
               "%1 had %2 (%3), the strongest of %n significant clusters.", answer.standing(), subject, excess,
               pValueText(decidingP(answer.result.clusters[answer.lead()])));
}

Row frontRowOf(const ScanAnswer& answer, std::size_t index) {
    const ScanStudy& study = answer.study;
    const ScanCluster& cluster = answer.result.clusters[index];
    Row row{{tr("No."), index + 1}, {tr("Where"), clusterSubject(answer, cluster, 4)}};
    if (study.hasPeriods())
        row.emplace_back(tr("When"), answer.mayLocate(cluster) ? briefTimeOf(study, cluster) : tr("Withheld"));
    if (study.isToldByCounts())
        row.insert(row.end(),
                   {{study.settings.model == ScanModel::Exponential ? tr("Events") : tr("Cases"), cluster.cases},
                    {tr("Expected"), roundedToTenths(cluster.expected)},
                    ratioEntry(cluster.cases / cluster.expected, cluster.interval)});
    else
        row.insert(row.end(),
                   {{tr("Observations"), cluster.cases}, {tr("What it has"), briefExcess(study, cluster, true)}});
    if (answer.isTested() && study.repetition)
        row.emplace_back(tr("By chance once in"), recurrenceText(answer, cluster));
    else if (answer.isTested())
        row.emplace_back(tr("p-value"), briefPValue(decidingP(cluster)));
    return row;
}

} // namespace

QString clusterSubject(const ScanAnswer& answer, const ScanCluster& cluster, int most) {
    const ScanStudy& study = answer.study;
    if (!answer.mayLocate(cluster))
        return tr("A place withheld for privacy");
    if (study.coversWholeMap(cluster))
        return tr("The whole map");
    const std::vector<Point> places = answer.placesOf(cluster);
    if (most > 0 && study.data.areNamed && !answer.privacy.hides()) {
        const std::vector<QString> names = itemsAt(study.data.spokenNames, answer.areasByExcess(cluster));
        return areaListText({names.begin(), names.end()}, most);
    }
    if (!std::ranges::all_of(places, isFinite))
        return areasText(places.size());
    const QString where = answer.privacy.whereAre(boundsOf(study.map.centres), places, most);
    return study.map.arePolygons ? trn("%n area %1", "%n areas %1", places.size(), where) : tr("Places %1", where);
}

QStringList scanHeadlines(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    if (answer.result.clusters.empty())
        return {trn("There is no cluster of %1 among the %n case.", "There is no cluster of %1 among the %n cases.",
                    totalOf(study.data.counts.cases), whatIsSought(study.settings))};
    const ScanCluster& lead = answer.result.clusters[answer.lead()];
    if (answer.isTested() && answer.standing() == 0)
        return {tr("No cluster of %1 stands out from chance anywhere on the map (%2 for the strongest candidate).",
                   whatIsSought(study.settings), pValueText(decidingP(lead)))};
    QStringList wordings;
    const QString when = answer.mayLocate(lead) ? briefTimeOf(study, lead) : QString();
    for (const int most : {3, 2, 1, 0}) {
        const QString subject = clusterSubject(answer, lead, most);
        const QString excess = briefExcess(study, lead, most > 0);
        // TRANSLATORS: What a cluster has, and when: 2.4 times the expected cases in May 2024.
        wordings << clusterHeadlineOf(answer, subject, when.isEmpty() ? excess : tr("%1 in %2", excess, when));
        if (most <= 1 && !when.isEmpty())
            wordings << clusterHeadlineOf(answer, subject, excess);
    }
    return wordings << clusterHeadlineOf(answer, tr("One place"), briefExcess(study, lead, false));
}

void addFrontTable(Report& report, const ScanAnswer& answer) {
    Table table;
    bool isAnyUnclear = false;
    for (std::size_t index = 0; index < answer.result.clusters.size(); ++index) {
        if (answer.isTested() && !answer.stands(index) && index != answer.lead())
            continue;
        table.addRow(frontRowOf(answer, index));
        if (const std::optional<RatioInterval>& interval = answer.result.clusters[index].interval;
            interval && answer.stands(index) && table.rowCount() <= Report::mostFrontRows)
            isAnyUnclear = isAnyUnclear || (interval->low < 1 && interval->high > 1);
    }
    const QString level = percentText(answer.study.settings.simulation.alpha);
    const QString listed =
        !answer.isTested()       ? tr("The most likely clusters. They were not tested.")
        : answer.standing() == 0 ? tr("The strongest candidate, which may well be chance.")
        : answer.study.repetition
            ? tr("The clusters that chance would seldom give, from the strongest.")
            : tr("The clusters that are significant at the %1 level, allowing for the whole search.", level);
    QStringList caption{listed, firstSentenceOf(adjustmentsInWords(answer.study))};
    if (isAnyUnclear)
        caption << tr("An interval can reach past 1 though its cluster is significant: the p-value decides.");
    report.frontTable(table, caption.join(' ').simplified());
}

} // namespace clusterscope
