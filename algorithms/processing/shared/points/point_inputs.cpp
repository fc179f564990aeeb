#include "processing/shared/points/point_inputs.h"

#include "io/layers/points/case_labels.h"
#include "processing/shared/algorithm/value_checks.h"
#include "processing/shared/privacy/place_names.h"

namespace clusterscope {

Input<Source> declarePointLayer(ParameterSchema& schema, const QString& label) {
    return schema.layer(mainInputName, label, LayerKind::Points).suggests(ColumnMeaning::Cases);
}

void refuseWithout(const Parameters& run, const Handle& input, const Handle& needed) {
    if (run.has(input) && !run.has(needed))
        refuse(tr("%1 means nothing without %2. Give both, or neither.", input.title(), needed.title()));
}

void refuseBothWays(const Parameters& run, const Handle& one, const Handle& other) {
    if (run.has(one) && run.has(other))
        refuse(tr("Give either %1 or %2, not both.", one.title(), other.title()));
}

Input<Source> PointInputs::declareStudyArea(ParameterSchema& schema) {
    area =
        schema.layer("AREA", tr("Study area"), LayerKind::Polygons)
            .optional()
            .section(Section::Data)
            .help(tr("Where points could have been found. Points outside it are left out. Without an area or extent, "
                     "the points' bounding box is used."));
    extent = schema.extent("EXTENT", tr("Study extent"))
                 .optional()
                 .advanced()
                 .section(Section::MoreData)
                 .onlyWith(!area.isGiven())
                 .help(tr("A rectangle to use as the study area, in place of polygons."));
    return area;
}

void PointInputs::declareWeights(ParameterSchema& schema) {
    weightField = schema.field("WEIGHT_FIELD", tr("Weight"))
                      .optional()
                      .section(Section::Data)
                      .help(tr("How much each point counts, such as the number of cases at an address."));
}

Input<QString> PointInputs::declareGroups(ParameterSchema& schema) {
    return groupField = schema.field("GROUP_FIELD", tr("Repeat for each value of"))
                            .optional()
                            .section(Section::Data)
                            .help(tr("A field such as year or species. The summary table has a row for each value; the "
                                     "numeric outputs "
                                     "describe all the points together."));
}

void PointInputs::declareRepeats(ParameterSchema& schema) {
    repeats =
        schema
            .choice<RepeatRule::Action>("REPEATS", tr("Points that share a place"),
                                        {tr("Keep them"), tr("Count the place once"), tr("Scatter them")})
            .advanced()
            .section(Section::MoreData)
            .help(tr("Cases geocoded to one house or to a district's centre look clustered for that reason alone."));
    const Condition scatters = repeats.is(RepeatRule::Action::Scatter);
    scatterRadius = schema.distance("SCATTER_RADIUS", tr("Scatter within a distance of"))
                        .optional()
                        .advanced()
                        .section(Section::MoreData)
                        .onlyWith(scatters)
                        .help(tr("About as far as the true places may be from the one given."));
    scatterAreas =
        schema.layer("SCATTER_AREAS", tr("Scatter within the polygons of"), LayerKind::Polygons)
            .optional()
            .advanced()
            .section(Section::MoreData)
            .onlyWith(scatters)
            .help(tr("Each point stays in the polygon that holds its place. Places in none use the distance."));
}

void PointInputs::shareSeed(const SimulationInputs& simulation, const Condition& isAlsoUsed) {
    seed = simulation.seed.onlyWith(simulation.isTested() || repeats.is(RepeatRule::Action::Scatter) || isAlsoUsed);
}

std::optional<GivenArea> PointInputs::givenArea(const Run& run, const Crs& extentCrs) const {
    run.refuseBoth(area, extent);
    if (run.has(area))
        return readGivenArea(run[area], run.log());
    return run.has(extent) ? std::optional(run.extent(extent, extentCrs)) : std::nullopt;
}

PointSet::Request PointInputs::request(const Run& run, std::size_t atLeast) const {
    const RepeatRule rule{run[repeats], run[scatterRadius].value_or(0),
                          run.has(scatterAreas) ? &run[scatterAreas] : nullptr, static_cast<std::uint64_t>(run[seed])};
    if (rule.action != RepeatRule::Action::Scatter && (run.has(scatterRadius) || run.has(scatterAreas)))
        run.log().doubt(tr("No point was scattered, because %1 is not set to scatter them.", repeats.title()));
    return {
        givenArea(run, run.source().crs()), run[weightField], run[groupField], atLeast, rule, run[privacy.showPoints]};
}

PointSet PointInputs::read(const Run& run, const PointSet::Request& request, const CaseFieldInputs& caseFields) const {
    askAboutRows(run, caseFields);
    PointSet points(run.source(), request, run.log(), run.reading());
    points.naming = std::make_shared<PlaceNaming>();
    for (const Parameter& other : run.schema().parameters())
        if (other.type == Parameter::Type::Layer && other.name != mainInputName &&
            (other.kind == LayerKind::Polygons || other.kind == LayerKind::Areas) && run.inputs().isOpen(other))
            points.naming->layers.push_back(&run.inputs().source(other));
    if (privacy.showPoints && !request.mayBeShown)
        privacy.noteHiddenPlaces(run);
    return points;
}

void PointInputs::askAboutRows(const Run& run, const CaseFieldInputs& caseFields) const {
    const RowInputs& rows = run.schema().rows();
    // Points that are no cases, such as the centres of a grid, have no such parameter.
    if (!rows.rowIsCase)
        return;
    const Handle& count = caseFields.count ? caseFields.count : weightField;
    QStringList settled = namesInList(run[rows.countAll]);
    for (const Handle& field : {caseFields.label, count, static_cast<Handle>(groupField)})
        if (run.has(field))
            settled << run.valueOf(field.parameter()).toStringList();
    askAboutCaseFields(run.source(),
                       {caseFields.label ? caseFields.label.name() : QString(), count ? count.name() : QString(),
                        run.has(caseFields.label) || run.has(count) || run.has(weightField) || run[rows.rowIsCase],
                        settled},
                       run.reading().part(0, 0));
}

} // namespace clusterscope
