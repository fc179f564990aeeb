#include "processing/shared/scan/robust_words.h"

namespace clusterscope {

QString dispersionText(const Dispersion& dispersion, const ScanStudy& study) {
    const bool hasClumps = dispersion.clumping >= 1.1;
    if (dispersion.riskVariance >= 1e-4) {
        const QString share = percentText(std::round(100 * std::sqrt(dispersion.riskVariance)) / 100);
        const QString risks =
            study.windows == ScanWindows::Periods ? tr("successive periods differ in risk by about %1", share)
            : study.hasPeriods()                  ? tr("an area's risk swings by about %1 from period to period", share)
                                                  : tr("neighbouring areas differ in risk by about %1", share);
        return hasClumps ? tr("%1, and cases come in clumps", risks) : risks;
    }
    return hasClumps ? tr("cases come in clumps") : QString();
}

QString excuseText(const ScanCluster& cluster) {
    const bool isHigh = cluster.isHigh();
    // TRANSLATORS: These go in "That is %1." and in "number %1 is %2", of a cluster.
    switch (cluster.robust.excuse) {
    case Excuse::UnevenAreas:
        return isHigh ? tr("high, but areas here differ that much anyway")
                      : tr("low, but areas here differ that much anyway");
    case Excuse::AllTheTime:
        return isHigh ? tr("high all the time") : tr("low all the time");
    case Excuse::Everywhere:
        return isHigh ? tr("a rise everywhere") : tr("a fall everywhere");
    default:
        return isHigh ? tr("high, but counts here vary that much anyway")
                      : tr("low, but counts here vary that much anyway");
    }
}

QString robustChanceText(const ScanAnswer& answer, const ScanCluster& cluster) {
    const ScanStudy& study = answer.study;
    const bool allowsForLevels =
        study.hasPeriods() && study.windows != ScanWindows::Periods && comparesCounts(study.settings.model);
    const QString varies = dispersionText(answer.result.robust.value().dispersion, study);
    const QString p = pValueText(cluster.robust.pValue);
    const bool isSeldom = cluster.robust.isSignificant;
    if (varies.isEmpty() && !allowsForLevels)
        return isSeldom ? tr("By the robust test, chance seldom gives so strong a cluster (%1).", p)
                        : tr("By the robust test, chance may well give so strong a cluster (%1).", p);
    if (varies.isEmpty())
        return isSeldom ? tr("Allowing for each area's level and each period's, chance seldom gives so strong a "
                             "cluster (%1).",
                             p)
                        : tr("Allowing for each area's level and each period's, chance may well give so strong a "
                             "cluster (%1).",
                             p);
    if (!allowsForLevels)
        return isSeldom ? tr("Allowing that %1, chance seldom gives so strong a cluster (%2).", varies, p)
                        : tr("Allowing that %1, chance may well give so strong a cluster (%2).", varies, p);
    return isSeldom ? tr("Allowing for each area's level and each period's, and that %1, chance seldom gives so strong "
                         "a cluster (%2).",
                         varies, p)
                    : tr("Allowing for each area's level and each period's, and that %1, chance may well give so "
                         "strong a cluster (%2).",
                         varies, p);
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
        parts << trn("number %1 is %2", "numbers %1 are %2", numbers.size(), listText(numbers, 5), excuse);
    return count == 0 ? QString()
                      : trn("%n more passes only the classical test, which takes every difference for a cluster: %1.",
                            "%n more pass only the classical test, which takes every difference for a cluster: %1.",
                            count, parts.join("; "));
}

} // namespace clusterscope
