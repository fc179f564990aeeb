#pragma once

#include "io/layers/points/point_reader.h"
#include "processing/shared/algorithm/simulation_inputs.h"
#include "processing/shared/privacy/privacy_inputs.h"

namespace clusterscope {

/// The parameters with which an algorithm can be told that a row is not one case. It may have neither.
struct CaseFieldInputs {
    /// The field that tells cases from controls.
    Handle label;
    /// The field with the number of cases.
    Handle count;
};

/// The parameters that say how the main layer is read as points. An algorithm declares those that it has, where its
/// dialog wants them.
struct PointInputs {
    /// Declares the study area as polygons, which it returns, and as an extent.
    Input<Source> declareStudyArea(ParameterSchema& schema);
    void declareWeights(ParameterSchema& schema);
    Input<QString> declareGroups(ParameterSchema& schema);
    /// Declares what is done with points that share a place.
    void declareRepeats(ParameterSchema& schema);
    /// Takes the seed with which points are scattered, and has the panel pass it on only while it is used: to scatter,
    /// to simulate, or while `isAlsoUsed`. Call it once the seed and the repeats are declared.
    void shareSeed(const SimulationInputs& simulation, const Condition& isAlsoUsed = false);

    bool hasStudyArea(const Parameters& run) const { return run.has(area) || run.has(extent); }
    /// The polygons or the extent, if one is given. An extent that names no CRS is in `extentCrs`.
    std::optional<GivenArea> givenArea(const Run& run, const Crs& extentCrs) const;

    /// Reads the main layer, and refuses fewer than `atLeast` usable points.
    PointSet read(const Run& run, std::size_t atLeast) const { return read(run, request(run, atLeast)); }
    /// These two do the same in two steps, so that the request can be changed between them.
    PointSet::Request request(const Run& run, std::size_t atLeast) const;
    PointSet read(const Run& run, const PointSet::Request& request, const CaseFieldInputs& caseFields = {}) const;
    /// Asks about a field of the main layer that seems to count, mark or classify the cases. read() does this itself.
    void askAboutRows(const Run& run, const CaseFieldInputs& caseFields) const;

    Input<Source> area;
    Input<ExtentValue> extent;
    Input<QString> weightField;
    Input<QString> groupField;
    Input<RepeatRule::Action> repeats;
    Input<std::optional<double>> scatterRadius;
    Input<Source> scatterAreas;
    Input<int> seed;
    PrivacyInputs privacy;
};

/// Declares the main layer as one of cases or other events.
Input<Source> declarePointLayer(ParameterSchema& schema, const QString& label);

/// Refuses a run that is given `input` but not `needed`.
void refuseWithout(const Parameters& run, const Handle& input, const Handle& needed);

/// Refuses a run that is given both of two ways to say one thing.
void refuseBothWays(const Parameters& run, const Handle& one, const Handle& other);

} // namespace clusterscope
