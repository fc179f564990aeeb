#pragma once

#include "methods/shared/control/message.h"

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
    Cancelled() : std::runtime_error(message("Cancelled.")) {}
};

/// The parts, written one after another.
template <typename... Parts>
std::string sentence(const Parts&... parts) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(10);
    (text << ... << parts);
    return text.str();
}

/// Throws an InputError whose message is the sentence of these parts.
template <typename... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
    throw InputError(sentence(parts...));
}

} // namespace clusterscope
