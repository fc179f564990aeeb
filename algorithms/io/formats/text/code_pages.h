#pragma once

#include <QByteArray>
#include <QString>

#include <optional>

namespace clusterscope {

bool isKnownCodePage(const QString& name);

/// Decodes with iconv, through GDAL. There is no result if a byte has no meaning in that code page.
std::optional<QString> fromCodePage(const QByteArray& bytes, const QString& name);

/// The code page of text that is not Unicode, or nothing where there is too little of it to tell.
QString guessCodePage(const QByteArray& bytes);

} // namespace clusterscope
