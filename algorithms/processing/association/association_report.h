#pragma once

#include "processing/association/association_answer.h"

namespace clusterscope {

/// Its paragraphs.
QStringList associationVerdict(const AssociationAnswer& answer);

/// Adds the front page and the results.
void reportAssociation(Report& report, const AssociationAnswer& answer);

} // namespace clusterscope
