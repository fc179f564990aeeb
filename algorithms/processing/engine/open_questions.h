#pragma once

#include "io/wording/open_question.h"
#include "processing/shared/algorithm/parameter_schema.h"

#include <functional>

/// Gathers all that a run would ask about its data, so that the user answers once.
namespace clusterscope {

/// Reads the data with these values, as far as the method, and returns the questions that stop it.
using Rehearsal = std::function<std::vector<OpenQuestion>(const QVariantMap& values)>;

/// The `first` questions, and those that follow when each gets its first choice or one with a sequel. Choices that need
/// a parameter which the schema lacks are dropped.
std::vector<OpenQuestion> allQuestions(std::vector<OpenQuestion> first, const ParameterSchema& schema,
                                       const QVariantMap& values, const Rehearsal& rehearse);

/// The values that a choice changes. A further filter or COUNT_ALL joins the one that is there.
QVariantMap valuesOfChoice(const OpenQuestion::Choice& choice, const ParameterSchema& schema,
                           const QVariantMap& values);

/// The values, with the conditions of a filter that was given several times joined into one.
QVariantMap withFiltersJoined(QVariantMap values, const ParameterSchema& schema);

/// A question as docs/engine.md describes it.
QVariantMap describeQuestion(const OpenQuestion& question, const ParameterSchema& schema, const QVariantMap& values);

} // namespace clusterscope
