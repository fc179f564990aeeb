#pragma once

#include "methods/shared/control/errors.h"

#include <QString>

#include <cstdint>
#include <cstdio>
#include <cstdlib>

/// libFuzzer's entry point, which each target defines.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace clusterscope::fuzz {

inline QByteArray bytesOf(const std::uint8_t* data, std::size_t size) {
    return {reinterpret_cast<const char*>(data), static_cast<int>(size)};
}

inline QString textOf(const std::uint8_t* data, std::size_t size) {
    return QString::fromUtf8(bytesOf(data, size));
}

inline void require(bool holds, const char* promise) {
    if (!holds) {
        std::fprintf(stderr, "Broken promise: %s\n", promise);
        std::abort();
    }
}

/// A parser may refuse its input. Any other exception escapes, and is a finding.
template <typename Parse>
void parsesOrRefuses(const Parse& parse) {
    try {
        parse();
    } catch (const InputError& error) {
        require(error.what()[0] != '\0', "a refusal says why");
    }
}

} // namespace clusterscope::fuzz
