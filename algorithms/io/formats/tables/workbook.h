#pragma once

#include "io/formats/tables/text_table.h"

namespace clusterscope {

/// Whether the file begins as a workbook does, whatever its name.
bool isWorkbook(const QString& path);

/// Reads one sheet of an XLSX, XLS or ODS file through GDAL.
TextTable readWorkbook(const QString& path, const TableOptions& options);

} // namespace clusterscope
