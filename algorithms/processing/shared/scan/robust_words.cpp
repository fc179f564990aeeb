#include "processing/shared/scan/robust_words.h"

namespace clusterscope {

QString dispersionText(const Dispersion& dispersion, const ScanStudy& study) {
    QStringList parts;
    if (dispersion.riskVariance >= 1e-4) {
        const QString share = percentText(std::round(100 * std::sqrt(dispersion.riskVariance)) / 100);
        parts << (study.windows == ScanWindows::Periods ? tr("successive periods differ in risk by about %1")
                  : study.hasPeriods()                  ? tr("an area's risk swings by about %1 from period to period")
                                                        : tr("neighbouring areas differ in risk by about %1"))
                     .arg(share);
    }
    if (dispersion.clumping >= 1.1)
        parts << tr("cases come in clumps");
    return parts.join(tr(", and "));
}

QString excuseText(const ScanCluster& cluster) {
    const QString side = cluster.isHigh() ? tr("high") : tr("low");
    switch (cluster.robust.excuse) {
    case Excuse::UnevenAreas:
        return tr("%1, but areas here differ that much anyway").arg(side);
    case Excuse::AllTheTime:
        return tr("%1 all the time").arg(side);
    case Excuse::Everywhere:
        return cluster.isHigh() ? tr("a rise everywhere") : tr("a fall everywhere");
    default:
        return tr("%1, but counts here vary that much anyway").arg(side);
    }
}

QString robustChanceText(const ScanAnswer& answer, const ScanCluster& cluster) {
    const ScanStudy& study = answer.study;
    QStringList allowed;
    if (study.hasPeriods() && study.windows != ScanWindows::Periods && comparesCounts(study.settings.model))
        allowed << tr("for each area's level and each period's");
    if (const QString varies = dispersionText(answer.result.robust.value().dispersion, study); !varies.isEmpty())
        allowed << tr("that %1").arg(varies);
    const QString outcome = (cluster.robust.isSignificant ? tr("chance seldom gives so strong a cluster (%1).")
                                                          : tr("chance may well give so strong a cluster (%1)."))
                                .arg(pValueText(cluster.robust.pValue));
    return allowed.isEmpty() ? tr("By the robust test, %1").arg(outcome)
                             : tr("Allowing %1, %2").arg(allowed.join(tr(", and ")), outcome);
}

QString classicalOnlyText(const ScanAnswer& answer) {
    const ScanResult& result = answer.result;
    std::map<QString, QStringList> numbersByExcuse;
    std::size_t count = 0;
    for (std::size_t index = 0; index < result.significant; ++index) {
        if (answer.stands(index))
            continue;
        numbersByExcuse[excuseText(result.clusters[index])] << QString::number(index + 1);
        ++count;
    }
    QStringList parts;
    for (const auto& [excuse, numbers] : numbersByExcuse)
        parts << (numbers.size() == 1 ? tr("number %1 is %2") : tr("numbers %1 are %2"))
                     .arg(listText(numbers, 5), excuse);
    return count == 0 ? QString()
                      : tr("%1 only the classical test, which takes every difference for a cluster: %2.")
                            .arg(countText(count, "more passes", "more pass"), parts.join("; "));
}

} // namespace clusterscope
