#pragma once

#include "io/formats/neighbours/neighbour_list.h"
#include "io/wording/translation.h"

#include <QByteArray>

// GeoDa's GAL: a header, "COUNT" or "0 COUNT LAYER ID_FIELD"; then for each area "ID NEIGHBOURS" and a line of IDs.
namespace clusterscope {

/// Whether the text begins as a GAL file does.
bool looksLikeGal(const QString& text);

/// Refuses a wrong count, and an unknown or repeated ID. Messages begin with `label` and the line.
NeighbourList parseGal(const QString& text, const QString& label = tr("The file"));

/// The same for GeoDa's GWT: that header, then a line "ID ID WEIGHT" for each link. A weight of zero is a distance like
/// any other. Areas without a link are not in the file.
bool looksLikeGwt(const QString& text);
NeighbourList parseGwt(const QString& text, const QString& label = tr("The file"));

/// The file's content in UTF-8. The format has no room for spaces and quotes, so they are left out of IDs and names;
/// IDs that are then empty or equal are refused.
QByteArray galOf(const NeighbourList& list, const QString& layerName);

} // namespace clusterscope
