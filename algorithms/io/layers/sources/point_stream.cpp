#include "io/layers/sources/point_stream.h"

#include <ogr_recordbatch.h>
#include <ogrsf_frmts.h>

#include <cmath>

namespace clusterscope {
namespace {

/// An Arrow stream or array, which is released when it goes.
template <typename Arrow>
struct Released : Arrow {
    Released() : Arrow{} {}
    Released(const Released&) = delete;
    Released& operator=(const Released&) = delete;
    ~Released() {
        if (this->release != nullptr)
            this->release(this);
    }
};

/// With all fields ignored, a batch has two columns: the ids, and the shapes as WKB.
bool visitBatch(const ArrowArray& batch, const std::function<void(std::int64_t, Point)>& visit) {
    if (batch.n_children != 2)
        return false;
    const auto* ids = static_cast<const std::int64_t*>(batch.children[0]->buffers[1]);
    const auto* starts = static_cast<const std::int32_t*>(batch.children[1]->buffers[1]);
    const auto* bytes = static_cast<const unsigned char*>(batch.children[1]->buffers[2]);
    OGRPoint point;
    for (std::int64_t row = 0; row < batch.length; ++row) {
        const auto size = static_cast<std::size_t>(starts[row + 1] - starts[row]);
        std::size_t used = 0;
        if (size > 0 && point.importFromWkb(bytes + starts[row], size, wkbVariantIso, used) != OGRERR_NONE)
            return false;
        const bool hasPlace = size > 0 && point.IsEmpty() == 0;
        visit(ids[row], hasPlace ? Point{point.getX(), point.getY()} : Point{std::nan(""), std::nan("")});
    }
    return true;
}

} // namespace

bool canStreamPoints(OGRLayer& layer) {
    return wkbFlatten(layer.GetGeomType()) == wkbPoint && layer.TestCapability(OLCFastGetArrowStream) != 0;
}

bool streamPoints(OGRLayer& layer, const std::function<void(std::int64_t, Point)>& visit) {
    CPLStringList ignored;
    for (int index = 0; index < layer.GetLayerDefn()->GetFieldCount(); ++index)
        ignored.AddString(layer.GetLayerDefn()->GetFieldDefn(index)->GetNameRef());
    layer.SetIgnoredFields(const_cast<const char**>(ignored.List()));
    layer.ResetReading();
    const GIntBig expected = layer.GetFeatureCount();
    Released<ArrowArrayStream> stream;
    if (!layer.GetArrowStream(&stream))
        return false;
    for (GIntBig done = 0;;) {
        Released<ArrowArray> batch;
        if (stream.get_next(&stream, &batch) != 0)
            return false;
        if (batch.release == nullptr)
            return done == expected;
        if (!visitBatch(batch, visit))
            return false;
        done += batch.length;
    }
}

} // namespace clusterscope
