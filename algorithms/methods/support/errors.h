#pragma once

#include <sstream>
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
    Cancelled() : std::runtime_error("Cancelled.") {}
};

/// Throws an InputError whose message is the parts, written one after another.
template <typename... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
    std::ostringstream message;
    message.imbue(std::locale::classic());
    message.precision(10);
    (message << ... << parts);
    throw InputError(message.str());
}

} // namespace clusterscope
