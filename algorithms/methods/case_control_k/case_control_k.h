#pragma once

#include "methods/shared/geometry/region.h"
#include "methods/shared/null_models/relabelling.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// Do cases cluster more than the controls that stand for the people at risk, and at which distances?
///
///     const CaseControlCurve curve = caseControlK(cases, controls, area, {.maxDistance = 1000});
namespace clusterscope {

enum class CaseControlStatistic {
    /// D: the K of the cases less the K of the controls (Diggle and Chetwynd 1991).
    Difference,
    /// The K of controls about cases. By chance it is the K of all points, not pi r^2.
    Cross,
};

struct CaseControlSettings {
    /// By default a quarter of the shorter side of the study area's bounding box.
    std::optional<double> maxDistance;
    int steps = 100;
    CaseControlStatistic statistic = CaseControlStatistic::Difference;
    Simulation simulation;
    /// With any, labels are shuffled within them.
    CaseStrata strata;
};

struct CaseControlCurve {
    std::vector<double> distances;
    std::vector<double> values;
    /// Under random labelling. Absent without simulations.
    std::optional<Envelope> envelope;
    /// One-sided, for the sum over the distances of D over its standard deviation; NaN for the cross K.
    double sumPValue = std::numeric_limits<double>::quiet_NaN();
};

/// With Ripley's isotropic correction. Each pair and its weight are found once for a thousand labellings, and people
/// at one place cost no more than one.
CaseControlCurve caseControlK(std::span<const Point> cases, std::span<const Point> controls, const Region& area,
                              const CaseControlSettings& settings, const Progress& progress = {});

} // namespace clusterscope
