#pragma once

#include "methods/association/association.h"
#include "processing/shared/points/point_inputs.h"

namespace clusterscope {

/// The patterns of a run of Association, and what they are compared with.
class AssociationStudy {
public:
    enum class Against { OneAnother, Points, Lines, Polygons };

    /// Leaves out the groups that have too few points, with a doubt that names them.
    AssociationStudy(const Run& run, const PointInputs& inputs, const Input<Source>& other);
    AssociationStudy(const AssociationStudy&) = delete;
    AssociationStudy& operator=(const AssociationStudy&) = delete;

    Associations test(const AssociationSettings& settings, const Progress& progress) const;

    /// Whether the curves are cross K functions, and not shares of the points.
    bool hasCrossK() const { return against == Against::OneAnother || against == Against::Points; }
    const QString& firstName(const Association& pair) const { return patterns[pair.pattern].name; }
    const QString& secondName(const Association& pair) const {
        return against == Against::OneAnother ? patterns[pair.other].name : otherName;
    }

    PointSet points;
    /// The groups, or all the points under the name of their layer.
    std::vector<PointGroup> patterns;
    /// The groups that were left out.
    std::vector<const PointGroup*> tooFew;

    Against against = Against::OneAnother;
    QString otherName;
    /// The one that `against` names has the other layer.
    std::optional<PointSet> otherPoints;
    std::vector<Line> otherLines;
    std::optional<Region> otherPolygons;

private:
    void readOther(const Run& run, const Source& other);
    void choosePatterns(const Run& run, const PointInputs& inputs);
};

} // namespace clusterscope
