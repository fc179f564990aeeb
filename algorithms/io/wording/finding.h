#pragma once

#include <QString>

#include <functional>

namespace clusterscope {

/// Something that reading the input brought to light. It goes to the log and to the report.
struct Finding {
    enum class Weight {
        /// What was taken for what, where the data bear it out.
        Reading,
        /// Something assumed or left out, which the user should know of.
        Warning,
        /// Something that could change the answer. The verdict itself carries it.
        Doubt,
    };

    /// `text` is whole sentences, and ends with the remedy if there is one.
    Finding(QString text, Weight weight = Weight::Warning) : text(std::move(text)), weight(weight) {}
    static Finding reading(QString text) { return {std::move(text), Weight::Reading}; }
    static Finding doubt(QString text) { return {std::move(text), Weight::Doubt}; }

    QString text;
    Weight weight;

    friend bool operator==(const Finding&, const Finding&) = default;
};

/// Where a reader sends its findings.
using Notify = std::function<void(const Finding&)>;
inline void ignoreNote(const Finding&) {}

} // namespace clusterscope
