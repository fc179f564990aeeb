#pragma once

#include "methods/shared/control/message.h"

#include <stdexcept>
#include <string>

namespace clusterscope {

/// The data or settings cannot give an answer. The message is for the user: what is wrong, where, and what to do.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Thrown through a method when the user cancels, so that no partial result is ever returned.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error(message("Cancelled.")) {}
};

/// Throws an InputError. The text is what message() gives.
[[noreturn]] inline void refuse(const std::string& text) {
    throw InputError(text);
}

} // namespace clusterscope
