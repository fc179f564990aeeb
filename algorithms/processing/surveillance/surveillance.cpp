#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "io/wording/open_question.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/algorithm/value_checks.h"
#include "processing/shared/scan/scan_outputs.h"
#include "processing/shared/signals/signal_layers.h"
#include "processing/shared/signals/signal_words.h"
#include "processing/surveillance/surveillance_report.h"

namespace clusterscope {
namespace {

class Surveillance final : public Algorithm {
public:
    static About about() {
        return {
            .id = "surveillance",
            .name = tr("Daily surveillance"),
            .family = Family::Start,
            .questions = {{Holding::Points, 2, tr("Is an outbreak going on now?")},
                          {Holding::Areas, 6, tr("Is an outbreak going on now?")}},
            .tags = tr("outbreak, early warning, prospective, syndromic, line list, recurrence interval, signal, "
                       "alert, threshold, farrington, season, weekly, notifiable diseases, scheduler, satscan"),
            .purpose =
                tr("Tells whether an outbreak is going on now, from a list of cases with their dates and places. It "
                   "is made to be run every morning."),
            .definition =
                tr("It is the prospective space-time scan of the past year, day by day, allowing for each "
                   "place's level, each day's and the day of the week. Each cluster is judged against "
                   "chance, and against the strongest of every earlier day in the list itself.\n\n"
                   "A cluster's recurrence interval is how long such runs would go on for each cluster that "
                   "strong. One that reaches the threshold is a signal, unless it is over or is a batch of "
                   "late reports. Places that stopped reporting are left out first.\n\n"
                   "With two earlier years, the latest count of each area and of the whole map is also compared with "
                   "the same season, by the improved Farrington method. One above its threshold is an alert."),
            .reference =
                tr("Kulldorff, M., Heffernan, R., Hartman, J., Assunção, R. and Mostashari, F. (2005). A space-time "
                   "permutation scan statistic for disease outbreak detection. PLoS Medicine 2, 216-224.\n\n"
                   "Greene, S. K., Peterson, E. R., Kapell, D., Fine, A. D. and Kulldorff, M. (2016). Daily reportable "
                   "disease spatiotemporal cluster detection, New York City, New York, USA, 2014-2015. Emerging "
                   "Infectious "
                   "Diseases 22, 1808-1812.") +
                "\n\n" + referencesTo({Work::Noufaily2013}),
            .example = {{"INPUT", "cases.gpkg"}, {"TIME_FIELD", "onset"}, {"END", "2024-05-20"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        mScan.declare(schema, {.binnedTime = true,
                               .overTime = true,
                               .forSurveillance = true,
                               .maxAreasHelp = tr("In the circle, however long the cluster has lasted."),
                               .maxRadiusHelp = tr("Setting one makes a scan of many addresses faster.")});
        mScan.counts.group =
            schema.text("GROUP_FIELD", tr("Disease column"))
                .optional()
                .advanced()
                .section(Section::Data)
                .namesColumnsOf({mScan.counts.casesTable, schema.mainLayer()})
                .help(tr("Each of its values is watched by itself. So is each of several columns of cases."));
        mAddsColumns = schema.flag("ADD_COLUMNS", tr("Add up several columns of cases"), false)
                           .advanced()
                           .section(Section::MoreData)
                           .onlyWith(!mScan.counts.group.isGiven())
                           .help(tr("Otherwise each is a disease, unless they are named as ages, sexes or times."));
        mPrevious = declarePreviousSignals(schema).advanced();
        mMaxDuration =
            schema.integer("MAX_DURATION", tr("Longest cluster, in periods"))
                .optional()
                .atLeast(1)
                .section(Section::ClustersSought)
                .quickerIf(Quicker::Limit)
                .help(tr("How far back an outbreak that is still going on may have begun; at most half the history. If "
                         "empty, 30 days, 8 weeks or 3 months."));
        mMinRecurrence = schema.number("MIN_RECURRENCE", tr("Signal from a recurrence interval of, in days"), 365)
                             .atLeast(2)
                             .section(Section::ClustersSought)
                             .help(tr("At 365, chance gives a false signal about once a year."));
        mAlertAlpha =
            schema
                .number("ALERT_ALPHA", tr("Share of a season's counts above its threshold"), FarringtonSettings().alpha)
                .between(1e-6, 0.2)
                .advanced()
                .section(Section::Chance)
                .help(tr("A smaller one gives fewer alerts."));
        mScan.counts.periods.history =
            schema.integer("HISTORY", tr("History, in periods"))
                .optional()
                .between(2, 100'000)
                .advanced()
                .section(Section::Periods)
                .help(tr("Earlier cases are left out, unless the start of the study is given. If empty, 365 days, 104 "
                         "weeks or 36 months."));
        mScan.declareCircleOptions(schema);
        mScan.declareOwnCoordinates(schema);
        mScan.simulation.declareReplicates(schema);
        mScan.simulation.declareRobust(schema).help(
            tr("Without it this is the plain prospective scan, as in SaTScan, which takes every "
               "swing and every gap in reporting for an outbreak."));
        mScan.declareOutputs(schema,
                             tr("A feature for each signal, with its status and its recurrence interval in days"));
        mAlerts =
            schema.layerOutput("ALERTS", tr("Seasonal alerts"), LayerKind::Areas)
                .optional()
                .help(tr("The latest cases of each area and of the whole map, by group, with the expected and the "
                         "threshold for the season, and alert (1 or 0). It needs two earlier years."));
        mScan.outputs.declareTimes(schema);
        schema.numberOutput("NUM_NEW", tr("Number of new signals"));
        schema.numberOutput("NUM_ENDED", tr("Number of signals that have ended"));
        schema.numberOutput("NUM_ALERTS", tr("Number of alerts"));
        schema.textOutput("AS_OF", tr("The last day analysed"));
    }

    void analyse(Run& run) const override {
        const bool isGrouped = keepsDiseasesApart(run);
        ScanStudy study = readStudy(run, isGrouped);
        if (!study.data.periodsAreDays() || !study.hasPeriods())
            refuse(
                tr("Surveillance needs cases on several dates. Check %1, or use the space-time scan for other periods.",
                   mScan.counts.periods.field.title()));
        const Repetition repetition = study.repetition.emplace(repetitionOf(study));
        const double threshold = run[mMinRecurrence];
        if (threshold < 2 * repetition.interval)
            refuse(tr("%1 is less than two periods, so nearly every run would signal. Raise it to at least %2.",
                      mMinRecurrence.title(), std::ceil(10 * repetition.interval)));
        const int asked = run[mMaxDuration].value_or(usualLongestSignal(repetition.interval));
        const std::size_t longest = std::min<std::size_t>(asked, study.data.counts.periods / 2);
        doubtWhatNowIs(study, run);
        if (std::cmp_less(longest, asked))
            run.log().warn(trn("The history has only %n period, so clusters of up to %1 were sought.",
                               "The history has only %n periods, so clusters of up to %1 were sought.",
                               study.data.counts.periods, longest));

        const std::optional<SeasonalAlerts> seasons =
            judgeAgainstSeasons(run, mScan, study, isGrouped, run[mAlertAlpha]);
        if (!seasons && run.wants(mAlerts))
            run.log().read(tr("There are no alerts: they need the same season of two earlier years, in periods of at "
                              "most a month."));
        const Signals watched(run, mScan.outputs, std::move(study), isGrouped,
                              {threshold, longest, run.has(mPrevious) ? &run[mPrevious] : nullptr, true,
                               run[mScan.counts.group].trimmed()});
        if (!seasons)
            for (const WatchedGroup& group : watched.groups())
                doubtRiseEverywhere(group, longest, run);
        for (const Signal& signal : watched.current())
            if (coversMuchOfTheMap(signal.answer(), signal.cluster()))
                run.log().doubt(
                    tr("Signal %1 covers a third of the map or more, so it is a region more than a hotspot.",
                       signal.number) +
                    ' ' + mScan.outputs.narrowingAdvice);
        write(run, {watched, seasons});
    }

    void write(Run& run, const Surveyed& found) const {
        const Signals& watched = found.watched;
        run.logVerdict(surveillanceVerdict(found));
        writeSignalMembers(run, watched, run[mScan.counts.group]);
        writeSignalLayer(run, mScan.outputs.clusters, watched);
        writeAlertLayer(run, mAlerts, watched.study(), found.seasons);
        run.writeReport([&](Report& report) { reportSurveillance(report, found); });
        giveScanNumbers(run, watched.all().empty() ? *watched.groups().front().answer : watched.all().front().answer());
        run.result("NUM_CLUSTERS", watched.current().size());
        run.result("NUM_NEW", std::ranges::count(watched.current(), Signal::Status::New, &Signal::status));
        run.result("NUM_ENDED", watched.ended().size());
        run.result("NUM_ALERTS", found.seasons ? std::ssize(found.alerts()) : nullInteger);
        run.result("AS_OF", watched.lastDay().toString(Qt::ISODate));
    }

    /// To the question of which column has the cases, it adds the answer that they all do.
    ScanStudy readStudy(Run& run, bool isGrouped) const {
        const TimeWindows time{.maxDuration = static_cast<std::size_t>(run[mMaxDuration].value_or(0)),
                               .prospective = true,
                               .hasFewerLargeCircles = mScan.simulation.isRobust(run)};
        try {
            return readScanStudy(run, mScan, readScanMap(run, mScan, Plane::Measuring::OnGlobe), ScanWindows::Cylinders,
                                 isGrouped, time);
        } catch (const OpenQuestions& open) {
            std::vector<OpenQuestion> questions = open.questions();
            const QString& parameter = mScan.counts.casesColumn.name();
            for (OpenQuestion& question : questions) {
                QStringList columns;
                for (const OpenQuestion::Choice& choice : question.choices)
                    if (choice.settings.size() == 1 &&
                        namesInList(choice.settings.value(parameter).toString()).size() == 1)
                        columns << choice.settings[parameter].toString();
                if (columns.size() < 2 || isGrouped || run[mAddsColumns])
                    continue;
                question.text =
                    tr("The table has numbers in %1. Say which are cases. Each of several is watched by itself.",
                       listInQuotes(columns, 8));
                question.choices.push_back({tr("All of them, each by itself"),
                                            {{parameter, columns.join(',')}},
                                            trn("%n disease", "%n diseases", columns.size())});
            }
            throw OpenQuestions(std::move(questions));
        }
    }

    /// Whether the cases are of several diseases. Columns that are ages, sexes or times are not, nor are those that
    /// each have a population.
    bool keepsDiseasesApart(const Run& run) const {
        const CountInputs& counts = mScan.counts;
        const bool hasStrata = run.has(counts.strata) || run[mScan.strataRole] != ScanInputs::StrataRole::Standardised;
        if (run.has(counts.group) && hasStrata)
            refuse(tr("%1 does not go with strata. Leave %2 empty and %3 at its first choice.", counts.group.title(),
                      counts.strata.title(), mScan.strataRole.title()));
        const QStringList columns = run[counts.cases] + namesInList(run[counts.casesColumn]);
        const auto isStratum = [](const QString& name) { return !numbersInName(name).isEmpty() || namesSex(name); };
        return run.has(counts.group) ||
               (columns.size() > 1 && !hasStrata && !run[mAddsColumns] && !std::ranges::all_of(columns, isStratum) &&
                (run[counts.population] + namesInList(run[counts.populationColumn])).size() < 2);
    }

    /// A scan that allows for each period's total cannot see an epidemic that fills the map.
    static void doubtRiseEverywhere(const WatchedGroup& group, std::size_t longest, Run& run) {
        const ScanStudy& study = group.study;
        const ScanSettings& settings = study.settings;
        if (!abilitiesOf(settings.model).keepsMargins && settings.adjustments.trend != TimeTrend::Stratified)
            return;
        const AreaCounts& counts = study.data.counts;
        AreaCounts totals{1, counts.periods, sumOverAreas(counts.cases, counts.areas)};
        for (const Period& period : study.data.periods)
            totals.expected.push_back(period.share);
        // The periods before the history begins have been emptied.
        for (std::size_t period = 0; period < counts.periods; ++period)
            if (std::all_of(counts.missing.begin() + static_cast<std::ptrdiff_t>(counts.cell(0, period)),
                            counts.missing.begin() + static_cast<std::ptrdiff_t>(counts.cell(0, period + 1)),
                            std::identity()))
                totals.expected[period] = 0;
        const ScanResult rise = temporalScan(totals,
                                             {.simulation = settings.simulation,
                                              .listing = {.pValues = settings.listing.pValues},
                                              .adjustments = {.forWeekdays = settings.adjustments.forWeekdays}},
                                             {longest, true}, run.writing().part(0, 0));
        if (rise.significant == 0)
            return;
        const ScanCluster& recent = rise.clusters.front();
        const QDate start = study.data.periods[recent.cells.front()].days.first;
        run.log().doubt(
            ofGroup(group.name, trn("The map as a whole has had %n case since %1, where %2 would be its usual share. "
                                    "Signals compare places "
                                    "with one another, so a rise everywhere gives none: check whether the season or "
                                    "the reporting explains it.",
                                    "The map as a whole has had %n cases since %1, where %2 would be its usual share. "
                                    "Signals compare places "
                                    "with one another, so a rise everywhere gives none: check whether the season or "
                                    "the reporting explains it.",
                                    recent.cases, daysLabel(start, start), numberText(recent.expected, 3))));
    }

    /// A feed that has stopped, or a list too short for a baseline, must not pass for good news.
    void doubtWhatNowIs(const ScanStudy& study, Run& run) const {
        const AreaCounts& counts = study.data.counts;
        const QDate end = study.data.periods.back().days.second;
        const double step = repetitionOf(study).interval;
        if (const qint64 days = end.daysTo(QDate::currentDate());
            !run.has(mScan.counts.periods.end) && static_cast<double>(days) > 6 + step)
            run.log().doubt(trn("The latest case is of %1, %n day ago, so “now” means then. Check that the list is up "
                                "to date, or set %2.",
                                "The latest case is of %1, %n days ago, so “now” means then. Check that the list is up "
                                "to date, or set %2.",
                                days, end.toString(Qt::ISODate), mScan.counts.periods.end.title()));
        const auto lastCase =
            std::find_if(counts.cases.rbegin(), counts.cases.rend(), [](double cases) { return cases > 0; });
        const std::size_t empty = static_cast<std::size_t>(lastCase - counts.cases.rbegin()) / counts.areas;
        if (static_cast<double>(empty) * totalOf(counts.cases) / static_cast<double>(counts.periods) > 10)
            run.log().doubt(trn("There is no case anywhere in the last %n period, which is unlikely by chance. Check "
                                "that the list is up to date.",
                                "There is no case anywhere in the last %n periods, which is unlikely by chance. Check "
                                "that the list is up to date.",
                                empty));
        const std::vector<double> totals = sumOverAreas(counts.cases, counts.areas);
        const auto before = std::find_if(totals.rbegin() + 1, totals.rend(), [](double cases) { return cases > 0; });
        if (const auto gap = static_cast<double>(before - totals.rbegin() - 1);
            totals.back() > 0 && totals.back() <= 2 && gap * totalOf(totals) / static_cast<double>(counts.periods) > 10)
            run.log().doubt(trn("The last period has %n case after %1 without any. If that date is mistyped, “now” is "
                                "too late: correct it, or set %2.",
                                "The last period has %n cases after %1 without any. If that date is mistyped, “now” is "
                                "too late: correct it, or set %2.",
                                totals.back(), periodsText(gap), mScan.counts.periods.end.title()));
    }

    ScanInputs mScan;
    Input<std::optional<int>> mMaxDuration;
    Input<double> mMinRecurrence;
    Input<bool> mAddsColumns;
    Input<Source> mPrevious;
    Input<double> mAlertAlpha;
    Output mAlerts;
};

const Registered<Surveillance> surveillanceEntry;

} // namespace
} // namespace clusterscope
