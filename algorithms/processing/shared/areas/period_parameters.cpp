#include "processing/shared/areas/period_parameters.h"

#include "io/formats/layout/time_columns.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

void PeriodInputs::declare(ParameterSchema& schema, TimeBinning asked) {
    binning = asked;
    const bool hasBins = binning != TimeBinning::Never && binning != TimeBinning::Summed;
    field =
        schema.text("TIME_FIELD", hasBins ? tr("Time column") : tr("Period column")).optional().section(Section::Data);
    unclear = declareUnclearTimes(schema).onlyWith(areTimed());
    if (!hasBins) {
        field.advanced().help(
            binning == TimeBinning::Summed
                ? tr("For a long table or layer: the column with the periods, whose counts are added up.")
                : tr("For a long table or layer: the column whose values are the periods. Each area is then taken once "
                     "in each period."));
        return;
    }
    field.help(tr("The name of the column with dates, weeks, years or periods: in the table of cases, or else in the "
                  "layer. For several, write year,week or year,month,day.") +
               ' ' +
               (needsTime() ? tr("If empty, it is recognised; columns named as dates are periods.")
                            : tr("If empty, all times are added up.")));
    start = schema.text("START", tr("Start of the study"))
                .optional()
                .advanced()
                .section(Section::Periods)
                .help(tr("A date such as 2024-01-31, or a year or period. If empty, the first in the data."));
    end = schema.text("END", tr("End of the study"))
              .optional()
              .advanced()
              .section(Section::Periods)
              .help(tr("The last time that is included. If empty, the last in the data."));
    if (binning == TimeBinning::Weekly)
        return;
    step = schema.integer("TIME_STEP", tr("Length of a period"), binning == TimeBinning::Always ? 1 : QVariant())
               .between(1, 1'000'000)
               .section(Section::Periods)
               .help(tr("Periods are counted back from the end; without one, weeks run from Monday to Sunday. None is "
                        "shorter than the step between the times in the data.") +
                     (!needsTime()                     ? ' ' + tr("If empty, each time is a period.")
                      : binning == TimeBinning::Chosen ? ' ' + tr("If empty, a length that gives 12 to 40 periods.")
                                                       : QString()));
    unit = schema
               .choice<TimeUnit>("TIME_UNIT", tr("Unit of that length"),
                                 {tr("Days"), tr("Weeks"), tr("Months"), tr("Years")})
               .section(Section::Periods)
               .help(tr("For dates; months and years are those of the calendar. Weeks, years and periods given as "
                        "labels or numbers count in ones."));
    if (binning != TimeBinning::Always) {
        step.optional().advanced();
        unit.advanced();
    }
    allOnlyWith(areTimed(), {start, end, step, unit});
}

TimeOptions PeriodInputs::read(const Run& run, DateOrder order) const {
    TimeOptions options{.order = order};
    if (binning == TimeBinning::Weekly)
        options.bins = {.start = run[start], .end = run[end], .unit = TimeUnit::Weeks, .today = QDate::currentDate()};
    else if (binsTime(run))
        options.bins = {run[start],
                        run[end],
                        run[step].value_or(1),
                        run[unit],
                        run[shortPeriod] == ShortPeriod::JoinsSecond,
                        run[history],
                        keepsRecentHistory,
                        keepsRecentHistory ? QDate::currentDate() : QDate(),
                        !run.has(step)};
    return options;
}

QString PeriodInputs::fieldOfLayer(const Run& run) const {
    if (QString named = run[field].trimmed(); !named.isEmpty())
        return named;
    const TextTable table = run.inputs().table(run.schema().mainLayer().parameter());
    return chooseTimeColumn(table, surveyColumns({table, std::vector<std::uint32_t>(table.rowCount())}).times, false,
                            run.log().notify());
}

} // namespace clusterscope
