#include "processing/engine/recipe.h"
#include "processing/shared/algorithm/references.h"
#include "processing/shared/points/population_parameters.h"

namespace clusterscope {
namespace {

void declareScaleInputs(ParameterSchema& schema) {
    schema.layer(mainInputName, tr("Points"), LayerKind::Any)
        .suggests(ColumnMeaning::Cases)
        .help(tr("Cases or other events."));
    schema.layer("AREA", tr("Study area"), LayerKind::Polygons)
        .optional()
        .section(Section::Data)
        .help(tr("Where points could have been found. Without it, the points' bounding box sets the scale."));
    schema.integer("MIN_POINTS", tr("Minimum points"), 3)
        .atLeast(1)
        .section(Section::Distances)
        .help(tr("How many points, itself included, a point needs within the radius to be the core of a cluster."));
    PopulationInputs().declare(schema);
    schema.integer("SIMULATIONS", tr("Simulations"), 199)
        .atLeast(0)
        .advanced()
        .section(Section::Chance)
        .quickerIf(Quicker::Lower, 99)
        .help(tr("Random patterns against which the clusters are tested; 0 for no test."));
    PrivacyInputs().declare(schema);
}

QStringList testedClusterInputs() {
    return {"INPUT",
            "AREA",
            "MIN_POINTS",
            "POPULATION_RASTER",
            "POPULATION_BAND",
            "POPULATION_AREAS",
            "POPULATION_FIELD",
            "CONTROL_POINTS",
            "LOCATION_ERROR",
            "SIMULATIONS",
            "SHOW_POINTS"};
}

ModelRecipe findClustersModel() {
    const Feed radius{"scale", "AUTOMATIC_RADIUS"};
    return {
        {.id = "findclusters",
         .name = tr("Find clusters at the critical scale"),
         .purpose = tr(
             "Maps the density and the clusters of a point layer, with no distance to guess. It finds the critical "
             "scale, and uses its radius as the bandwidth of a Gaussian kernel density and as the distance of DBSCAN, "
             "whose clusters it tests against a population, controls or an even spread."),
         .reference = referencesTo({Work::Chin2023}),
         .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}}},
        declareScaleInputs,
        {{"scale", "criticalscale", {"INPUT", "AREA", "SHOW_POINTS"}, {{"REPORT", translatable("Scale report")}}},
         {"kde", "kde", {"INPUT", "AREA"}, {{"OUTPUT", translatable("Density")}}, {{"BANDWIDTH", radius}}},
         {"dbscan",
          "dbscan",
          // It finds the same radius itself, so that each of its random patterns can too.
          testedClusterInputs(),
          {{"OUTPUT", translatable("Points")},
           {"CLUSTERS", translatable("Clusters")},
           {"REPORT", translatable("Cluster report")}}}},
        "dbscan"};
}

ModelRecipe threeScalesModel() {
    std::vector<ModelStep> steps{
        {"scale", "criticalscale", {"INPUT", "AREA", "SHOW_POINTS"}, {{"REPORT", translatable("Scale report")}}}};
    const auto addScale = [&](const QString& scale, int offset, const QString& densityTitle,
                              const QString& clustersTitle) {
        const QVariantMap level{{"LEVEL_OFFSET", offset}};
        steps.push_back({"kde_" + scale.toLower(),
                         "kde",
                         {"INPUT", "AREA"},
                         {{"OUTPUT", scale + " density"}},
                         {},
                         level,
                         densityTitle});
        steps.push_back({"dbscan_" + scale.toLower(),
                         "dbscan",
                         testedClusterInputs(),
                         {{"CLUSTERS", scale + " clusters"}},
                         {},
                         level,
                         clustersTitle});
    };
    addScale("Coarser", -1, tr("Coarser density"), tr("Coarser clusters"));
    addScale("Critical", 0, tr("Critical density"), tr("Critical clusters"));
    addScale("Finer", 1, tr("Finer density"), tr("Finer clusters"));
    return {{.id = "threescales",
             .name = tr("Compare three scales"),
             .purpose = tr("Maps density and clusters at the critical scale and one level to either side. The coarser "
                           "level doubles the radius and the finer one halves it. A cluster that shows at all three "
                           "does not hang on the choice of distance."),
             .reference = referencesTo({Work::Chin2023}),
             .example = {{"INPUT", "cases.gpkg"}, {"AREA", "town.gpkg"}}},
            declareScaleInputs,
            steps,
            "criticalscale"};
}

ModelRecipe compareGroupsModel() {
    const auto declare = [](ParameterSchema& schema) {
        declarePointLayer(schema, tr("Points")).help(tr("The points of all groups, in one layer."));
        schema.field("GROUP_FIELD", tr("Group field"))
            .section(Section::Data)
            .suggests(ColumnMeaning::Sex)
            .help(
                tr("Each of its values is a group. To compare two of many, select their points or filter the layer."));
        schema.layer("AREA", tr("Study area"), LayerKind::Polygons)
            .optional()
            .section(Section::Data)
            .help(
                tr("Where points could have been found. Without it, all groups share the bounding box of all points."));
        schema.distance("SMALL_CELL", tr("Small cell size")).help(tr("The side of the smaller quadrats, in metres."));
        schema.distance("LARGE_CELL", tr("Large cell size")).help(tr("The side of the larger quadrats, in metres."));
        PrivacyInputs().declare(schema);
    };
    const QStringList points{"INPUT", "AREA", "GROUP_FIELD", "SHOW_POINTS"};
    const auto quadrats = [&](const QString& size, const QString& title, const char* summary, const char* report) {
        return ModelStep{.id = size.toLower(),
                         .algorithm = "quadrat",
                         .inputs = points,
                         .outputs = {{"SUMMARY", summary}, {"REPORT", report}},
                         .feeds = {{"CELL_SIZE", {.name = size.toUpper() + "_CELL"}}},
                         .title = title};
    };
    return {{.id = "comparegroups",
             .name = tr("Compare groups of points"),
             .purpose = tr("Compares two or more groups of points by centre, standard distance, ellipse, and the "
                           "quadrat test at two cell sizes. It shows whether the groups lie in different places, and "
                           "whether a verdict of clustering depends on the size of the cells."),
             .reference = tr("It follows the exercise in Tzai-Hung Wen's lecture on quadrat analysis (National Taiwan "
                             "University), which compares the temples of two deities in cells of 20 km and 50 km."),
             .example = {{"INPUT", "cases.gpkg"},
                         {"GROUP_FIELD", "strain"},
                         {"AREA", "town.gpkg"},
                         {"SMALL_CELL", 500},
                         {"LARGE_CELL", 1250}}},
            declare,
            {{"centres",
              "centrography",
              points,
              {{"OUTPUT", translatable("Centres")},
               {"SHAPES", translatable("Circles and ellipses")},
               {"SUMMARY", translatable("Centres by group")},
               {"REPORT", translatable("Centres report")}}},
             quadrats("Small", tr("Small quadrats"), translatable("Small cells by group"),
                      translatable("Small cells report")),
             quadrats("Large", tr("Large quadrats"), translatable("Large cells by group"),
                      translatable("Large cells report"))},
            "centrography"};
}

void declareMostAreas(ParameterSchema& schema) {
    schema.integer("MAX_AREAS", tr("Most areas in a cluster"), 20)
        .atLeast(1)
        .section(Section::ClustersSought)
        .quickerIf(Quicker::Limit)
        .help(tr("Choose it before seeing results. No cluster holds more than half the population either."));
}

ModelRecipe diseaseMapModel() {
    const auto declare = [](ParameterSchema& schema) {
        schema.layer(mainInputName, tr("Areas"), LayerKind::Polygons)
            .help(tr("Districts, counties or other polygons."));
        const Input<QString> id = schema.field("ID_FIELD", tr("Area ID"))
                                      .section(Section::Data)
                                      .suggests(ColumnMeaning::Code)
                                      .help(tr("The field that holds the same IDs as the tables."));
        schema.field("NAME_FIELD", tr("Area name"))
            .optional()
            .section(Section::MoreData)
            .help(tr("Names the areas in results and reports."));
        const Input<Source> cases =
            schema.layer("CASES_TABLE", tr("Table of cases"), LayerKind::Table)
                .holdsTable()
                .section(Section::Data)
                .suggests(ColumnMeaning::Cases)
                .namesTheRun(4)
                .help(tr("A row for each area: its ID first, then a column for each age group."));
        const Input<Source> people = schema.layer("POPULATION_TABLE", tr("Table of population"), LayerKind::Table)
                                         .holdsTable()
                                         .section(Section::Data)
                                         .suggests(ColumnMeaning::Population)
                                         .help(tr("Laid out like the table of cases."));
        id.onlyWith(anyGiven({cases, people}));
        declareMostAreas(schema);
    };
    const QStringList counts{"INPUT", "ID_FIELD", "NAME_FIELD", "CASES_TABLE", "POPULATION_TABLE"};
    const auto classes = [](int index) {
        return QVariantMap{{"MAP_INDEX", index}, {"CLASSIFICATION", 4}, {"CLASSES", 7}};
    };
    const QStringList scan = counts + QStringList{"MAX_AREAS"};
    return {{.id = "diseasemap",
             .name = tr("Disease map and hotspots"),
             .purpose = tr("Maps the risk of disease and tests for hotspots, from a layer of areas and two tables by "
                           "age group. It makes the SMR and empirical Bayes maps, then looks for clusters of any shape "
                           "with the echelon scan and for compact ones with the circular scan."),
             .reference = referencesTo({Work::Kurihara2020}),
             .example = {{"INPUT", "districts.shp"},
                         {"ID_FIELD", "id"},
                         {"NAME_FIELD", "name"},
                         {"CASES_TABLE", "cases_by_age.csv"},
                         {"POPULATION_TABLE", "population_by_age.csv"}}},
            declare,
            {{"smr", "rates", counts, {{"OUTPUT", translatable("SMR map")}}, {}, classes(1), tr("SMR")},
             {"ebsmr",
              "rates",
              counts,
              {{"OUTPUT", translatable("EBSMR map")}, {"REPORT", translatable("Rates report")}},
              {},
              classes(0),
              tr("EBSMR")},
             {"echelon",
              "echelonscan",
              scan,
              {{"CLUSTERS", translatable("Echelon clusters")}, {"REPORT", translatable("Echelon report")}}},
             {"circular",
              "circularscan",
              scan,
              {{"CLUSTERS", translatable("Circular clusters")}, {"REPORT", translatable("Circular report")}}}},
            "echelonscan"};
}

ModelRecipe casesToHotspotsModel() {
    const auto declare = [](ParameterSchema& schema) {
        declarePointLayer(schema, tr("Cases")).help(tr("A point for each case."));
        const Input<Source> areas =
            schema.layer("AREAS", tr("Areas"), LayerKind::Polygons).help(tr("Districts, counties or other polygons."));
        schema.field("POPULATION", tr("Population"), areas)
            .section(Section::Data)
            .suggests(ColumnMeaning::Population)
            .help(tr("The field with the people at risk."));
        schema.field("NAME_FIELD", tr("Area name"), areas)
            .optional()
            .section(Section::MoreData)
            .help(tr("Names the areas in results and reports."));
        declareMostAreas(schema);
    };
    return {{.id = "casestohotspots",
             .name = tr("Cases to hotspots"),
             .purpose = tr("Finds hotspots from case points and a layer of areas with their population. It counts the "
                           "cases in each area and runs the echelon scan on the counts. A case on a border counts "
                           "once, and the verdict says how many lie outside every area."),
             .reference = referencesTo({Work::Kurihara2020}),
             .example = {{"INPUT", "cases.gpkg"},
                         {"AREAS", "districts.shp"},
                         {"POPULATION", "population"},
                         {"NAME_FIELD", "name"}}},
            declare,
            {{.id = "count",
              .algorithm = "preparecounts",
              .feeds = {{"CASE_POINTS", {.name = "INPUT"}}, {"INPUT", {.name = "AREAS"}}},
              .values = {{"COUNT_FIELD", "case_count"}}},
             {.id = "echelon",
              .algorithm = "echelonscan",
              .inputs = {"POPULATION", "NAME_FIELD", "MAX_AREAS"},
              .outputs = {{"OUTPUT", translatable("Areas by cluster")},
                          {"CLUSTERS", translatable("Clusters")},
                          {"REPORT", translatable("Report")}},
              .feeds = {{"INPUT", {"count", "OUTPUT"}}},
              .values = {{"CASES", QStringList{"case_count"}}}}},
            "echelonscan"};
}

ModelRecipe answering(ModelRecipe recipe, const QStringList& inputs) {
    recipe.readingInputs = inputs;
    for (ModelStep& step : recipe.steps)
        if (!step.feeds.contains(mainInputName) || step.feeds.at(mainInputName).step.isEmpty())
            step.inputs << inputs;
    return recipe;
}

} // namespace

std::vector<ModelRecipe> modelRecipes() {
    const QStringList ofRows{"FILTER", "ROW_IS_CASE", "COUNT_ALL"};
    const QStringList ofTables{"TABLE_ID_FIELD",      "TABLE_CASES",      "SHEET",
                               "POPULATION_ID_FIELD", "TABLE_POPULATION", "POPULATION_SHEET",
                               "POPULATION_FILTER",   "PLACE_NAMES",      "MISSING",
                               "SUPPRESSED",          "CUMULATIVE",       "REPEATED_ROWS",
                               "NEGATIVE_COUNTS",     "ENCODING",         "DECIMAL_MARK",
                               "DATE_ORDER",          "HEADER_ROW",       "AREA_PARTS"};
    return {answering(findClustersModel(), ofRows), answering(threeScalesModel(), ofRows),
            answering(compareGroupsModel(), ofRows), answering(diseaseMapModel(), ofRows + ofTables),
            answering(casesToHotspotsModel(), ofRows + QStringList{"TABLE_CASES"})};
}

} // namespace clusterscope
