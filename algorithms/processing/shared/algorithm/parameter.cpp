#include "processing/shared/algorithm/parameter.h"

#include "io/wording/messages.h"

#include <QRegularExpression>

namespace clusterscope {

QString Parameter::title() const {
    return inQuotes(label) + " (" + name + ')';
}

QString Parameter::usualSuffix() const {
    static const QRegularExpression firstEnding(R"(\*\.(\w+))");
    return type == Type::LayerOutput    ? "gpkg"
           : type == Type::RasterOutput ? "tif"
                                        : firstEnding.match(fileFilter).captured(1);
}

} // namespace clusterscope
