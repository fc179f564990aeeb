#include "io/layers/sources/layer_input.h"

#include "io/wording/messages.h"

namespace clusterscope {

LayerInput::LayerInput(const QVariant& value, std::shared_ptr<const std::vector<DatumTransform>> datumTransforms)
    : details(value.toMap()), source(details.value("source", value).toString()), address(LayerAddress::of(source)),
      name(details.value("name", address.name()).toString()),
      origin(details.contains("origin") ? ReadData::ofLayer(details["origin"].toMap()) : ReadData::ofAddress(source)),
      mDatumTransforms(std::move(datumTransforms)) {}

bool LayerInput::isWhole() const {
    return details.value("isWhole", true).toBool() && address.filter.isEmpty() &&
           details.value("limit", -1).toLongLong() < 0 && !details.contains("selection");
}

QString LayerInput::ownFilter() const {
    return address.filter.isEmpty() ? details["origin"].toMap()["filter"].toString() : address.filter;
}

Crs LayerInput::crs(const OGRSpatialReference* stored) const {
    const QString definition = details["crs"].toString();
    const Crs crs = details.contains("crs") ? Crs(definition) : Crs::of(stored);
    if (!definition.isEmpty() && !crs.isValid())
        refuse(tr("The CRS of %1, %2, is not known. Set the layer's CRS again.", inQuotes(name), inQuotes(definition)));
    return crs.withDatumTransforms(mDatumTransforms);
}

} // namespace clusterscope
