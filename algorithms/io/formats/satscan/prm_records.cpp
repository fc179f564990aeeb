#include "io/formats/satscan/prm_records.h"

namespace clusterscope {
namespace {

QStringList recordLayout(TimePrecision precision, const QString& trait) {
    QStringList layout{tr("ID"), tr("count"), precision == TimePrecision::None ? QString() : tr("time"), trait};
    layout.removeAll(QString());
    return layout;
}

} // namespace

PrmRecords::PrmRecords(const PrmReading& reading, const QString& key, const QString& trait)
    : lines(reading.sources.read(key, recordLayout(reading.calendar.precision(), trait))),
      firstTrait(reading.calendar.precision() == TimePrecision::None ? 2 : 3) {
    const PrmCalendar& calendar = reading.calendar;
    const bool dropsUntimely = reading.prm.whole("StudyPeriodCheckType", 0, 0, 1) == 1;
    double unplaced = 0;
    double untimely = 0;
    double kept = 0;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        reading.progress.step(line, lines.size());
        const double count = lines.wholeCount(line, 1);
        const std::optional<std::uint32_t> area = reading.locator.areaAt(lines, line);
        std::optional<std::size_t> period = 0;
        if (area && count > 0 && firstTrait == 3) {
            const auto time =
                calendar.timeOf(lines.word(line, 2), calendar.precision(), [&] { return lines.where(line); });
            period = calendar.periodAt(
                time.to > calendar.bounds().front() ? std::max(time.from, calendar.bounds().front()) : time.from);
        }
        if (!period && !dropsUntimely)
            refuse(tr("%1: %2 is outside the study period. Change StartDate or EndDate, or set StudyPeriodCheckType=1 "
                      "to leave such lines out.",
                      lines.where(line), lines.word(line, 2)));
        (!area ? unplaced : !period ? untimely : kept) += count;
        if (area && period && count > 0)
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
