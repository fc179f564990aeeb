#pragma once

#include "io/wording/number_text.h"
#include "methods/shared/control/message.h"

#include <QLocale>

/// Every text that a user reads passes through tr() or trn(), as a whole sentence or a whole label:
///
///     refuse(tr("%1 has no field %2.", source.title(), inQuotes(name)));
///     log.doubt(trn("%1: skipped %n feature.", "%1: skipped %n features.", skipped, source.title()));
///
/// Values may be strings or numbers. No logic may look at what comes back, as it can be in any language.
namespace clusterscope {

/// From now on messages are looked up in this .qm file, in which they have no context. If it cannot be read, they are
/// in English. Call it while nothing runs.
void useCatalogue(const QString& path);

/// The locale of the catalogue's language, which names the months. Without a catalogue it is the C locale.
QLocale messageLocale();

template <typename... Values>
QString tr(MessageText<sizeof...(Values)> text, const Values&... values) {
    return QString::fromStdString(filledMessage(text.text, {messageValue(values)...}));
}

/// For a text that depends on a count, which takes the place of %n as numberText() writes it.
template <typename Count, typename... Values>
QString trn(MessageText<sizeof...(Values)> one, MessageText<sizeof...(Values)> several, Count count,
            const Values&... values) {
    const auto number = static_cast<double>(count);
    return QString::fromStdString(filledMessage(one.text, {messageValue(values)...},
                                                MessageCount{number, numberText(number).toStdString(), several.text}));
}

} // namespace clusterscope
