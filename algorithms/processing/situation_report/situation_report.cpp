#include "io/formats/tables/coordinate_columns.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/algorithm/provenance.h"
#include "processing/shared/scan/scan_places.h"
#include "processing/shared/signals/signal_layers.h"
#include "processing/situation_report/situation_page.h"
#include "ui/charts/map_picture.h"

namespace clusterscope {
namespace {

class SituationReport final : public Algorithm {
public:
    static About about() {
        return {
            .id = "situationreport",
            .name = tr("Situation report"),
            .family = Family::Start,
            .questions = {{Holding::Points, 3, tr("Where does the outbreak stand this week?")},
                          {Holding::Areas, 7, tr("Where does the outbreak stand this week?")}},
            .tags = tr("sitrep, outbreak, line list, epidemic curve, epicurve, attack rate, case fatality, weekly, "
                       "bulletin, one page, pdf"),
            .purpose =
                tr("Puts an outbreak on one page, from a list with a row for each case. The page has the totals, "
                   "the epidemic curve, a map, the areas, the ages and the current signals."),
            .definition =
                tr("Cases are counted by week. The last full week is compared with the one before, and a week "
                   "that is not complete is marked. Totals include the cases that have no place.\n\n"
                   "Attack rates and their intervals are the crude rates of the disease map. Signals are "
                   "those of surveillance by week: places that have risen against the others."),
            .reference = referencesTo({Work::Kulldorff2005}),
            .example = {{"INPUT", "districts.shp"},
                        {"CASE_POINTS", "cases.gpkg"},
                        {"POPULATION", "population"},
                        {"END", "2024-05-19"}},
        };
    }

private:
    static constexpr std::size_t fewestWeeksForSignals = 4;

    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Areas, or the list of cases"), LayerKind::Table)
            .help(tr("Polygons or points, if you have areas. Otherwise the list itself, with coordinates or with the "
                     "names of places in the area ID."));
        CountInputs& counts = mScan.counts;
        counts.declare(schema, {.binning = TimeBinning::Weekly, .casePoints = true, .lineList = true});
        mTraits.declare(schema, {counts.casesTable, counts.casePoints, schema.mainLayer()});
        mPrevious = declarePreviousSignals(schema).advanced();
        mTitle = schema.text("TITLE", tr("Title"))
                     .optional()
                     .section(Section::MapAndReport)
                     .help(tr("Such as the disease and the place."));
        mScan.options.forSurveillance = true;
        mScan.declareOwnCoordinates(schema);
        mScan.simulation.declareReplicates(schema);
        mScan.outputs.hasIntervals = true;
        mScan.outputs.privacy.declareWithReport(schema);
        counts.privacy = mScan.outputs.privacy;
        mPdf = schema.fileOutput("PDF", tr("The page as PDF"), tr("PDF files (*.pdf)"))
                   .optional()
                   .help(tr("One page of A4."));
        mScan.outputs.clusters = schema.layerOutput("CLUSTERS", tr("Signals"), LayerKind::Areas)
                                     .optional()
                                     .help(tr("As surveillance writes them. Give them to next week's report."));
        schema.numberOutput("TOTAL_CASES", tr("Cases so far"));
        schema.numberOutput("TOTAL_DEATHS", tr("Deaths so far"));
        schema.numberOutput("LAST_WEEK", tr("Cases in the last full week"));
        schema.numberOutput("WEEK_BEFORE", tr("Cases in the week before"));
        schema.numberOutput("ATTACK_RATE", tr("Cases so far per 10,000 people"));
        schema.numberOutput("NUM_NEW_AREAS", tr("Number of newly affected areas"));
        schema.numberOutput("NUM_CLUSTERS", tr("Number of signals"));
        schema.textOutput("AS_OF", tr("The last day counted"));
    }

    void analyse(Run& run) const override {
        ScanStudy study{.map = readMap(run), .windows = ScanWindows::Cylinders, .isRobust = true};
        const CountInputs& counts = mScan.counts;
        // An area without a population keeps its cases, so the people are read apart from them.
        Run casesAlone = run.aside(run.log(), {{counts.population.name(), {}},
                                               {counts.populationTable.name(), {}},
                                               {counts.populationColumn.name(), {}}});
        study.data = counts.read(casesAlone, study.map, Baseline::None);
        if (!study.data.periodsAreDays() || std::ranges::any_of(study.data.periods, [](const Period& period) {
                return period.days.first.daysTo(period.days.second) > 6;
            }))
            refuse(tr("A situation report needs the day or the week of each case. Check %1.",
                      counts.periods.field.title()));
        CaseTraits traits = mTraits.read(run, std::exchange(study.data.caseRows, {}));
        if (traits.cases.empty())
            refuse(tr("There is no case from %1 to %2.", counts.periods.start.title(), counts.periods.end.title()));
        if (const auto unplaced = std::ranges::count(traits.cases, noIndex, &ListedCase::area); unplaced > 0)
            run.log().doubt(trn("%n case of %1 has no known place, so the map, the rates and the signals lack it.",
                                "%n cases of %1 have no known place, so the map, the rates and the signals lack them.",
                                unplaced, numberText(static_cast<double>(traits.cases.size()))) +
                            ' ' + tr("The totals, the curve and the ages have them all."));
        const std::vector<double> peopleOfRow = readPeople(run, study);
        const bool isOnMap = std::ranges::any_of(study.map.centres, isFinite);
        const std::optional<Signals> watched = isOnMap ? watch(run, study) : std::nullopt;
        run.progress().report(1);

        const Situation situation(study, traits, itemsAt(peopleOfRow, study.data.firstRows));
        const SituationPage page(situation, watched ? &*watched : nullptr, privacyOfStudy(run, study));
        write(run, page, watched);
        const CaseTotals& all = situation.all;
        run.results({{"total_cases", all.cases},
                     {"total_deaths", traits.knownOutcomes ? all.deaths : nullNumber},
                     {"last_week", situation.lastFullWeek ? all.lastWeek : nullNumber},
                     {"week_before", situation.hasWeekBefore ? all.weekBefore : nullNumber},
                     {"attack_rate", all.attackRate.value},
                     {"num_new_areas", std::ranges::count_if(situation.areas, &CaseTotals::isNew)},
                     {"num_clusters", watched ? std::ssize(watched->current()) : nullInteger},
                     {"as_of", situation.lastDay().toString(Qt::ISODate)}});
    }

    void write(Run& run, const SituationPage& page, const std::optional<Signals>& watched) const {
        run.logVerdict(page.verdict());
        if (watched)
            writeSignalLayer(run, mScan.outputs.clusters, *watched);
        else
            run.write(mScan.outputs.clusters, tableOf(Table().add({"cluster", std::vector<std::int64_t>()})));
        if (!run.wants(mPdf) && !run.wantsReport())
            return;
        const PrintQuality forPrint;
        const Chart sheet = page.sheet(run.has(mTitle) ? run[mTitle] : tr("Situation report"), run.log().doubts(),
                                       provenanceOf(about().id, run, {}));
        run.writeChart(mPdf, sheet);
        run.writeReport([&](Report& report) { page.addTo(report.sheet(sheet)); });
    }

    /// A list whose areas are only names has a map without places.
    AreaSet readMap(Run& run) const {
        const Source& source = run.source();
        const CountInputs& counts = mScan.counts;
        const bool namesItsAreas =
            run.has(counts.names.id) && !run.has(counts.casesTable) && !run.has(counts.casePoints);
        const auto withoutPlaces = [&] {
            requireRows(source, source.rowCount());
            return AreaSet{.geometries = std::vector<Geometry>(source.rowCount()),
                           .centres = std::vector<Point>(source.rowCount(), {nullNumber, nullNumber})};
        };
        if (!source.hasGeometry() && run.has(counts.names.id) &&
            !findCoordinateColumns(TableInputs::read(run, run.schema().mainLayer()), run[mScan.xField],
                                   run[mScan.yField]))
            return withoutPlaces();
        AreaSet map = readScanMap(run, mScan, Plane::Measuring::OnGlobe);
        if (!namesItsAreas || map.arePolygons)
            return map;
        // An area is drawn at its first row, which must not be somebody's home.
        QHash<QString, Point> placeOfName;
        const std::vector<QString> names = source.texts(run[counts.names.id]);
        for (std::size_t row = 0; row < names.size(); ++row) {
            const Point place = map.centres[row];
            if (isFinite(place) && *placeOfName.insert(names[row], placeOfName.value(names[row], place)) != place) {
                run.log().warn(tr("The cases of an area lie at different places, so the areas have no map. Leave %1 "
                                  "empty to map the cases, or give a layer of areas.",
                                  counts.names.id.title()));
                return withoutPlaces();
            }
        }
        return map;
    }

    /// The people at each row of the map, or NaN.
    std::vector<double> readPeople(Run& run, const ScanStudy& study) const {
        const CountInputs& counts = mScan.counts;
        std::vector<double> people(study.map.size(), nullNumber);
        if (!run.has(counts.population) && !run.has(counts.populationTable))
            return people;
        // It would tell of the cases again, and of leaving out those without people.
        Log unheard(nullptr);
        Run again = run.aside(unheard);
        const CountData data = counts.read(again, study.map, Baseline::Any);
        for (const Ledger& ledger : std::span(data.ledgers).subspan(1))
            run.log().keep(ledger);
        const std::vector<double> cases = sumOverPeriods(study.data.counts.cases, study.data.counts.areas);
        QStringList without;
        for (std::size_t area = 0; area < data.counts.areas; ++area) {
            double& ofArea = people[data.firstRows[area]];
            for (std::size_t week = 0; week < data.counts.periods; ++week)
                if (const std::size_t cell = data.counts.cell(area, week); !data.counts.missing[cell])
                    ofArea = data.counts.population[cell] / data.periods[week].share;
            if (std::isnan(ofArea) && cases[area] > 0)
                without << data.spokenNames[area];
        }
        if (!without.isEmpty())
            run.log().doubt(trn("%n area with cases has no population, and so no attack rate. It is %1.",
                                "%n areas with cases have no population, and so no attack rate. They are %1.",
                                without.size(), listText(without, 10)));
        return people;
    }

    /// Scans a copy of the study as surveillance would by week. There is no result for too few places or weeks.
    std::optional<Signals> watch(Run& run, ScanStudy study) const {
        study.settings = {.model = ScanModel::Permutation,
                          .simulation = mScan.simulation.read(run),
                          .listing = {.pValues = PValues::GumbelWhenSmall}};
        const std::size_t weeks = study.data.counts.periods;
        if (study.data.layerIsLong)
            keepPlacesWithCases(study);
        putAreasInOrder(study);
        placeAreas(study, run, mScan);
        if (weeks < fewestWeeksForSignals || study.data.counts.areas < 2 || totalOf(study.data.counts.cases) == 0 ||
            study.settings.simulation.count == 0)
            return std::nullopt;
        study.repetition = Repetition{7, true};
        const WatchRules rules{.longest = std::min<std::size_t>(usualLongestSignal(7), weeks / 2),
                               .previous = run.has(mPrevious) ? &run[mPrevious] : nullptr,
                               .seeksGaps = false};
        return std::make_optional<Signals>(run, mScan.outputs, std::move(study), false, rules);
    }

    ScanInputs mScan;
    TraitInputs mTraits;
    Input<Source> mPrevious;
    Input<QString> mTitle;
    Output mPdf;
};

const Registered<SituationReport> situationReportEntry;

} // namespace
} // namespace clusterscope
