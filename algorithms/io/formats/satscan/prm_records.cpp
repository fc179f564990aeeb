#include "io/formats/satscan/prm_records.h"

#include "io/formats/values/numbers.h"

namespace clusterscope {

QStringList PrmRecords::layout(bool isTimed, const QString& trait) {
    QStringList columns{tr("ID"), tr("count"), isTimed ? tr("time") : QString(), trait};
    columns.removeAll(QString());
    return columns;
}

PrmRecords::PrmRecords(const SaTScanReading& reading, SaTScanLines fileLines, bool isTimed)
    : lines(std::move(fileLines)), firstTrait(isTimed ? 3 : 2) {
    const PrmCalendar& calendar = reading.calendar;
    double unplaced = 0;
    double untimely = 0;
    double kept = 0;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        reading.progress.step(line, lines.size());
        const std::optional<std::uint32_t> area = reading.locator.areaAt(lines, line);
        if (!area) {
            // The rest of such a line may be anything, as in a heading.
            unplaced += lines.width(line) > 1 ? std::max(parsePlainNumber(lines.word(line, 1)).value_or(0), 0.0) : 0;
            continue;
        }
        const double count = lines.wholeCount(line, 1);
        std::optional<std::size_t> period = 0;
        if (count > 0 && isTimed) {
            const auto time =
                calendar.timeOf(lines.word(line, 2), calendar.precision(), [&] { return lines.where(line); });
            period = calendar.periodAt(
                time.to > calendar.bounds().front() ? std::max(time.from, calendar.bounds().front()) : time.from);
        }
        if (!period && !reading.dropsUntimely)
            refuse(tr("%1: %2 is outside the study period. Change StartDate or EndDate, or set StudyPeriodCheckType=1 "
                      "to leave such lines out.",
                      lines.where(line), lines.word(line, 2)));
        (period ? kept : untimely) += count;
        if (period && count > 0)
            records.push_back({line, *area, *period, count});
    }
    if (untimely > 0)
        reading.notify(
            Finding::reading(tr("%1: left out %2 of %3 outside the study period, as StudyPeriodCheckType asks.",
                                lines.label(), untimely, kept + unplaced + untimely)));
    if (unplaced > 0)
        reading.notify({tr("%1: left out %2 of %3 at unknown locations, as GeographicalCoordinatesCheckType asks.",
                           lines.label(), unplaced, kept + unplaced + untimely),
                        unplaced > 0.01 * kept ? Finding::Weight::Doubt : Finding::Weight::Warning});
    if (kept > 2e9)
        refuse(
            tr("%1 counts %2 in all, which is more than a scan takes. Check its second column.", lines.label(), kept));
}

QString PrmRecords::covariatesAt(const SaTScanLines& lines, std::size_t line, int first, int count) {
    if (lines.width(line) != first + count)
        refuse(trn("%1 has %n covariate where %2 are expected. Every line of cases and population needs the same ones; "
                   "check PrecisionCaseTimes too.",
                   "%1 has %n covariates where %2 are expected. Every line of cases and population needs the same "
                   "ones; check PrecisionCaseTimes too.",
                   lines.width(line) - first, lines.where(line), count));
    QStringList words;
    for (int column = first; column < first + count; ++column)
        words << lines.word(line, column);
    return words.join(QStringLiteral(" / "));
}

} // namespace clusterscope
