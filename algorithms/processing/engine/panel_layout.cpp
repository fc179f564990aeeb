#include "processing/engine/panel_layout.h"

#include "methods/shared/scan/settings.h"

namespace clusterscope {
namespace {

using Condition = std::function<QVariantMap(const ParameterSchema&)>;

QStringList namesIn(const char* text) {
    return QString(text).split(' ', Qt::SkipEmptyParts);
}
QVariantMap constant(bool truth) {
    return {{truth ? "all" : "any", QVariantList()}};
}
QVariantMap never(const ParameterSchema& /*schema*/) {
    return constant(false);
}
Condition joined(bool needsBoth, Condition one, Condition other) {
    return [=](const ParameterSchema& schema) {
        const QVariantMap a = one(schema);
        const QVariantMap b = other(schema);
        return a == constant(needsBoth) || b == constant(!needsBoth) ? b
               : b == constant(needsBoth) || a == constant(!needsBoth)
                   ? a
                   : QVariantMap{{needsBoth ? "all" : "any", QVariantList{a, b}}};
    };
}
Condition either(Condition one, Condition other) {
    return joined(false, std::move(one), std::move(other));
}
Condition both(Condition one, Condition other) {
    return joined(true, std::move(one), std::move(other));
}
Condition negated(Condition condition) {
    return [=](const ParameterSchema& schema) {
        const QVariantMap own = condition(schema);
        return own == constant(true) || own == constant(false) ? constant(own == constant(false))
                                                               : QVariantMap{{"not", own}};
    };
}
Condition withAny(const char* names) {
    Condition any = never;
    for (const QString& name : namesIn(names))
        any = either(any, [=](const ParameterSchema& schema) {
            return schema.find(name) != nullptr ? QVariantMap{{"given", name}} : constant(false);
        });
    return any;
}
Condition without(const char* names) {
    return negated(withAny(names));
}
Condition where(const char* name, int value) {
    return [=](const ParameterSchema& schema) {
        return schema.find(name) != nullptr ? QVariantMap{{"equals", QVariantList{name, value}}} : constant(value == 0);
    };
}
Condition offering(const char* name) {
    return [=](const ParameterSchema& schema) { return constant(schema.find(name) != nullptr); };
}

/// The scans' models, as those over time number them. The others do not offer the permutation model.
Condition modelIn(ScanModel first, ScanModel last) {
    return [=](const ParameterSchema& schema) {
        Condition any = never;
        for (int chosen = 0; chosen <= static_cast<int>(ScanModel::Normal); ++chosen)
            if (const auto model =
                    static_cast<ScanModel>(chosen >= 2 && schema.find("TREND") == nullptr ? chosen + 1 : chosen);
                model >= first && model <= last)
                any = either(any, where("MODEL", chosen));
        return any(schema);
    };
}

/// Those of the scans' models, adjustments and listings.
std::vector<std::pair<const char*, Condition>> scanConditions() {
    using enum ScanModel;
    const Condition inSpace = negated(where("SCAN_OVER", 2));
    const Condition iterative = either(where("LISTING", 3), where("SECONDARIES", 2));
    return {
        {"CASES CASES_TABLE STRATA_FIELDS", modelIn(Poisson, Multinomial)},
        {"POPULATION POPULATION_TABLE EXPECTED REFERENCE_RATES REFERENCE_TABLE SHARE_OF TREND",
         modelIn(Poisson, Bernoulli)},
        {"STRATA_ARE", modelIn(Poisson, Permutation)},
        {"CATEGORIES", both(modelIn(Ordinal, Ordinal), withAny("STRATA_FIELDS"))},
        {"VALUE_FIELD", modelIn(Exponential, Normal)},
        {"VALUE_WEIGHT", modelIn(Normal, Normal)},
        {"CENSORED_FIELD", modelIn(Exponential, Exponential)},
        {"DIRECTION MIN_CASES MIN_LOW_CASES", negated(modelIn(Multinomial, Multinomial))},
        {"MIN_RISK MAX_RISK", either(modelIn(Poisson, Permutation), modelIn(Exponential, Exponential))},
        {"MIN_CASES MIN_RISK", negated(where("DIRECTION", 1))},
        {"MIN_LOW_CASES MAX_RISK", negated(where("DIRECTION", 0))},
        {"RISK_FIELD RISKS_TABLE ADJUST_PLACE", modelIn(Poisson, Poisson)},
        {"TREND TREND_PERCENT ADJUST_PLACE RISKS_TABLE WEEKDAYS", either(withAny("TIME_FIELD"), offering("TIME_STEP"))},
        {"TREND_PERCENT", both(where("TREND", 3), modelIn(Poisson, Poisson))},
        {"EARLIER_ANALYSES", where("PROSPECTIVE", 1)},
        {"ITERATIONS", iterative},
        {"OVERLAP", negated(iterative)},
        {"MAX_SHARE SHARE_OF MAX_AREAS MAX_RADIUS CENTRES NETWORK TIES OVERLAP REPORTED_SHARE REPORTED_RADIUS "
         "SECONDARIES ADJUST_PLACE",
         inSpace},
        {"NETWORK", where("SHAPE", 0)},
        {"NETWORK_TOLERANCE SPLIT_CROSSINGS", withAny("NETWORK LINES")},
        {"P_VALUES ROBUST", negated(where("SIMULATIONS", 0))}};
}

/// Those of Moran's I and the hot spots, which take a value, or cases, or else count points in a grid.
std::vector<std::pair<const char*, Condition>> spotConditions() {
    const Condition isOther = negated(both(offering("FIELD"), offering("CASES")));
    const Condition withoutCases = without("CASES CASES_TABLE CASE_POINTS");
    return {{"FIELD", either(withAny("FIELD"), withoutCases)},
            {"CASES CASES_TABLE CASE_POINTS POPULATION POPULATION_TABLE EXPECTED STRATA_FIELDS REFERENCE_RATES "
             "REFERENCE_TABLE "
             "MISSING SUPPRESSED CUMULATIVE TIME_STEP TIME_UNIT START END",
             either(isOther, without("FIELD"))},
            {"TIME_FIELD", either(either(isOther, offering("BASELINE")), without("FIELD"))},
            {"AREA EXTENT CELL_SIZE REPEATS SCATTER_RADIUS SCATTER_AREAS",
             either(isOther, both(without("FIELD"), withoutCases))},
            {"TIME_LAG", where("BASELINE", 1)}};
}

/// Parameters, and a condition that each of them must meet. One may be listed several times.
std::vector<std::pair<const char*, Condition>> conditions() {
    const Condition withTable = withAny("CASES_TABLE POPULATION_TABLE CASE_POINTS");
    const Condition withText =
        withAny("CASES_TABLE POPULATION_TABLE REFERENCE_TABLE STANDARD_TABLE LINKS NEIGHBOUR_FILE FILE");
    const Condition isDensity = offering("ADAPTIVE");
    const Condition tested = negated(where("SIMULATIONS", 0));
    const Condition needsTime = either(offering("MAX_DURATION"), offering("BASELINE"));
    return {
        // These shape only files that the panel does not make.
        {"DENDROGRAM_TYPE DENDROGRAM_X_MIN DENDROGRAM_X_MAX DENDROGRAM_Y_MIN DENDROGRAM_Y_MAX PERIODS COUNT_FIELD",
         never},
        {"CASES", without("CASES_TABLE CASE_POINTS CASE_FIELD")},
        {"CASE_POINTS", without("CASES_TABLE")},
        {"POPULATION", without("POPULATION_TABLE TABLE_POPULATION")},
        {"EXPECTED", without("POPULATION_TABLE TABLE_EXPECTED")},
        {"ID_FIELD", either(withAny("CASES_TABLE POPULATION_TABLE LINKS NEIGHBOUR_FILE TIME_FIELD STRATA_FIELDS"),
                            either(negated(offering("CASES_TABLE")), offering("BASELINE")))},
        {"TABLE_ID_FIELD", withAny("CASES_TABLE POPULATION_TABLE")},
        {"TABLE_CASES TABLE_CONTROLS", withAny("CASES_TABLE CASE_POINTS")},
        {"TABLE_POPULATION TABLE_EXPECTED", withAny("CASES_TABLE POPULATION_TABLE")},
        {"ROW_IS_CASE", withAny("CASES_TABLE")},
        {"ENCODING HEADER_ROW", withText},
        {"DATE_ORDER", either(withAny("TIME_FIELD FILE"), either(withTable, needsTime))},
        {"START END TIME_STEP TIME_UNIT CUMULATIVE", either(either(withAny("TIME_FIELD"), isDensity), needsTime)},
        // A time that another question kept does not change DBSCAN or the density until they are given a length of it.
        {"TIME_FIELD DATE_ORDER", either(negated(offering("EPS_TIME")), withAny("EPS_TIME"))},
        {"TIME_FIELD DATE_ORDER TIME_UNIT START END", either(negated(isDensity), withAny("TIME_STEP"))},
        {"GROUP_FIELD", either(negated(isDensity), without("TIME_STEP"))},
        {"TABLE_CONTROLS", either(where("MODEL", 1), offering("CASE_POINTS"))},
        {"CONTROLS", either(where("MODEL", 1), negated(offering("MODEL")))},
        {"CONTROLS", either(withAny("CASES"), offering("CASES_TABLE"))},
        {"REFERENCE_PER", withAny("REFERENCE_RATES REFERENCE_TABLE")},
        {"POPULATION_BAND", withAny("POPULATION_RASTER")},
        {"POPULATION_FIELD", withAny("POPULATION_AREAS")},
        {"CASE_VALUE", withAny("CASE_FIELD")},
        {"EXTENT", without("AREA")},
        {"SCATTER_RADIUS SCATTER_AREAS", where("REPEATS", 2)},
        {"NEIGHBOURS TOLERANCE NEIGHBOUR_DISTANCE NEIGHBOUR_COUNT", without("NEIGHBOUR_FILE LINKS")},
        {"TOLERANCE", either(where("NEIGHBOURS", 0), where("NEIGHBOURS", 1))},
        {"NEIGHBOUR_DISTANCE", where("NEIGHBOURS", 2)},
        {"NEIGHBOUR_COUNT", where("NEIGHBOURS", 3)},
        {"PENALTY", where("SHAPE", 1)},
        {"RESTRICTION_ALPHA", where("RESTRICTED", 1)},
        {"BANDWIDTH_RULE LEVEL_OFFSET", without("BANDWIDTH EPS")},
        {"LEVEL_OFFSET", where("BANDWIDTH_RULE", 0)},
        {"DECAY", where("NULL_MODEL", 1)},
        {"SECTION_ANGLE", where("SECTIONS", 0)},
        {"SECTION_LENGTH", where("SECTIONS", 1)},
        {"COLUMNS ROWS", without("CELL_SIZE")},
        {"INCLUDE_INSIGNIFICANT", tested},
        {"INTENSITY_BANDWIDTH", without("POPULATION_RASTER POPULATION_AREAS CONTROL_POINTS CASE_FIELD")},
        {"INHOMOGENEOUS", withAny("POPULATION_RASTER POPULATION_AREAS")},
        {"SEED", either(tested, either(where("REPEATS", 2), negated(where("SHIFTS", 0))))}};
}

/// Of each of these, only one may be given.
constexpr std::array rivals{"POPULATION_RASTER POPULATION_AREAS CONTROL_POINTS CASE_FIELD",
                            "POPULATION EXPECTED",
                            "REFERENCE_RATES REFERENCE_TABLE",
                            "STANDARD_POPULATION STANDARD_TABLE",
                            "NEIGHBOUR_FILE LINKS",
                            "MAX_CYCLES MIN_SCOPE",
                            "CENTRES NETWORK"};

struct Subject {
    QString title;
    bool isData = false;
    bool startsOpen = false;
    QStringList names;
    QString needs;
};

const std::vector<Subject>& subjects() {
    static const std::vector<Subject> all{
        {{},
         true,
         true,
         namesIn(
             "INPUT FILE PARAMETER_FILE BAND LINES AREA FIELD FIELDS CASE_POINTS POPULATION_RASTER POPULATION_AREAS "
             "POPULATION_FIELD CONTROL_POINTS CASE_FIELD CASE_VALUE CASES POPULATION CASES_TABLE POPULATION_TABLE "
             "ID_FIELD TIME_FIELD WEIGHT_FIELD GROUP_FIELD VALUE_FIELD VALUE_WEIGHT CENSORED_FIELD CRS")},
        {tr("Columns of the tables"), true, false,
         namesIn("TABLE_ID_FIELD TABLE_CASES TABLE_POPULATION TABLE_EXPECTED TABLE_CONTROLS ROW_IS_CASE DATE_FIELDS "
                 "TEXT_FIELDS")},
        {tr("Network"), true, true, namesIn("TOLERANCE SPLIT_CROSSINGS SNAP_DISTANCE"), "SNAP_DISTANCE"},
        {tr("Periods"), true, true, namesIn("TIME_STEP TIME_UNIT START END HISTORY SHORT_PERIOD")},
        {tr("More about the data"), true, false,
         namesIn(
             "NAME_FIELD EXPECTED CONTROLS STRATA_FIELDS X_FIELD Y_FIELD EXTENT POPULATION_BAND LOCATION_ERROR REPEATS "
             "SCATTER_RADIUS "
             "SCATTER_AREAS MISSING SUPPRESSED CUMULATIVE GEOMETRY SHEET HEADER_ROW ENCODING DECIMAL_MARK DATE_ORDER")},
        {tr("Distances"), false, true,
         namesIn("DISTANCE TIME_WINDOW BANDWIDTH BANDWIDTH_RULE EPS EPS_TIME MIN_POINTS LEVEL_OFFSET MAX_DISTANCE "
                 "STEPS BUFFER LENGTHS CELL_SIZE COLUMNS ROWS COMPARE_SIZES LIXEL_LENGTH")},
        {tr("Clusters sought"), false, true,
         namesIn("DIRECTION SHAPE PENALTY SCAN_OVER MAX_AREAS MAX_SHARE SHARE_OF MAX_RADIUS MAX_DURATION PROSPECTIVE "
                 "MIN_RECURRENCE MIN_SIZE")},
        {tr("More limits on a cluster"), false, false,
         namesIn("MIN_DURATION MIN_CASES MIN_RISK MIN_LOW_CASES MAX_RISK")},
        {tr("How circles grow"), false, false, namesIn("CENTRES NETWORK NETWORK_TOLERANCE SPLIT_CROSSINGS TIES")},
        {tr("Clusters listed"), false, false,
         namesIn("LISTING SECONDARIES ITERATIONS OVERLAP REPORTED_SHARE REPORTED_RADIUS")},
        {tr("Allow for"), false, false, namesIn("TREND TREND_PERCENT WEEKDAYS ADJUST_PLACE RISK_FIELD RISKS_TABLE")},
        {tr("Neighbours"), false, false,
         namesIn("NEIGHBOURS TOLERANCE NEIGHBOUR_DISTANCE NEIGHBOUR_COUNT NEIGHBOUR_FILE LINKS LINK_ISLANDS WEIGHTS")},
        {tr("Reference rates"), false, false, namesIn("REFERENCE_RATES REFERENCE_TABLE REFERENCE_PER")},
        {tr("Rates"), false, false, namesIn("PER STANDARD_POPULATION STANDARD_TABLE")},
        {tr("Chance"), false, false,
         namesIn("MODEL STRATA_ARE CATEGORIES NULL_MODEL DECAY BASELINE TIME_LAG SIMULATIONS ROBUST P_VALUES "
                 "EARLIER_ANALYSES "
                 "CORRECTION ALPHA SEED")},
        {tr("Map and report"), false, false,
         namesIn("MAP_INDEX CLASSIFICATION CLASSES UNITS INCLUDE_INSIGNIFICANT SHOW_POINTS DENDROGRAM_NAMES "
                 "DENDROGRAM_SYMBOLS "
                 "DENDROGRAM_FONT_SIZE")},
        {tr("Method")}};
    return all;
}

QVariantMap conditionOf(const QString& name, const ParameterSchema& schema) {
    static const auto all = [] {
        QMultiMap<QString, Condition> byName;
        for (const auto& list : {conditions(), scanConditions(), spotConditions()})
            for (const auto& [names, condition] : list)
                for (const QString& one : namesIn(names))
                    byName.insert(one, condition);
        for (const char* names : rivals)
            for (const QString& one : namesIn(names))
                byName.insert(one, either(
                                       [=](const ParameterSchema&) {
                                           return QVariantMap{{"given", one}};
                                       },
                                       without(names)));
        return byName;
    }();
    Condition whole = negated(never);
    for (const Condition& condition : all.values(name))
        whole = both(whole, condition);
    return whole(schema);
}

QStringList tablesOfColumn(const QString& name) {
    const std::vector<std::pair<const char*, const char*>> tables{
        {"TABLE_ID_FIELD TABLE_CASES TABLE_CONTROLS", "CASES_TABLE CASE_POINTS POPULATION_TABLE"},
        {"TABLE_POPULATION TABLE_EXPECTED", "POPULATION_TABLE CASES_TABLE"},
        {"STRATA_FIELDS TIME_FIELD", "CASES_TABLE CASE_POINTS INPUT"},
        {"X_FIELD Y_FIELD DATE_FIELDS TEXT_FIELDS", "FILE"}};
    for (const auto& [names, from] : tables)
        if (namesIn(names).contains(name))
            return namesIn(from);
    return {};
}

bool takesSeveralColumns(const QString& name) {
    return namesIn("TABLE_CASES TABLE_POPULATION STRATA_FIELDS TIME_FIELD DATE_FIELDS TEXT_FIELDS").contains(name);
}

} // namespace

QString holdingId(Holding holding) {
    return namesIn("points areas pointsOnLines surface caseList parameterFile").at(static_cast<int>(holding));
}

QVariantList describeHoldings() {
    const auto holding = [](Holding kind, const QString& name, const QString& menu = "", const QString& icon = "") {
        return QVariantMap{{"id", holdingId(kind)}, {"name", name}, {"menu", menu}, {"icon", icon}};
    };
    return {holding(Holding::Points, tr("Cases as points"), tr("&Analyse Cases…"), "analysecases.svg"),
            holding(Holding::Areas, tr("Counts by area"), tr("Analyse &Counts by Area…"), "rates.svg"),
            holding(Holding::PointsOnLines, tr("Points along streets or streams")),
            holding(Holding::Surface, tr("A surface, as a raster")),
            holding(Holding::CaseList, tr("A list of cases in a CSV file or spreadsheet")),
            holding(Holding::ParameterFile, tr("A SaTScan parameter file"))};
}

QVariantList describeSections() {
    QVariantList sections;
    for (const Subject& subject : subjects())
        sections << QVariantMap{{"id", QString::number(sections.size())},
                                {"title", subject.title},
                                {"isData", subject.isData},
                                {"startsOpen", subject.startsOpen}};
    return sections;
}

QVariantMap placeInPanel(const Parameter& parameter, const ParameterSchema& schema) {
    const QString& name = parameter.name;
    if (parameter.isOutput())
        return {{"isReport", name == "REPORT"}};
    const auto subject = std::ranges::find_if(subjects(), [&](const Subject& one) {
        return one.names.isEmpty() ||
               (one.names.contains(name) && (one.needs.isEmpty() || schema.find(one.needs) != nullptr));
    });
    QString label = QString(parameter.label).remove("Tables: ");
    label[0] = label[0].toUpper();
    QVariantMap place{
        {"section", QString::number(subject - subjects().begin())},
        {"rank", subject->names.indexOf(name)},
        {"label", label},
        {"isData", subject->isData || namesIn("MODEL STRATA_ARE CATEGORIES EPS_TIME").contains(name) ||
                       name.startsWith("REFERENCE_") || name.startsWith("STANDARD_")},
        {"isKept", subject->isData && (schema.find("FIELD") == nullptr || schema.find("CASES") != nullptr)},
        {"isTable", parameter.holdsTable}};
    if (const QVariantMap condition = conditionOf(name, schema); condition != constant(true))
        place["condition"] = condition;
    if (!parameter.unless.isEmpty())
        place["unless"] = parameter.unless;
    if (parameter.type == Parameter::Type::Text && !tablesOfColumn(name).isEmpty())
        place.insert({{"columnsOf", tablesOfColumn(name)}, {"severalColumns", takesSeveralColumns(name)}});
    return place;
}

} // namespace clusterscope
