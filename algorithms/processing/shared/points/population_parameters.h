#pragma once

#include "io/layers/population/population_reader.h"
#include "processing/shared/points/point_inputs.h"

namespace clusterscope {

/// What stands for the people at risk.
enum class RiskSource { None, Raster, Polygons, Places, Controls };

/// The parameters that say who is at risk, and which points of the main layer are cases. An algorithm declares those
/// that it has, in the order of these functions.
struct PopulationInputs {
    /// Declares a raster, areas and controls. With `isNeeded`, their labels say that one of them must be given.
    void declare(ParameterSchema& schema, bool isNeeded = false);
    /// Declares only the raster and the areas, each with its band or field.
    void declareRasterAndAreas(ParameterSchema& schema);
    /// Declares only the controls, and returns them.
    Input<Source> declareControls(ParameterSchema& schema);
    /// Declares the field that tells cases from controls, as an advanced option unless it `isBasic`, and their strata.
    void declareCaseField(ParameterSchema& schema, bool isBasic);
    /// Declares the fields that count the cases and the controls at a point. The first is advanced unless it `isBasic`.
    void declareHeadCounts(ParameterSchema& schema, bool isBasic);

    /// Refuses a run that is given more than one source.
    RiskSource riskSource(const Run& run) const;
    /// The ground that the raster or the polygons cover, for want of a study area.
    GivenArea ground(const Run& run, RiskSource source) const;
    /// Reads the people of the raster or the polygons.
    Population readSpread(const Run& run, RiskSource source, const PopulationSite& site) const;
    /// The field of the areas that holds the people: the one that was given, or else the one whose name says so.
    QString fieldOfPeople(const Run& run) const;

    Input<RasterSource> raster;
    Input<int> band;
    Input<Source> areas;
    Input<QString> areasField;
    Input<Source> controls;
    Input<std::optional<double>> locationError;
    Input<QString> caseField;
    Input<QString> caseValue;
    Input<QString> strata;
    Input<QString> caseCounts;
    Input<QString> controlCounts;
};

} // namespace clusterscope
