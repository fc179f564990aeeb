#include "processing/shared/points/population_parameters.h"

#include "io/layers/population_cells.h"
#include "methods/shared/population/spread_people.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

void declarePopulation(ParameterSchema& schema, bool isNeeded) {
    const auto oneOfThree = [&](Declared source) {
        return isNeeded ? source.unless(tr("or other people at risk")) : source.optional();
    };
    oneOfThree(schema.raster("POPULATION_RASTER", tr("Population raster")))
        .help(tr("People per cell, in any CRS. With one population or with controls, chance follows where people live. "
                 "Without, chance is an even spread."));
    schema.band("POPULATION_BAND", tr("Band of the population raster"), "POPULATION_RASTER")
        .advanced()
        .help(tr("The band with the people per cell."));
    oneOfThree(schema.layer("POPULATION_AREAS", tr("Population areas"), LayerKind::Areas))
        .help(tr("Polygons, the finer the better. Points will do where the cases were geocoded to those very points."));
    schema.field("POPULATION_FIELD", tr("Population field"), "POPULATION_AREAS")
        .optional()
        .help(tr("The number of people in each. If empty, the one field that is named as a population."));
    oneOfThree(declareControlPoints(schema));
    schema.distance("LOCATION_ERROR", tr("Cases may have been moved by up to"))
        .optional()
        .advanced()
        .help(
            tr("For masked or roughly geocoded cases. A population raster or polygons are blurred alike, or the cases "
               "that were moved out of villages would look like clusters."));
}

Declared declareControlPoints(ParameterSchema& schema) {
    return schema.layer("CONTROL_POINTS", tr("Controls"), LayerKind::Points)
        .optional()
        .help(tr("People without the disease, sampled from those at risk. Chance then shuffles who is a case."));
}

void declareCaseField(ParameterSchema& schema, bool isBasic) {
    Declared field = schema.field("CASE_FIELD", tr("Field that tells cases from controls"))
                         .optional()
                         .help(tr("Where one layer holds both."));
    if (!isBasic)
        field.advanced();
    schema.text("CASE_VALUE", tr("Value that marks a case"))
        .optional()
        .advanced()
        .help(tr("All other values are controls. It may be empty for 1 and 0, yes and no, or case and control."));
}

void declareHeadCounts(ParameterSchema& schema, bool isBasic) {
    Declared cases = schema.field("CASES", tr("Cases at each point"))
                         .optional()
                         .help(tr("Where a point is an address with several cases, or none. If empty, each is one."));
    if (!isBasic)
        cases.advanced();
    schema.field("CONTROLS", tr("Controls at each point"))
        .optional()
        .advanced()
        .help(tr("The people there who are not cases. Give the cases at each point too."));
}

RiskSource riskSourceOf(const Run& run) {
    QStringList given;
    for (const char* name : {"POPULATION_RASTER", "POPULATION_AREAS", "CONTROL_POINTS", "CASE_FIELD", "CONTROLS"})
        if (run.has(name))
            given << run.title(name);
    if (given.size() > 1)
        refuse(listText(given), " each say who is at risk. Give only one of them.");
    for (const auto& [name, needed] :
         {std::pair{"POPULATION_FIELD", "POPULATION_AREAS"}, {"CASE_VALUE", "CASE_FIELD"}, {"CONTROLS", "CASES"}})
        if (run.has(name) && !run.has(needed))
            refuse(run.title(name), " means nothing without ", run.title(needed), ". Give both, or neither.");

    if (run.has("POPULATION_RASTER"))
        return RiskSource::Raster;
    if (run.has("POPULATION_AREAS"))
        return kindOf(run.source("POPULATION_AREAS").geometryType()) == GeometryKind::Points ? RiskSource::Places
                                                                                             : RiskSource::Polygons;
    return given.isEmpty() ? RiskSource::None : RiskSource::Controls;
}

GivenArea groundOfPopulation(const Run& run, RiskSource source) {
    GivenArea ground = source == RiskSource::Raster
                           ? outlineOf(run.raster("POPULATION_RASTER"),
                                       run.optionalInteger("POPULATION_BAND").value_or(1), run.reading().part(0, 0))
                           : readGivenArea(run.source("POPULATION_AREAS"), run.log());
    ground.isInferred = true;
    run.log().read("The study area is the ground that the population covers.");
    return ground;
}

Population readSpreadPopulation(const Run& run, RiskSource source, const Plane& plane, const Region& area) {
    const PopulationSite site{plane, area, run.has("AREA") || run.has("EXTENT")};
    const Progress progress = run.reading().part(0.9, 1);
    Population people =
        source == RiskSource::Raster
            ? readPopulation(run.raster("POPULATION_RASTER"), run.optionalInteger("POPULATION_BAND").value_or(1), site,
                             run.log(), progress)
            : readPopulation(run.source("POPULATION_AREAS"), populationField(run), site, run.log(), progress);
    const std::optional<double> error = run.optionalNumber("LOCATION_ERROR");
    if (!error)
        return people;
    run.log().read("The people were blurred over ", planeLengthText(plane, *error), ", as the cases are.");
    return blurredPopulation(people, area, *error, progress.part(1, 1));
}

QString populationField(const Run& run) {
    if (run.has("POPULATION_FIELD"))
        return run.text("POPULATION_FIELD");
    const Source& areas = run.source("POPULATION_AREAS");
    QString field = populationFieldOf(areas);
    if (field.isEmpty())
        refuse(run.title("POPULATION_FIELD"), " is needed. ", areas.title(), " has ",
               listInQuotes(areas.fields().names()), ": choose the one with the people.");
    run.log().read("The people are those in the field ", inQuotes(field), ".");
    return field;
}

} // namespace clusterscope
