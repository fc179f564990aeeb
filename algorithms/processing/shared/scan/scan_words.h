#pragma once

#include "processing/shared/scan/scan_answer.h"

/// A scan's result in words.
namespace clusterscope {

/// Gives "high rates", or its like under the study's model and direction.
QString whatIsSought(const ScanSettings& settings);
/// The category that is most in excess.
const WindowPart& leadingCategory(const ScanCluster& cluster);
/// As short as it can be: "May–Jun 2024", or "periods 3–5". It is empty without periods.
QString briefTimeOf(const ScanStudy& study, const ScanCluster& cluster);
/// Gives a time such as "2024-05-01 to 2024-06-30", or "periods 3 to 5".
QString whenIs(const ScanStudy& study, const ScanCluster& cluster);
/// Gives a place such as "13 areas (Anson, ...)". Points without names are told as a circle, by its centre and radius.
QString whereIs(const ScanAnswer& answer, const ScanCluster& cluster);
/// Gives "24 cases where 8.1 would be expected: 2.96 times as many", or its like under the study's model.
QString whatItHas(const ScanStudy& study, const ScanCluster& cluster);
/// The data set and category of a part of a cluster.
QString nameOfPart(const ScanStudy& study, const WindowPart& part);
/// A label for the map, such as  "2.4×, p = 0.001, May–Jun 2024".
QString labelOf(const ScanStudy& study, const ScanCluster& cluster);
/// Gives "45 days", "2.7 years" or  "more than 1,000 years".
QString recurrenceText(const ScanAnswer& answer, const ScanCluster& cluster);
/// What the result allows for, and what it does not; it may be empty.
QString adjustmentsInWords(const ScanStudy& study);
/// The same without what the expected cases allow for.
QString scanAdjustmentsInWords(const ScanStudy& study);

/// The answer in plain words, a paragraph at a time.
QStringList scanVerdict(const ScanAnswer& answer);

} // namespace clusterscope
