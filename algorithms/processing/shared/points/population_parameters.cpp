#include "processing/shared/points/population_parameters.h"

#include "io/layers/population/population_cells.h"
#include "methods/shared/population/spread_people.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

void PopulationInputs::declareRasterAndAreas(ParameterSchema& schema) {
    raster =
        schema.raster("POPULATION_RASTER", tr("Population raster"))
            .optional()
            .section(Section::Data)
            .help(tr(
                "People per cell, in any CRS. With one population or with controls, chance follows where people live. "
                "Without, chance is an even spread."));
    band = schema.band("POPULATION_BAND", tr("Band of the population raster"), raster)
               .advanced()
               .section(Section::MoreData)
               .onlyWith(raster.isGiven())
               .help(tr("The band with the people per cell."));
    areas =
        schema.layer("POPULATION_AREAS", tr("Population areas"), LayerKind::Areas)
            .optional()
            .section(Section::Data)
            .help(tr(
                "Polygons, the finer the better. Points will do where the cases were geocoded to those very points."));
    areasField = schema.field("POPULATION_FIELD", tr("Population field"), areas)
                     .optional()
                     .section(Section::Data)
                     .onlyWith(areas.isGiven())
                     .help(tr("The number of people in each. If empty, the one field that is named as a population."));
}

void PopulationInputs::declare(ParameterSchema& schema, bool isNeeded) {
    declareRasterAndAreas(schema);
    declareControls(schema);
    if (isNeeded) {
        const QString otherwise = tr("or other people at risk");
        raster.unless(otherwise);
        areas.unless(otherwise);
        controls.unless(otherwise);
    }
    makeRivals({raster, areas, controls});
    locationError =
        schema.distance("LOCATION_ERROR", tr("Cases may have been moved by up to"))
            .optional()
            .advanced()
            .section(Section::MoreData)
            .help(tr(
                "For masked or roughly geocoded cases. A population raster or polygons are blurred alike, or the cases "
                "that were moved out of villages would look like clusters."));
}

Input<Source> PopulationInputs::declareControls(ParameterSchema& schema) {
    return controls =
               schema.layer("CONTROL_POINTS", tr("Controls"), LayerKind::Points)
                   .optional()
                   .section(Section::Data)
                   .help(tr(
                       "People without the disease, sampled from those at risk. Chance then shuffles who is a case."));
}

void PopulationInputs::declareCaseField(ParameterSchema& schema, bool isBasic) {
    caseField = schema.field("CASE_FIELD", tr("Field that tells cases from controls"))
                    .optional()
                    .section(Section::Data)
                    .help(tr("Where one layer holds both."));
    if (!isBasic)
        caseField.advanced();
    makeRivals({raster, areas, controls, caseField});
    caseValue =
        schema.text("CASE_VALUE", tr("Value that marks a case"))
            .optional()
            .advanced()
            .section(Section::Data)
            .onlyWith(caseField.isGiven())
            .help(tr("All other values are controls. It may be empty for 1 and 0, yes and no, or case and control."));
    // An algorithm that also reads counts by area has declared the strata with those.
    if (strata)
        return;
    strata = schema.text("STRATA_FIELDS", tr("Compare cases with controls of the same"))
                 .optional()
                 .advanced()
                 .section(Section::MoreData)
                 .namesColumnsOf({schema.mainLayer()}, true)
                 .onlyWith(anyGiven({controls, caseField}))
                 .help(tr("Fields such as age_group,sex, or the number of a matched set. Chance then shuffles who is a "
                          "case only among those who share their values. A layer of controls needs the same fields."));
}

void PopulationInputs::declareHeadCounts(ParameterSchema& schema, bool isBasic) {
    caseCounts = schema.field("CASES", tr("Cases at each point"))
                     .optional()
                     .section(Section::Data)
                     .onlyWith(!caseField.isGiven())
                     .help(tr("Where a point is an address with several cases, or none. If empty, each is one."));
    if (!isBasic)
        caseCounts.advanced();
    controlCounts = schema.field("CONTROLS", tr("Controls at each point"))
                        .optional()
                        .advanced()
                        .section(Section::MoreData)
                        .onlyWith(caseCounts.isGiven())
                        .help(tr("The people there who are not cases. Give the cases at each point too."));
    strata.alsoWith(controlCounts.isGiven());
}

RiskSource PopulationInputs::riskSource(const Run& run) const {
    QStringList given;
    for (const Handle& source : std::initializer_list<Handle>{raster, areas, controls, caseField, controlCounts})
        if (run.has(source))
            given << source.title();
    if (given.size() > 1)
        refuse(tr("%1 each say who is at risk. Give only one of them.", listText(given)));
    refuseWithout(run, areasField, areas);
    refuseWithout(run, caseValue, caseField);
    refuseWithout(run, controlCounts, caseCounts);
    if (run.has(strata) && !run.has(controls) && !run.has(caseField) && !run.has(controlCounts))
        refuse(tr("%1 needs controls, among whom the cases are shuffled. Give %2 or %3, or leave it empty.",
                  strata.title(), controls.title(), caseField.title()));

    if (run.has(raster))
        return RiskSource::Raster;
    if (run.has(areas))
        return kindOf(run[areas].geometryType()) == GeometryKind::Points ? RiskSource::Places : RiskSource::Polygons;
    return given.isEmpty() ? RiskSource::None : RiskSource::Controls;
}

GivenArea PopulationInputs::ground(const Run& run, RiskSource source) const {
    GivenArea covered = source == RiskSource::Raster ? outlineOf(run[raster], run[band], run.reading().part(0, 0))
                                                     : readGivenArea(run[areas], run.log());
    covered.isInferred = true;
    run.log().read(tr("The study area is the ground that the population covers."));
    return covered;
}

Population PopulationInputs::readSpread(const Run& run, RiskSource source, const PopulationSite& site) const {
    const Progress progress = run.reading().part(0.9, 1);
    Population people = source == RiskSource::Raster
                            ? readPopulation(run[raster], run[band], site, run.log(), progress)
                            : readPopulation(run[areas], fieldOfPeople(run), site, run.log(), progress);
    const std::optional<double> error = run[locationError];
    if (!error)
        return people;
    run.log().read(tr("The people were blurred over %1, as the cases are.", planeLengthText(site.plane, *error)));
    return blurredPopulation(people, site.area, *error, progress.part(1, 1));
}

QString PopulationInputs::fieldOfPeople(const Run& run) const {
    if (run.has(areasField))
        return run[areasField];
    const Source& layer = run[areas];
    QString field = populationFieldOf(layer);
    if (field.isEmpty())
        refuse(tr("%1 is needed. %2 has %3: choose the one with the people.", areasField.title(), layer.title(),
                  listInQuotes(layer.fields().names())));
    run.log().read(tr("The people are those in the field %1.", inQuotes(field)));
    return field;
}

} // namespace clusterscope
