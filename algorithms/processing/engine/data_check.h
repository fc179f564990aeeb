#pragma once

#include "processing/shared/algorithm/run.h"

/// The guided panel's check of the input. docs/engine.md describes the results that these return.
namespace clusterscope {

/// Runs `analyse` as far as its method. `problemsOf` turns the questions that stop it into entries of PROBLEMS.
QVariantMap checkData(Run& run, const std::function<void()>& analyse,
                      const std::function<QVariantList(const OpenQuestions&)>& problemsOf);

/// An entry of PROBLEMS. It goes with the first parameter that its text names.
QVariantMap problemOf(const QString& text, const ParameterSchema& schema);

/// An entry of PROBLEMS for each value that is missing or wrong.
QVariantList problemsOfValues(const ParameterSchema& schema, const QVariantMap& values);

} // namespace clusterscope
