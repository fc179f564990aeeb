#include "io/formats/counts/count_request.h"

#include <algorithm>

namespace clusterscope {

std::vector<CountTable*> CountRequest::tables() const {
    std::vector<CountTable*> distinct;
    for (const CountColumns* kind : kinds())
        if (kind->table != nullptr && std::ranges::count(distinct, kind->table) == 0)
            distinct.push_back(kind->table);
    return distinct;
}

QStringList CountRequest::countColumnsIn(const CountTable& table) const {
    QStringList names;
    for (const CountColumns* kind : kinds())
        if (kind->table == &table)
            names << kind->names;
    return names;
}

QStringList CountRequest::usedColumnsIn(const CountTable& table) const {
    QStringList used;
    for (const QString& name : countColumnsIn(table) + strataColumns + QStringList{timeColumn, table.idColumn})
        if (const TextColumn* column = name.isEmpty() ? nullptr : table.table.find(name))
            used << column->name;
    return used;
}

} // namespace clusterscope
