#pragma once

#include "processing/association/association_study.h"

namespace clusterscope {

/// What a pair does. It is mixed if its curve leaves the envelope on both sides, or on neither.
enum class Relation { Untested, Independent, Together, Apart, Mixed };

/// What a run of Association found, and its tables.
struct AssociationAnswer {
    const AssociationStudy& study;
    Simulation simulation;
    Associations found;

    /// It goes by the q-value, and so allows for the many pairs.
    Relation relationOf(const Association& pair) const;
    /// The pairs with one of these relations, from the least p-value and then the greatest departure.
    std::vector<const Association*> ranked(std::initializer_list<Relation> relations) const;
    std::vector<const Association*> significant() const {
        return ranked({Relation::Together, Relation::Apart, Relation::Mixed});
    }
    /// The p-value of there being any association at all.
    double leastQ() const;

    /// A row for each pair and distance.
    Table curves() const;
    /// A row for each pair, and for each group that was left out.
    Table summary() const;
};

/// As results have it: "together", "apart", "mixed" or "independent", and a null string without a test.
QString relationName(Relation relation);

} // namespace clusterscope
