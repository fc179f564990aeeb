#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <sstream>
#include <string>

/// Sentences for the user that can be translated. Each is written whole, with %1 to %9 where its values go:
///
///     refuse(message("The analysis needs at least 2 cases, but there are %1.", cases.size()));
///
/// Code that has Qt calls tr() instead, which is the same but for giving a QString: see io/wording/translation.h.
namespace clusterscope {

/// A literal with that many values. One with another number of places for them does not compile.
template <std::size_t Values>
struct MessageText {
    consteval MessageText(const char* literal) : text(literal) {
        std::size_t highest = 0;
        for (const char* letter = literal; *letter != '\0'; ++letter)
            if (letter[0] == '%' && letter[1] >= '1' && letter[1] <= '9')
                highest = std::max<std::size_t>(highest, letter[1] - '0');
        if (Values > 0 && highest != Values)
            throw "The text does not have a place for each value.";
    }

    const char* text;
};

/// Marks a text for the translators where it is not yet filled, as in a table or an argument of type MessageText.
constexpr const char* translatable(const char* literal) {
    return literal;
}

/// Gives the translation of an English text, in the form for `count` things if it has several, or nothing.
using Translator = std::optional<std::string> (*)(const char* text, std::optional<double> count);

/// Until it is set, every message is in English.
void setTranslator(Translator translator);

/// A count, and how it is written in place of %n.
struct MessageCount {
    double count;
    std::string text;
    /// The English text for any count but 1.
    const char* plural;
};

/// The translation of the text with the values in their places. A % within a value stays as it is.
std::string filledMessage(const char* text, std::initializer_list<std::string> values,
                          const std::optional<MessageCount>& count = {});

/// A value as a message has it. Numbers have up to ten digits, and a point whatever the locale.
template <typename Value>
std::string messageValue(const Value& value) {
    if constexpr (requires { value.toStdString(); }) {
        return value.toStdString();
    } else {
        std::ostringstream text;
        text.imbue(std::locale::classic());
        text.precision(10);
        text << value;
        return text.str();
    }
}

template <typename... Values>
std::string message(MessageText<sizeof...(Values)> text, const Values&... values) {
    return filledMessage(text.text, {messageValue(values)...});
}

/// For a text that depends on a count, which takes the place of %n.
template <typename Count, typename... Values>
std::string pluralMessage(MessageText<sizeof...(Values)> one, MessageText<sizeof...(Values)> several, Count count,
                          const Values&... values) {
    return filledMessage(one.text, {messageValue(values)...},
                         MessageCount{static_cast<double>(count), messageValue(count), several.text});
}

} // namespace clusterscope
