#include "ui/desktop/guide/subjects.h"

#include <QObject>

#include <algorithm>
#include <array>
#include <functional>

namespace clusterscope {
namespace {

using Condition = std::function<bool(const QVariantMap&)>;

QStringList namesIn(const char* text) {
    return QString(text).split(' ', Qt::SkipEmptyParts);
}

Condition withAny(const char* names) {
    return [names = namesIn(names)](const QVariantMap& values) {
        return std::ranges::any_of(names, [&](const QString& name) { return isGiven(values.value(name)); });
    };
}

Condition without(const char* names) {
    return std::not_fn(withAny(names));
}

Condition where(const char* name, int value) {
    return [=](const QVariantMap& values) { return values.value(name).toInt() == value; };
}

Condition offering(const char* name) {
    return [=](const QVariantMap& values) { return values.contains(name); };
}

Condition either(Condition one, Condition other) {
    return [one = std::move(one), other = std::move(other)](const QVariantMap& values) {
        return one(values) || other(values);
    };
}

Condition both(Condition one, Condition other) {
    return std::not_fn(either(std::not_fn(std::move(one)), std::not_fn(std::move(other))));
}

/// The scans' models, as those over time number them. The others do not offer the permutation model.
enum class ScanModel { Poisson, Bernoulli, Permutation, Ordinal, Multinomial, Exponential, Normal };

Condition modelIn(ScanModel first, ScanModel last) {
    return [=](const QVariantMap& values) {
        const int chosen = values.value("MODEL").toInt();
        const auto model = static_cast<ScanModel>(chosen >= 2 && !values.contains("TREND") ? chosen + 1 : chosen);
        return model >= first && model <= last;
    };
}

/// Those of the scans' models, adjustments and listings.
std::vector<std::pair<const char*, Condition>> scanConditions() {
    using enum ScanModel;
    const Condition inSpace = std::not_fn(where("SCAN_OVER", 2));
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
        {"DIRECTION MIN_CASES MIN_LOW_CASES", std::not_fn(modelIn(Multinomial, Multinomial))},
        {"MIN_RISK MAX_RISK", either(modelIn(Poisson, Permutation), modelIn(Exponential, Exponential))},
        {"MIN_CASES MIN_RISK", std::not_fn(where("DIRECTION", 1))},
        {"MIN_LOW_CASES MAX_RISK", std::not_fn(where("DIRECTION", 0))},
        {"RISK_FIELD RISKS_TABLE ADJUST_PLACE", modelIn(Poisson, Poisson)},
        {"TREND TREND_PERCENT ADJUST_PLACE RISKS_TABLE WEEKDAYS", either(withAny("TIME_FIELD"), offering("TIME_STEP"))},
        {"TREND_PERCENT", both(where("TREND", 3), modelIn(Poisson, Poisson))},
        {"EARLIER_ANALYSES", where("PROSPECTIVE", 1)},
        {"ITERATIONS", iterative},
        {"OVERLAP", std::not_fn(iterative)},
        {"MAX_SHARE SHARE_OF MAX_AREAS MAX_RADIUS CENTRES NETWORK TIES OVERLAP REPORTED_SHARE REPORTED_RADIUS "
         "SECONDARIES ADJUST_PLACE",
         inSpace},
        {"NETWORK", where("SHAPE", 0)},
        {"NETWORK_TOLERANCE SPLIT_CROSSINGS", withAny("NETWORK LINES")},
        {"P_VALUES ROBUST", std::not_fn(where("SIMULATIONS", 0))}};
}

/// Those of Moran's I and the hot spots, which take a value, or cases, or else count points in a grid.
std::vector<std::pair<const char*, Condition>> spotConditions() {
    const Condition isOther = std::not_fn(both(offering("FIELD"), offering("CASES")));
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
    const Condition never = [](const QVariantMap&) { return false; };
    const Condition withTable = withAny("CASES_TABLE POPULATION_TABLE CASE_POINTS");
    const Condition withText =
        withAny("CASES_TABLE POPULATION_TABLE REFERENCE_TABLE STANDARD_TABLE LINKS NEIGHBOUR_FILE FILE");
    const Condition isDensity = offering("ADAPTIVE");
    const Condition tested = std::not_fn(where("SIMULATIONS", 0));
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
                            either(std::not_fn(offering("CASES_TABLE")), offering("BASELINE")))},
        {"TABLE_ID_FIELD", withAny("CASES_TABLE POPULATION_TABLE")},
        {"TABLE_CASES TABLE_CONTROLS", withAny("CASES_TABLE CASE_POINTS")},
        {"TABLE_POPULATION TABLE_EXPECTED", withAny("CASES_TABLE POPULATION_TABLE")},
        {"ROW_IS_CASE", withAny("CASES_TABLE")},
        {"ENCODING HEADER_ROW", withText},
        {"DATE_ORDER", either(withAny("TIME_FIELD FILE"), either(withTable, needsTime))},
        {"START END TIME_STEP TIME_UNIT CUMULATIVE", either(either(withAny("TIME_FIELD"), isDensity), needsTime)},
        // A time that another question kept does not change DBSCAN or the density until they are given a length of it.
        {"TIME_FIELD DATE_ORDER", either(std::not_fn(offering("EPS_TIME")), withAny("EPS_TIME"))},
        {"TIME_FIELD DATE_ORDER TIME_UNIT START END", either(std::not_fn(isDensity), withAny("TIME_STEP"))},
        {"GROUP_FIELD", either(std::not_fn(isDensity), without("TIME_STEP"))},
        {"TABLE_CONTROLS", either(where("MODEL", 1), offering("CASE_POINTS"))},
        {"CONTROLS", either(where("MODEL", 1), std::not_fn(offering("MODEL")))},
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
        {"SEED", either(tested, either(where("REPEATS", 2), std::not_fn(where("SHIFTS", 0))))}};
}

/// Of each of these, only one may be given.
constexpr std::array rivals{"POPULATION_RASTER POPULATION_AREAS CONTROL_POINTS CASE_FIELD",
                            "POPULATION EXPECTED",
                            "REFERENCE_RATES REFERENCE_TABLE",
                            "STANDARD_POPULATION STANDARD_TABLE",
                            "NEIGHBOUR_FILE LINKS",
                            "MAX_CYCLES MIN_SCOPE",
                            "CENTRES NETWORK"};

} // namespace

const std::vector<Subject>& subjects() {
    const auto tr = [](const char* text) { return QObject::tr(text); };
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

bool applies(const QString& name, const QVariantMap& values) {
    static const auto all = [] {
        auto joined = conditions();
        std::ranges::move(scanConditions(), std::back_inserter(joined));
        std::ranges::move(spotConditions(), std::back_inserter(joined));
        return joined;
    }();
    const auto concerns = [&](const char* names) { return namesIn(names).contains(name); };
    return std::ranges::all_of(all, [&](const auto& one) { return !concerns(one.first) || one.second(values); }) &&
           (isGiven(values.value(name)) ||
            std::ranges::none_of(rivals, [&](const char* names) { return concerns(names) && withAny(names)(values); }));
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

bool isGiven(const QVariant& value) {
    if (value.userType() == QMetaType::QStringList)
        return !value.toStringList().isEmpty();
    return value.isValid() && !value.isNull() &&
           (value.userType() != QMetaType::QString || !value.toString().isEmpty());
}

} // namespace clusterscope
