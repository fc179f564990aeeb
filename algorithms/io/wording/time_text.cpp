#include "io/wording/time_text.h"

#include "io/wording/translation.h"

#include <array>

namespace clusterscope {

QString durationText(double count, TimeUnit unit) {
    if (unit == TimeUnit::Days)
        return trn("%n day", "%n days", count);
    if (unit == TimeUnit::Weeks)
        return trn("%n week", "%n weeks", count);
    return unit == TimeUnit::Months ? trn("%n month", "%n months", count) : trn("%n year", "%n years", count);
}

QString dateText(QDate date, DateForm form) {
    // TRANSLATORS: This and the texts like it are formats of QLocale::toString.
    constexpr std::array<MessageText<0>, 6> formats{translatable("yyyy"),       translatable("MMM"),
                                                    translatable("MMM yyyy"),   translatable("d MMM"),
                                                    translatable("d MMM yyyy"), translatable("d MMMM yyyy")};
    return messageLocale().toString(date, tr(formats[static_cast<int>(form)]));
}

} // namespace clusterscope
