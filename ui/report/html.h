#pragma once

#include "io/table/table.h"

/// The pieces of HTML that a report is made of.
namespace clusterscope::html {

/// An element around HTML; nothing if that is empty.
QString element(const QString& tag, const QString& content, const QString& cssClass = {});
/// An element around plain text, which is escaped.
QString textElement(const QString& tag, const QString& text, const QString& cssClass = {});
/// A section under its title; nothing if it has no content.
QString section(const QString& title, const QString& content, const QString& cssClass);
/// The first `mostRows` rows, and how many there are if that is not all.
QString table(const Table& table, std::size_t mostRows);
QString styleSheet();

} // namespace clusterscope::html
