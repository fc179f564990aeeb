#pragma once

#include "io/wording/translation.h"

/// A count with its noun, such as "1,676 cases". A sentence with one count takes it by trn(), so that the rest of the
/// sentence can agree with it. These are for a sentence with several.
namespace clusterscope {

template <typename Count>
QString areasText(Count count) {
    return trn("%n area", "%n areas", count);
}

template <typename Count>
QString casesText(Count count) {
    return trn("%n case", "%n cases", count);
}

template <typename Count>
QString peopleText(Count count) {
    return trn("%n person", "%n people", count);
}

template <typename Count>
QString periodsText(Count count) {
    return trn("%n period", "%n periods", count);
}

template <typename Count>
QString pointsText(Count count) {
    return trn("%n point", "%n points", count);
}

} // namespace clusterscope
