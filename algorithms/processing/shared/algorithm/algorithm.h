#pragma once

#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/references.h"
#include "processing/shared/algorithm/simulation_inputs.h"

namespace clusterscope {

/// One tool of the Toolbox and of the command. A class that derives from it also has `static About about()`.
class Algorithm {
public:
    virtual ~Algorithm() = default;

    /// Keeps the handles of its parameters, for analyse().
    virtual void declare(ParameterSchema& schema) = 0;
    /// The values have been checked against the schema. Whatever it throws, nothing is written.
    virtual void analyse(Run& run) const = 0;
};

struct AlgorithmEntry {
    About (*about)();
    std::unique_ptr<Algorithm> (*make)();
};

/// Every algorithm of the engine.
inline std::vector<AlgorithmEntry>& registeredAlgorithms() {
    static std::vector<AlgorithmEntry> entries;
    return entries;
}

/// One of these, at the end of an algorithm's file, is all that puts it in the providers and the command.
template <typename Self>
struct Registered {
    Registered() {
        registeredAlgorithms().push_back(
            {Self::about, []() -> std::unique_ptr<Algorithm> { return std::make_unique<Self>(); }});
    }
};

} // namespace clusterscope
