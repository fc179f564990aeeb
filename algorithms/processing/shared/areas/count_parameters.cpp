#include "processing/shared/areas/count_parameters.h"

#include "io/areas/case_points.h"
#include "io/areas/line_places.h"
#include "io/formats/layout/count_layout.h"
#include "io/formats/places/place_join.h"
#include "io/formats/values/column_names.h"
#include "io/wording/counted_nouns.h"
#include "processing/shared/algorithm/value_checks.h"

namespace clusterscope {
namespace {

/// One reading of the count parameters. It holds the tables that its request points into.
class CountReader {
public:
    CountReader(Run& run, const CountInputs& inputs, const AreaSet& places, Baseline baseline, bool keepsStrata)
        : mRun(run), mInputs(inputs), mSource(run.source()), mPlaces(places),
          mBaseline(baseline == Baseline::Observations ? Baseline::None : baseline),
          mRowsAreCases(baseline == Baseline::Observations && !run.has(mInputs.cases) && !casesAreInTable()) {
        mRequest.keepsStrata = keepsStrata;
        mRequest.keepsRows = inputs.isLineList;
        mRequest.notify = run.log().notify();
        mRequest.progress = run.reading();
        mRequest.timeColumn = run[mInputs.periods.field].trimmed();
        mRequest.strataColumns = namesInList(run[mInputs.strata]);
        mRequest.countsAllOf = namesInList(run[run.schema().rows().countAll]) << run[run.schema().rows().countAll];
        if (run.has(mInputs.group))
            mRequest.strataColumns << run[mInputs.group].trimmed();
        mRequest.needsTime = mInputs.periods.binsTime(run);
        mRequest.gaps = {run[mInputs.missing], run[mInputs.suppressed]};
        mRequest.runningTotals = run[mInputs.runningTotals];
        mRequest.repeatedRows = run[mInputs.repeatedRows];
        mRequest.negatives = run[mInputs.negatives];
        mRequest.unclearTimes = run[mInputs.periods.unclear];
        mRequest.time = mInputs.periods.read(run, run[mInputs.tables.dateOrder]);
        if (!casesAreInTable() && mInputs.cases)
            mRequest.casesParameter = mInputs.cases.name();
        checkChoices();
        placeAreas(places);
    }

    CountData read() && {
        readTables();
        chooseColumns();
        readReferenceRates();
        static_cast<TalliedCounts&>(mData) = tallyCounts(mRequest);
        mData.names = std::move(mRequest.areaNames);
        for (const Ledger& ledger : mData.ledgers)
            mRun.log().keep(ledger);
        mRun.log().keep(std::make_shared<const PlaceReview>(mData.review));
        noteTotals();
        hideHomes();
        if (!mData.layerIsLong)
            mData.periodOfRow.clear();
        return std::move(mData);
    }

    PlaceReview review() && {
        mIds.isReviewing = true;
        readTables();
        chooseColumns();
        const CountLayout layout(mRequest);
        // All of its rows are looked at, whether or not they match.
        mRun.log().keep(mCases.value().table.ledger());
        return {*layout.cases.table, knownSumsOf(layout.cases.table->table, layout.cases.names)};
    }

private:
    void noteTotals() const {
        const AreaCounts& counts = mData.counts;
        const QString cases = casesText(totalOf(counts.cases));
        const QString areas = areasText(counts.areas);
        const QString periods = periodsText(counts.periods);
        if (!mData.hasPopulation)
            return mRun.log().summarise(mData.periods.empty() ? tr("%1 in %2.", cases, areas)
                                                              : tr("%1 in %2 and %3.", cases, areas, periods));
        const QString size = numberText(std::round(totalOf(counts.population) / lengthOfPeriods(mData.periods)));
        const QString people = mData.isPersonTime ? tr("%1 person-periods", size) : tr("%1 people", size);
        mRun.log().summarise(mData.periods.empty() ? tr("%1 in %2, among %3.", cases, areas, people)
                                                   : tr("%1 in %2 and %3, among %4.", cases, areas, periods, people));
    }

    void hideHomes() {
        mData.hidesPlaces = !mPlaces.arePolygons && !areLines(mPlaces) &&
                            std::ranges::any_of(mPlaces.centres, isFinite) && !mRun[mInputs.privacy.showPoints] &&
                            (mData.areScattered || !mData.areTooLargeForHomes());
        if (!mData.hidesPlaces)
            return;
        mInputs.privacy.noteHiddenPlaces(mRun);
        // The name or the ID of a home may be a person's, or an address.
        if (!mData.areTooLargeForHomes())
            mData.spokenNames = NamedAreas{mSource, mData.firstRows}.labels();
    }

    bool casesAreInTable() const {
        return mRun.has(mInputs.casesTable) || mRun.has(mInputs.casePoints) || mRun.has(mInputs.casesColumn);
    }

    void checkChoices() const {
        const bool hasTable = mRun.has(mInputs.casesTable) || mRun.has(mInputs.populationTable);
        for (const auto& [field, column] : {std::pair<Handle, Handle>(mInputs.cases, mInputs.casesColumn),
                                            {mInputs.population, mInputs.populationColumn},
                                            {mInputs.expected, mInputs.expectedColumn},
                                            {mInputs.controls, mInputs.controlsColumn}}) {
            mRun.refuseBoth(field, column);
            if (mRun.has(column) && !hasTable && !mRun.has(mInputs.casePoints))
                refuse(tr("%1 is given, but no table. Choose %2, or use %3 for a field of the layer.", column.title(),
                          mInputs.casesTable.title(), field.title()));
        }
        mRun.refuseBoth(mInputs.cases, mInputs.casesTable);
        mRun.refuseBoth(mInputs.cases, mInputs.casePoints);
        mRun.refuseBoth(mInputs.casesTable, mInputs.casePoints);
        mRun.refuseBoth(mInputs.referenceRates, mInputs.referenceTable);
        if (!mRun.has(mInputs.cases) && !casesAreInTable() && !mRequest.needsTime && !mRowsAreCases)
            refuse(tr("There are no cases. Choose %1 or %2.", mInputs.cases.title(), mInputs.casesTable.title()));
        if (hasTable && !mRun.has(mInputs.names.id))
            refuse(tr("%1 is needed to join a table. Choose the field of %2 that holds the same IDs as the table.",
                      mInputs.names.id.title(), inQuotes(mSource.name())));
    }

    void placeAreas(const AreaSet& places) {
        const QString idField = mInputs.names.keyFields(mRun).constLast();
        const auto isField = [&](const QString& name) { return mSource.fields().contains(name); };
        mData.layerIsLong = !casesAreInTable() && (mRowsAreCases || mRequest.isTimed() ||
                                                   std::ranges::any_of(mRequest.strataColumns, isField));
        static_cast<AreaRows&>(mData) = mData.layerIsLong ? rowsGroupedIntoAreas(mSource, places, idField, mRun.log())
                                                          : eachRowAnArea(places.size());
        mRequest.progress.check();

        const NamedAreas areas = mInputs.names.of(mRun, mData.firstRows);
        mIds = idsOf(areas);
        // The names of a list of cases are people's.
        const NamedAreas spoken = mData.layerIsLong && !places.arePolygons ? areas : areas.spoken(mRun.log());
        mData.spokenNames = spoken.labels();
        mData.areNamed = !spoken.idField.isEmpty() || !spoken.nameField.isEmpty();
        mRequest.areaNames = idField.isEmpty() ? mData.spokenNames : areas.labels();
    }

    /// The keys that tables know the areas by, and what else helps to match them.
    AreaIds idsOf(const NamedAreas& areas) const {
        AreaIds ids = areas.idsBy(areas.idField);
        if (!mRun.has(mInputs.casesTable) && !mRun.has(mInputs.populationTable))
            return ids;
        ids.arePolygons = mPlaces.arePolygons;
        ids.withinFields = mRun[mInputs.withinFields] + mInputs.names.keyFields(mRun);
        ids.withinFields.removeLast();
        for (auto field = ids.withinFields.crbegin(); field != ids.withinFields.crend(); ++field)
            std::ranges::transform(
                areas.idsBy(*field).ids, ids.ids, ids.ids.begin(),
                [](const QString& larger, const QString& own) -> QString { return larger + keySeparator() + own; });
        if (!areas.nameField.isEmpty() && ids.withinFields.isEmpty())
            ids.names = areas.idsBy(areas.nameField).ids;
        if (mRun.has(mInputs.placeNames))
            ids.placeNames = mRun.inputs().table(mInputs.placeNames.parameter());
        return ids;
    }

    /// A layer that has a row for each area is read only for the fields that were named.
    TextTable attributesOfLayer() const {
        QStringList fields = mRun[mInputs.cases] + mRun[mInputs.population];
        fields << mRun[mInputs.expected] << mRun[mInputs.controls];
        fields.removeAll(QString());
        if (mData.layerIsLong && !mRowsAreCases) {
            TextTable all = mRun.inputs().table(mRun.schema().mainLayer().parameter());
            // The numbers of the areas are no counts.
            std::erase_if(all.columns, [&](const TextColumn& column) {
                return column.name.compare(mRun[mInputs.names.id], Qt::CaseInsensitive) == 0 &&
                       !fields.contains(column.name);
            });
            return all;
        }
        for (const QString& name :
             mRequest.strataColumns + QStringList{mRequest.timeColumn} + namesInList(mRequest.timeColumn))
            if (mData.layerIsLong && mSource.fields().contains(name))
                fields << name;
        if (mData.layerIsLong && mRequest.needsTime && mRequest.timeColumn.isEmpty())
            fields = mSource.fields().names();
        return mSource.table(fields, mRun.reading(), mRun[mInputs.tables.mark]);
    }

    CountTable joined(const Input<Source>& table, const Input<QString>& idColumn) const {
        QString key = mRun[idColumn].trimmed();
        const QString ofCases = mRun[mInputs.idColumn].trimmed();
        TextTable rows = TableInputs::read(mRun, table, key.isEmpty() ? ofCases : key);
        // The cases' column serves the population too if it has one of that name, or if there is no table of cases.
        const auto isThere = [&](const QString& name) { return rows.find(name) != nullptr; };
        if (key.isEmpty() &&
            (!mRun.has(mInputs.casesTable) || isThere(ofCases) || std::ranges::all_of(namesInList(ofCases), isThere)))
            key = ofCases;
        return joinToAreas(std::move(rows), key, mIds, mRequest.notify, idColumn.name());
    }

    void readTables() {
        mLayer = {attributesOfLayer(), mData.areaOfRow};
        if (mRun.has(mInputs.casesTable))
            mCases = joined(mInputs.casesTable, mInputs.idColumn);
        if (mRun.has(mInputs.casePoints))
            mCases = casePointsInAreas(mRun[mInputs.casePoints], mRun.inputs().table(mInputs.casePoints.parameter()),
                                       mSource, mPlaces, mRun.log(), mRun.reading());
        if (mRun.has(mInputs.populationTable))
            mPeople = joined(mInputs.populationTable, mInputs.populationIdColumn);
        const auto same = [](const TextColumn& a, const TextColumn& b) {
            return a.name == b.name && a.cells == b.cells;
        };
        mOneTableTwice = mCases && mPeople && std::ranges::equal(mCases->table.columns, mPeople->table.columns, same);
        if (mOneTableTwice)
            mPeople.reset();
    }

    /// Gives these fields of the layer, or without any the columns that `columns` names. Those are looked for in
    /// `usual` and then in `other`.
    CountColumns namedColumns(QStringList fields, const Input<QString>& columns, std::optional<CountTable>& usual,
                              std::optional<CountTable>& other) {
        if (!fields.isEmpty()) {
            for (QString& field : fields)
                field = mSource.fields().at(mSource.fieldIndex(field)).name;
            return {&mLayer, fields};
        }
        if (!mRun.has(columns))
            return {};
        const QString list = mRun[columns];
        const bool inOther =
            !usual || (other && usual->table.find(list) == nullptr && other->table.find(list) != nullptr);
        CountTable& table = inOther ? *other : *usual;
        return {&table, columnsInList(table.table, list)};
    }

    /// Whether nothing that was named accounts for the table of population.
    bool populationIsUnnamed() const {
        const auto isInIt = [&](const CountColumns& kind) { return kind.table == &*mPeople; };
        if (isInIt(mRequest.population) || isInIt(mRequest.expected) || isInIt(mRequest.controls))
            return false;
        return !isInIt(mRequest.cases) || !(mRun.has(mInputs.population) || mRun.has(mInputs.expected));
    }

    void chooseColumns() {
        const auto asList = [&](const Input<QString>& field) {
            return mRun.has(field) ? QStringList(mRun[field]) : QStringList();
        };
        mRequest.cases = namedColumns(mRun[mInputs.cases], mInputs.casesColumn, mCases, mPeople);
        mRequest.population = namedColumns(mRun[mInputs.population], mInputs.populationColumn, mPeople, mCases);
        mRequest.expected = namedColumns(asList(mInputs.expected), mInputs.expectedColumn, mPeople, mCases);
        mRequest.controls = namedColumns(asList(mInputs.controls), mInputs.controlsColumn, mCases, mPeople);
        const bool areNamed = mRequest.cases.table != nullptr;
        if (!areNamed)
            mRequest.cases = {mCases ? &*mCases : &mLayer,
                              {},
                              !mRowsAreCases && !mInputs.isLineList && !mRun[mRun.schema().rows().rowIsCase]};
        if (mPeople && populationIsUnnamed()) {
            mRun.refuseBoth(mInputs.population, mInputs.populationTable);
            mRequest.population = {&*mPeople, {}, true};
        }
        const bool hasBaseline = mRequest.population.table || mRequest.expected.table || mRequest.controls.table;
        const bool hasPeopleColumn = mCases && std::ranges::any_of(mCases->table.columns, [](const TextColumn& column) {
                                         return meaningOfName(column.name) == ColumnMeaning::Population;
                                     });
        if (mOneTableTwice && !areNamed && !hasPeopleColumn)
            refuse(tr("%1 is given for both cases and population. Name its columns in %2 and %3.", mCases->table.label,
                      mInputs.casesColumn.title(), mInputs.populationColumn.title()));
        // Cases over time that the user named are complete as they are: they ask for the permutation model.
        mRequest.seeksPopulation = !hasBaseline && mBaseline != Baseline::None && !mRun.has(mInputs.casePoints) &&
                                   !(areNamed && mRequest.needsTime && mBaseline == Baseline::Expected);
        mRequest.needsBaseline = mBaseline == Baseline::Expected && !mRequest.needsTime;
        keepBaseline();
    }

    void ignore(CountColumns& kind, const QString& warning) {
        if (kind.table != nullptr)
            mRun.log().warn(warning);
        kind = {};
    }

    void keepBaseline() {
        const bool hasPeople = mRequest.population.table != nullptr;
        const bool hasExpected = mRequest.expected.table != nullptr;
        const bool hasControls = mRequest.controls.table != nullptr;
        mRequest.needsControls = mBaseline == Baseline::Controls;
        if (mBaseline == Baseline::Controls || mBaseline == Baseline::None)
            ignore(mRequest.expected, tr("This model does not use the expected counts given."));
        if (mBaseline == Baseline::None || (mBaseline == Baseline::Controls && hasControls))
            ignore(mRequest.population, tr("This model does not use the population given."));
        if (mBaseline == Baseline::None || (mBaseline != Baseline::Controls && (hasPeople || hasExpected)))
            ignore(mRequest.controls, tr("This model does not use the controls given."));
    }

    void readReferenceRates() {
        ReferenceRates& reference = mRequest.reference;
        reference.list = mRun.numberList(mInputs.referenceRates);
        if (mRun.has(mInputs.referenceTable))
            reference.table = TableInputs::read(mRun, mInputs.referenceTable);
        if (mInputs.referencePer)
            reference.per = mRun[mInputs.referencePer];
        if (!mInputs.standardPopulation)
            return;
        mRun.refuseBoth(mInputs.standardPopulation, mInputs.standardTable);
        StandardPopulation& standard =
            mRequest.standard.emplace(StandardPopulation{mRun.numberList(mInputs.standardPopulation)});
        if (mRun.has(mInputs.standardTable))
            standard.table = TableInputs::read(mRun, mInputs.standardTable);
    }

    Run& mRun;
    const CountInputs& mInputs;
    const Source& mSource;
    const AreaSet& mPlaces;
    Baseline mBaseline;
    bool mRowsAreCases;
    AreaIds mIds;
    CountTable mLayer;
    std::optional<CountTable> mCases;
    std::optional<CountTable> mPeople;
    bool mOneTableTwice = false;
    CountRequest mRequest;
    CountData mData;
};

} // namespace

PlaceReview CountInputs::reviewNames(Run& run) const {
    requireRows(run.source(), run.source().rowCount());
    const AreaSet places{.geometries = std::vector<Geometry>(run.source().rowCount()),
                         .centres = std::vector<Point>(run.source().rowCount())};
    return CountReader(run, *this, places, Baseline::None, false).review();
}

CountData CountInputs::read(Run& run, const AreaSet& places, Baseline baseline, bool keepsStrata) const {
    return CountReader(run, *this, places, baseline, keepsStrata).read();
}

} // namespace clusterscope
