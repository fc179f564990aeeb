#pragma once

/// The names by which the provider and the desktop, which are two libraries, tell each other things.
namespace clusterscope {

/// A property of the application, which only the desktop sets: the id of the active layer, or an empty text.
inline constexpr auto activeLayerProperty = "clusterscope/activeLayer";

/// In the metadata of a parameter that is optional only because another can stand in for it: what can.
inline constexpr auto unlessKey = "clusterscope/unless";

/// A property of a run's feedback. With it the run reads its input, stops before the method, and returns the results
/// below in place of its own.
inline constexpr auto checkOnlyProperty = "clusterscope/checkOnly";
/// Why the run would be refused; empty if it would not.
inline constexpr auto problemResult = "PROBLEM";
/// The text of each Finding, and its weight.
inline constexpr auto findingsResult = "FINDINGS";
inline constexpr auto weightsResult = "WEIGHTS";
/// By parameter, how a table was read: lists of texts, for the column names and then for the first rows.
inline constexpr auto previewsResult = "PREVIEWS";

} // namespace clusterscope
