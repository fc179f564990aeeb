#include "processing/shared/areas/count_parameters.h"

#include "processing/shared/tables/table_parameters.h"

namespace clusterscope {
namespace {

/// One reading of the count parameters. It holds the tables that its request points into.
class CountReader {
public:
    CountReader(Run& run, const AreaSet& places, Baseline baseline)
        : mRun(run), mSource(run.source()), mBaseline(baseline) {
        mRequest.notify = run.log().notify();
        mRequest.progress = run.reading();
        mRequest.timeColumn = run.text("TIME_FIELD").trimmed();
        for (const QString& name : run.text("STRATA_FIELDS").replace(';', ',').split(',', Qt::SkipEmptyParts))
            mRequest.strataColumns << name.trimmed();
        checkChoices();
        placeAreas(places);
    }

    CountData read() && {
        readTables();
        chooseColumns();
        mRequest.time.order = mRun.choice<DateOrder>("DATE_ORDER");
        if (binsTime())
            mRequest.time.bins = {mRun.text("START"), mRun.text("END"), mRun.integer("TIME_STEP"),
                                  mRun.choice<TimeUnit>("TIME_UNIT")};
        readReferenceRates();
        static_cast<TalliedCounts&>(mData) = tallyCounts(mRequest);
        mData.names = std::move(mRequest.areaNames);
        if (!mData.layerIsLong)
            mData.periodOfRow.clear();
        return std::move(mData);
    }

private:
    bool binsTime() const { return mRun.has("TIME_STEP"); }
    bool casesAreInTable() const { return mRun.has("CASES_TABLE") || mRun.has("TABLE_CASES"); }

    void refuseBoth(const QString& one, const QString& other) const {
        if (mRun.has(one) && mRun.has(other))
            refuse("Both ", mRun.title(one), " and ", mRun.title(other), " are given. Leave one of them empty.");
    }

    void checkChoices() const {
        const bool hasTable = mRun.has("CASES_TABLE") || mRun.has("POPULATION_TABLE");
        for (const QString name : {"CASES", "POPULATION", "EXPECTED", "CONTROLS"}) {
            refuseBoth(name, "TABLE_" + name);
            if (mRun.has("TABLE_" + name) && !hasTable)
                refuse(mRun.title("TABLE_" + name), " is given, but no table. Choose ", mRun.title("CASES_TABLE"),
                       ", or use ", mRun.title(name), " for a field of the layer.");
        }
        refuseBoth("CASES", "CASES_TABLE");
        refuseBoth("REFERENCE_RATES", "REFERENCE_TABLE");
        if (!mRun.has("CASES") && !casesAreInTable() && !binsTime())
            refuse("There are no cases. Choose ", mRun.title("CASES"), " or ", mRun.title("CASES_TABLE"), ".");
        if (hasTable && !mRun.has("ID_FIELD"))
            refuse(mRun.title("ID_FIELD"), " is needed to join a table. Choose the field of ", inQuotes(mSource.name()),
                   " that holds the same IDs as the table.");
    }

    void placeAreas(const AreaSet& places) {
        const QString idField = mRun.text("ID_FIELD");
        const auto isField = [&](const QString& name) { return mSource.fields().lookupField(name) >= 0; };
        mData.layerIsLong = !casesAreInTable() &&
                            (!mRequest.timeColumn.isEmpty() || std::ranges::any_of(mRequest.strataColumns, isField));
        static_cast<AreaRows&>(mData) = mData.layerIsLong ? rowsGroupedIntoAreas(mSource, places, idField, mRun.log())
                                                          : eachRowAnArea(places.size());

        const auto ofAreas = [&](const QString& field) {
            std::vector<QString> values(mData.firstRows.size());
            if (!field.isEmpty())
                std::ranges::transform(mData.firstRows, values.begin(),
                                       [texts = mSource.texts(field)](std::uint32_t row) { return texts[row]; });
            return values;
        };
        mIds = {mSource.title() + ", field " + inQuotes(idField), idField, ofAreas(idField)};
        mRequest.areaNames = ofAreas(mRun.text("NAME_FIELD"));
        for (std::size_t area = 0; area < mIds.ids.size(); ++area)
            if (QString& name = mRequest.areaNames[area]; name.isEmpty())
                name = mIds.ids[area].isEmpty() ? QString("row %1").arg(mData.firstRows[area] + 1) : mIds.ids[area];
    }

    void readTables() {
        QStringList fields = mRun.fields("CASES") + mRun.fields("POPULATION");
        fields << mRun.text("EXPECTED") << mRun.text("CONTROLS");
        if (mData.layerIsLong) {
            fields << mRequest.timeColumn;
            for (const QString& name : mRequest.strataColumns)
                if (mSource.fields().lookupField(name) >= 0)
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
    CountColumns namedColumns(const QString& name, const std::optional<CountTable>& usual,
                              const std::optional<CountTable>& other) const {
        if (mRun.has(name)) {
            QStringList fields = mRun.fields(name);
            for (QString& field : fields)
                field = mSource.fields().at(mSource.fieldIndex(field)).name();
            return {&mLayer, fields};
        }
        if (!mRun.has("TABLE_" + name))
            return {};
        const QString list = mRun.text("TABLE_" + name);
        const bool inOther =
            !usual || (other && usual->table.find(list) == nullptr && other->table.find(list) != nullptr);
        const CountTable& table = inOther ? *other : *usual;
        return {&table, columnsInList(table.table, list)};
    }

    CountColumns remainingColumns(const CountTable& table, const char* what) const {
        QStringList taken = mRequest.strataColumns;
        taken << mRequest.timeColumn;
        for (const CountColumns* kind : {&mRequest.cases, &mRequest.population, &mRequest.expected, &mRequest.controls})
            if (kind->table == &table)
                taken << kind->names;
        const QStringList names = otherCountColumns(table, taken, mRequest.notify);
        if (!names.isEmpty())
            mRun.log().info(table.table.label, " gives the ", what, " in ", listInQuotes(names, 30), ".");
        return {&table, names};
    }

    /// A table of cases for which no column is named is wide, or else a list of cases.
    CountColumns unnamedCases() const {
        if (mRun.flag("ROW_IS_CASE"))
            return {&*mCases};
        CountColumns cases = remainingColumns(*mCases, "cases");
        const bool isTimed = !mRequest.timeColumn.isEmpty();
        const QSet<std::uint32_t> areas(mCases->areas.begin(), mCases->areas.end());
        if (cases.names.isEmpty() && !isTimed && static_cast<std::size_t>(areas.size()) == mCases->areas.size())
            refuse(mCases->table.label, " has no column of counts. Name it in ", mRun.title("TABLE_CASES"), ", or set ",
                   mRun.title("ROW_IS_CASE"), ".");
        if (cases.names.isEmpty())
            mRun.log().info(mCases->table.label, " has no column of counts, so each row is one case.");
        else if (isTimed)
            mRun.log().warn(mCases->table.label, ": ", listInQuotes(cases.names),
                            " were taken as counts of cases. If it lists single cases, set ", mRun.title("ROW_IS_CASE"),
                            ".");
        return cases;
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
        if (mOneTableTwice && mRequest.cases.table == nullptr)
            refuse(mCases->table.label, " is given for both cases and population. Name its columns in ",
                   mRun.title("TABLE_CASES"), " and ", mRun.title("TABLE_POPULATION"), ".");
        if (mRequest.cases.table == nullptr)
            mRequest.cases = mCases ? unnamedCases() : CountColumns{&mLayer};
        if (mPeople && populationIsUnnamed()) {
            refuseBoth("POPULATION", "POPULATION_TABLE");
            mRequest.population = remainingColumns(*mPeople, "population");
            if (mRequest.population.names.isEmpty())
                refuse(mPeople->table.label, " has no column of counts. Name it in ", mRun.title("TABLE_POPULATION"),
                       ".");
        }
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
        if (mBaseline == Baseline::Controls && !hasControls && !hasPeople)
            refuse("The Bernoulli model needs ", mRun.title("CONTROLS"), " or ", mRun.title("POPULATION"),
                   ". Choose one.");
        if (mBaseline == Baseline::Expected && !hasPeople && !hasExpected && !hasControls && !binsTime())
            refuse("There is nothing to compare the cases with. Choose ", mRun.title("POPULATION"), ", ",
                   mRun.title("EXPECTED"), " or ", mRun.title("POPULATION_TABLE"), ", or name a column in ",
                   mRun.title("TABLE_POPULATION"), ".");
        if (mBaseline != Baseline::Expected)
            ignore(mRequest.expected, "expected counts");
        if (mBaseline == Baseline::None || (mBaseline == Baseline::Controls && hasControls))
            ignore(mRequest.population, "population");
        if (mBaseline == Baseline::None || (mBaseline == Baseline::Expected && (hasPeople || hasExpected)))
            ignore(mRequest.controls, "controls");
    }

    void readReferenceRates() {
        ReferenceRates& reference = mRequest.reference;
        reference.list = mRun.numberList("REFERENCE_RATES");
        if (mRun.has("REFERENCE_TABLE"))
            reference.table = readTableParameter(mRun, "REFERENCE_TABLE");
        reference.per = mRun.number("REFERENCE_PER");
        if (reference.isGiven() && (mRequest.population.table == nullptr || mRequest.expected.table != nullptr))
            refuse("Reference rates apply to a population, and not to expected counts or controls. Give the population "
                   "alone, or leave the rates empty.");
    }

    Run& mRun;
    const Source& mSource;
    Baseline mBaseline;
    AreaIds mIds;
    CountTable mLayer;
    std::optional<CountTable> mCases;
    std::optional<CountTable> mPeople;
    bool mOneTableTwice = false;
    CountRequest mRequest;
    CountData mData;
};

} // namespace

CountData readCounts(Run& run, const AreaSet& places, Baseline baseline) {
    return CountReader(run, places, baseline).read();
}

} // namespace clusterscope
