#pragma once

#include "processing/shared/points/case_study.h"

/// Sentences on points and on chance, for the methods paragraph of a report.
namespace clusterscope {

/// Says how many points there were, in what study area, and what was done with weights, groups and shared places.
QString pointsMethod(const Run& run, const PointInputs& inputs, const PointSet& points, bool appliesRepeats = true);
/// The same for cases, whose shared places are left alone where chance repeats them too.
QString pointsMethod(const Run& run, const CaseStudy& study);

/// Says what the null hypothesis was, and how it was tested.
QString nullMethod(const Run& run, const CaseStudy& study, const Simulation& simulation);

/// The same for a test that shuffles the times among the cases.
QString shuffledTimesMethod(const Simulation& simulation, bool isRobust);

} // namespace clusterscope
