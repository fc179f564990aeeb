#pragma once

#include <QString>

#include <vector>

namespace clusterscope {

struct Question {
    /// Without the provider's prefix.
    QString algorithm;
    QString text;
};

/// What the user has, and what can be asked of it; the first is where most should start.
struct DataKind {
    QString name;
    std::vector<Question> questions;
};

/// The first places in dataKinds().
enum class Holding { Points, Areas };
const std::vector<DataKind>& dataKinds();

} // namespace clusterscope
