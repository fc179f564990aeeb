#include "processing/shared/areas/count_parameters.h"

#include "io/areas/case_points.h"
#include "io/areas/neighbour_matching.h"
#include "io/formats/counts/column_survey.h"
#include "io/formats/values/column_names.h"
#include "processing/shared/tables/table_parameters.h"

namespace clusterscope {
namespace {

/// An algorithm with a BASELINE follows each area over time.
bool binsTime(const Run& run) {
    return run.has("TIME_STEP") || run.declares("BASELINE");
}

/// One reading of the count parameters. It holds the tables that its request points into.
class CountReader {
public:
    CountReader(Run& run, const AreaSet& places, Baseline baseline, bool keepsStrata)
        : mRun(run), mSource(run.source()), mPlaces(places),
          mBaseline(baseline == Baseline::Observations ? Baseline::None : baseline),
          mRowsAreCases(baseline == Baseline::Observations && !run.has("CASES") && !casesAreInTable()) {
        mRequest.keepsStrata = keepsStrata;
        mRequest.notify = run.log().notify();
        mRequest.progress = run.reading();
        mRequest.timeColumn = run.text("TIME_FIELD").trimmed();
        for (const QString& name : run.text("STRATA_FIELDS").replace(';', ',').split(',', Qt::SkipEmptyParts))
            mRequest.strataColumns << name.trimmed();
        mRequest.needsTime = binsTime(run);
        mRequest.gaps = {run.integer("MISSING") == 1, run.integer("SUPPRESSED") == 1};
        mRequest.runningTotals = run.choice<RunningTotalsRule>("CUMULATIVE");
        checkChoices();
        if (mRequest.needsTime && (!casesAreInTable() || run.has("CASE_POINTS")))
            mRequest.timeColumn = timeFieldOf(run, run.has("CASE_POINTS") ? run.source("CASE_POINTS") : mSource);
        placeAreas(places);
    }

    CountData read() && {
        readTables();
        chooseColumns();
        mRequest.time = readTimeOptions(mRun);
        readReferenceRates();
        static_cast<TalliedCounts&>(mData) = tallyCounts(mRequest);
        mData.names = std::move(mRequest.areaNames);
        noteTotals();
        hideHomes();
        if (!mData.layerIsLong)
            mData.periodOfRow.clear();
        return std::move(mData);
    }

private:
    void noteTotals() const {
        const AreaCounts& counts = mData.counts;
        mRun.log().summarise(
            countText(totalOf(counts.cases), "case"), " in ", countText(counts.areas, "area"),
            mData.periods.empty() ? QString() : " and " + countText(counts.periods, "period"),
            mData.hasPopulation
                ? ", among " + numberText(std::round(totalOf(counts.population) / lengthOfPeriods(mData.periods))) +
                      (mData.isPersonTime ? " person-periods" : " people")
                : QString(),
            ".");
    }

    void hideHomes() {
        mData.hidesPlaces = !mPlaces.arePolygons && std::ranges::any_of(mPlaces.centres, isFinite) &&
                            !mRun.flag("SHOW_POINTS") && !mData.areTooLargeForHomes();
        if (!mData.hidesPlaces)
            return;
        mRun.notePrivacy();
        // The name or the ID of a home may be a person's, or an address.
        mData.spokenNames = NamedAreas{mSource, mData.firstRows}.labels();
    }

    bool casesAreInTable() const {
        return mRun.has("CASES_TABLE") || mRun.has("CASE_POINTS") || mRun.has("TABLE_CASES");
    }

    void refuseBoth(const QString& one, const QString& other) const {
        if (mRun.has(one) && mRun.has(other))
            refuse("Both ", mRun.title(one), " and ", mRun.title(other), " are given. Leave one of them empty.");
    }

    void checkChoices() const {
        const bool hasTable = mRun.has("CASES_TABLE") || mRun.has("POPULATION_TABLE");
        for (const QString name : {"CASES", "POPULATION", "EXPECTED", "CONTROLS"}) {
            refuseBoth(name, "TABLE_" + name);
            if (mRun.has("TABLE_" + name) && !hasTable && !mRun.has("CASE_POINTS"))
                refuse(mRun.title("TABLE_" + name), " is given, but no table. Choose ", mRun.title("CASES_TABLE"),
                       ", or use ", mRun.title(name), " for a field of the layer.");
        }
        refuseBoth("CASES", "CASES_TABLE");
        refuseBoth("CASES", "CASE_POINTS");
        refuseBoth("CASES_TABLE", "CASE_POINTS");
        refuseBoth("REFERENCE_RATES", "REFERENCE_TABLE");
        if (!mRun.has("CASES") && !casesAreInTable() && !binsTime(mRun) && !mRowsAreCases)
            refuse("There are no cases. Choose ", mRun.title("CASES"), " or ", mRun.title("CASES_TABLE"), ".");
        if (hasTable && !mRun.has("ID_FIELD"))
            refuse(mRun.title("ID_FIELD"), " is needed to join a table. Choose the field of ", inQuotes(mSource.name()),
                   " that holds the same IDs as the table.");
    }

    void placeAreas(const AreaSet& places) {
        const QString idField = mRun.text("ID_FIELD");
        const auto isField = [&](const QString& name) { return mSource.fields().contains(name); };
        mData.layerIsLong = !casesAreInTable() && (mRowsAreCases || !mRequest.timeColumn.isEmpty() ||
                                                   std::ranges::any_of(mRequest.strataColumns, isField));
        static_cast<AreaRows&>(mData) = mData.layerIsLong ? rowsGroupedIntoAreas(mSource, places, idField, mRun.log())
                                                          : eachRowAnArea(places.size());
        mRequest.progress.check();

        const NamedAreas areas{mSource, mData.firstRows, idField, mRun.text("NAME_FIELD")};
        mIds = areas.idsBy(idField);
        // The names of a list of cases are people's.
        const NamedAreas spoken = mData.layerIsLong && !places.arePolygons ? areas : areas.spoken(mRun.log());
        mData.spokenNames = spoken.labels();
        mData.areNamed = !spoken.idField.isEmpty() || !spoken.nameField.isEmpty();
        mRequest.areaNames = idField.isEmpty() ? mData.spokenNames : areas.labels();
    }

    /// TIME_FIELD is one field, or two with a comma between them.
    QStringList timeFieldsIn(const Source& source) const {
        return source.fields().contains(mRequest.timeColumn) ? QStringList(mRequest.timeColumn)
                                                             : mRequest.timeColumn.split(',', Qt::SkipEmptyParts);
    }

    CountTable pointsInAreas() const {
        const Source& points = mRun.source("CASE_POINTS");
        QStringList fields = timeFieldsIn(points);
        for (const QString& name : mRequest.strataColumns +
                                       (mRun.text("TABLE_CASES") + ',' + mRun.text("TABLE_CONTROLS")).split(',') +
                                       QStringList{mRun.text("TABLE_CASES")})
            if (points.fields().contains(name.trimmed()))
                fields << name.trimmed();
        return casePointsInAreas(points, textTableOf(points, fields, mRun.reading(), tableOptions(mRun).mark), mSource,
                                 mPlaces, mRun.log(), mRun.reading());
    }

    void readTables() {
        QStringList fields = mRun.fields("CASES") + mRun.fields("POPULATION");
        fields << mRun.text("EXPECTED") << mRun.text("CONTROLS");
        if (mData.layerIsLong) {
            fields << timeFieldsIn(mSource);
            for (const QString& name : mRequest.strataColumns)
                if (mSource.fields().contains(name))
                    fields << name;
        }
        fields.removeAll(QString());
        mLayer = {textTableOf(mSource, fields, mRun.reading(), tableOptions(mRun).mark), mData.areaOfRow};

        const QString idColumn = mRun.text("TABLE_ID_FIELD").trimmed();
        const auto joined = [&](const QString& name) {
            return joinToAreas(readTableParameter(mRun, name, idColumn), idColumn, mIds, mRequest.notify);
        };
        if (mRun.has("CASES_TABLE"))
            mCases = joined("CASES_TABLE");
        if (mRun.has("CASE_POINTS"))
            mCases = pointsInAreas();
        if (mRun.has("POPULATION_TABLE"))
            mPeople = joined("POPULATION_TABLE");
        const auto same = [](const TextColumn& a, const TextColumn& b) {
            return a.name == b.name && a.cells == b.cells;
        };
        mOneTableTwice = mCases && mPeople && std::ranges::equal(mCases->table.columns, mPeople->table.columns, same);
        if (mOneTableTwice)
            mPeople.reset();
    }

    /// The fields of the layer that `name` chooses, or the columns that TABLE_`name` does. Those are looked for in
    /// `usual` and then in `other`.
    CountColumns namedColumns(const QString& name, std::optional<CountTable>& usual, std::optional<CountTable>& other) {
        if (mRun.has(name)) {
            QStringList fields = mRun.fields(name);
            for (QString& field : fields)
                field = mSource.fields().at(mSource.fieldIndex(field)).name;
            return {&mLayer, fields};
        }
        if (!mRun.has("TABLE_" + name))
            return {};
        const QString list = mRun.text("TABLE_" + name);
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
        return !isInIt(mRequest.cases) || !(mRun.has("POPULATION") || mRun.has("EXPECTED"));
    }

    void chooseColumns() {
        mRequest.cases = namedColumns("CASES", mCases, mPeople);
        mRequest.population = namedColumns("POPULATION", mPeople, mCases);
        mRequest.expected = namedColumns("EXPECTED", mPeople, mCases);
        mRequest.controls = namedColumns("CONTROLS", mCases, mPeople);
        const bool areNamed = mRequest.cases.table != nullptr;
        if (!areNamed)
            mRequest.cases = {mCases ? &*mCases : &mLayer, {}, mRun.has("CASES_TABLE") && !mRun.flag("ROW_IS_CASE")};
        if (mPeople && populationIsUnnamed()) {
            refuseBoth("POPULATION", "POPULATION_TABLE");
            mRequest.population = {&*mPeople, {}, true};
        }
        const bool hasBaseline = mRequest.population.table || mRequest.expected.table || mRequest.controls.table;
        const bool hasPeopleColumn = mCases && std::ranges::any_of(mCases->table.columns, [](const TextColumn& column) {
                                         return meaningOfName(column.name) == ColumnMeaning::Population;
                                     });
        if (mOneTableTwice && !areNamed && !hasPeopleColumn)
            refuse(mCases->table.label, " is given for both cases and population. Name its columns in ",
                   mRun.title("TABLE_CASES"), " and ", mRun.title("TABLE_POPULATION"), ".");
        // Cases over time that the user named are complete as they are: they ask for the permutation model.
        mRequest.seeksPopulation = !hasBaseline && mBaseline != Baseline::None && !mRun.has("CASE_POINTS") &&
                                   !(areNamed && mRequest.needsTime && mBaseline == Baseline::Expected);
        mRequest.needsBaseline = mBaseline == Baseline::Expected && !mRequest.needsTime;
        keepBaseline();
    }

    void ignore(CountColumns& kind, const char* what) {
        if (kind.table != nullptr)
            mRun.log().warn("This model does not use the ", what, " given.");
        kind = {};
    }

    void keepBaseline() {
        const bool hasPeople = mRequest.population.table != nullptr;
        const bool hasExpected = mRequest.expected.table != nullptr;
        const bool hasControls = mRequest.controls.table != nullptr;
        mRequest.needsControls = mBaseline == Baseline::Controls;
        if (mBaseline == Baseline::Controls || mBaseline == Baseline::None)
            ignore(mRequest.expected, "expected counts");
        if (mBaseline == Baseline::None || (mBaseline == Baseline::Controls && hasControls))
            ignore(mRequest.population, "population");
        if (mBaseline == Baseline::None || (mBaseline != Baseline::Controls && (hasPeople || hasExpected)))
            ignore(mRequest.controls, "controls");
    }

    void readReferenceRates() {
        ReferenceRates& reference = mRequest.reference;
        reference.list = mRun.numberList("REFERENCE_RATES");
        if (mRun.has("REFERENCE_TABLE"))
            reference.table = readTableParameter(mRun, "REFERENCE_TABLE");
        reference.per = mRun.number("REFERENCE_PER");
        if (!mRun.declares("STANDARD_POPULATION"))
            return;
        refuseBoth("STANDARD_POPULATION", "STANDARD_TABLE");
        StandardPopulation& standard =
            mRequest.standard.emplace(StandardPopulation{mRun.numberList("STANDARD_POPULATION")});
        if (mRun.has("STANDARD_TABLE"))
            standard.table = readTableParameter(mRun, "STANDARD_TABLE");
    }

    Run& mRun;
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

TimeOptions readTimeOptions(const Run& run) {
    TimeOptions options{.order = run.choice<DateOrder>("DATE_ORDER")};
    if (binsTime(run))
        options.bins = {run.text("START"),
                        run.text("END"),
                        run.optionalInteger("TIME_STEP").value_or(1),
                        run.choice<TimeUnit>("TIME_UNIT"),
                        run.optionalInteger("SHORT_PERIOD") == 1,
                        run.optionalInteger("HISTORY"),
                        run.declares("HISTORY"),
                        run.declares("HISTORY") ? QDate::currentDate() : QDate(),
                        !run.has("TIME_STEP")};
    return options;
}

QString timeFieldOf(const Run& run, const Source& source) {
    if (QString named = run.text("TIME_FIELD").trimmed(); !named.isEmpty())
        return named;
    QStringList names;
    for (const Field& field : source.fields())
        if (field.holdsDates() || meaningOfName(field.name) == ColumnMeaning::Time)
            names << field.name;
    if (names.size() != 1)
        refuse(source.title(), names.isEmpty() ? " has no field of dates" : " has times in " + listInQuotes(names),
               ". Set ", run.title("TIME_FIELD"), " to the field with the time.");
    run.log().read(source.title(), " gives the time in ", inQuotes(names.front()), ".");
    return names.front();
}

CountData readCounts(Run& run, const AreaSet& places, Baseline baseline, bool keepsStrata) {
    return CountReader(run, places, baseline, keepsStrata).read();
}

} // namespace clusterscope
