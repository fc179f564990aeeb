#pragma once

#include "io/formats/tables/text_table.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// ENCODING.
void declareEncoding(ParameterSchema& schema);
/// ENCODING, DECIMAL_MARK, DATE_ORDER and HEADER_ROW, for what a file leaves open.
void declareTableReading(ParameterSchema& schema);

/// Those, with findings going to the log.
TableOptions tableOptions(const Run& run);

/// The table in a layer or file parameter. A text file or workbook is read by our own reader even if QGIS has opened
/// it, unless the user has selected, filtered or edited its rows. A key that the format added is left out unless it is
/// `keptField`.
TextTable readTableParameter(const Run& run, const QString& name, const QString& keptField = {});

} // namespace clusterscope
