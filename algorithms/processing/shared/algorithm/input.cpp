#include "processing/shared/algorithm/input.h"

#include <stdexcept>

namespace clusterscope {

const Parameter& Handle::parameter() const {
    if (mParameter == nullptr)
        throw std::logic_error("A parameter is used that the algorithm does not declare.");
    return *mParameter;
}

QStringList namesOf(std::initializer_list<Handle> handles) {
    QStringList names;
    for (const Handle& handle : handles)
        if (handle)
            names << handle.name();
    return names;
}

Condition anyGiven(std::initializer_list<Handle> handles) {
    Condition any = false;
    for (const Handle& handle : handles)
        any = any || handle.isGiven();
    return any;
}

void allOnlyWith(const Condition& condition, std::initializer_list<Handle> handles) {
    for (const Handle& one : handles)
        if (one)
            one.mParameter->condition = one.mParameter->condition && condition;
}

void makeRivals(std::initializer_list<Handle> rivals) {
    for (const Handle& one : rivals)
        if (one)
            one.mParameter->condition = one.mParameter->condition && (one.isGiven() || !anyGiven(rivals));
}

} // namespace clusterscope
