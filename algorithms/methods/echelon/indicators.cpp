#include "methods/echelon/echelon.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// The foundations of a tree, each with its children in an order that depends on their shapes alone (Aho, Hopcroft and
/// Ullman's ranking, a level at a time). The last entry stands for the ground, on which the roots stand.
class Shapes {
public:
    Shapes(const EchelonTree& tree, const Progress& progress) : mNodes(tree.size() - tree.peakCount() + 1) {
        const std::size_t peaks = tree.peakCount();
        std::vector<std::vector<std::uint32_t>> levels(1, {ground()});
        for (std::size_t index = 0; index < tree.size(); ++index) {
            progress.step(index, tree.size());
            const Echelon& echelon = tree.echelons[index];
            Node& parent = mNodes[echelon.isRoot() ? ground() : echelon.parent - peaks];
            if (echelon.isPeak()) {
                ++parent.peaks;
                continue;
            }
            parent.foundations.push_back(static_cast<std::uint32_t>(index - peaks));
            levels.resize(std::max<std::size_t>(levels.size(), echelon.level + 2));
            levels[echelon.level + 1].push_back(parent.foundations.back());
        }
        for (; !levels.empty(); levels.pop_back()) {
            progress.check();
            rank(levels.back());
        }
    }

    std::string code() const {
        std::string code;
        std::vector<std::pair<std::uint32_t, std::size_t>> open{{ground(), 0}};
        while (!open.empty()) {
            const Node& node = mNodes[open.back().first];
            if (const std::size_t next = open.back().second++; next < node.foundations.size()) {
                code += '(';
                open.emplace_back(node.foundations[next], 0);
                continue;
            }
            open.pop_back();
            code += node.peaks > 0 ? std::to_string(node.peaks) : "";
            code += open.empty() ? "" : ")";
        }
        return code;
    }

private:
    struct Node {
        std::vector<std::uint32_t> foundations;
        std::uint32_t peaks = 0;
        std::uint32_t rank = 0;
    };

    std::uint32_t ground() const { return static_cast<std::uint32_t>(mNodes.size() - 1); }

    /// Gives equal ranks to the equal shapes of a level, once the level above has its ranks.
    void rank(std::vector<std::uint32_t>& level) {
        const auto rankOf = [&](std::uint32_t node) { return mNodes[node].rank; };
        for (const std::uint32_t node : level)
            std::ranges::sort(mNodes[node].foundations, std::greater(), rankOf);
        const auto isSimpler = [&](std::uint32_t first, std::uint32_t second) {
            const Node& a = mNodes[first];
            const Node& b = mNodes[second];
            if (std::ranges::equal(a.foundations, b.foundations, {}, rankOf, rankOf))
                return a.peaks < b.peaks;
            return std::ranges::lexicographical_compare(a.foundations, b.foundations, {}, rankOf, rankOf);
        };
        std::ranges::sort(level, isSimpler);
        for (std::size_t place = 1; place < level.size(); ++place)
            mNodes[level[place]].rank = rankOf(level[place - 1]) + (isSimpler(level[place - 1], level[place]) ? 1 : 0);
    }

    std::vector<Node> mNodes;
};

} // namespace

EchelonIndicators indicatorsOf(const EchelonTree& tree) {
    const auto peaks = static_cast<std::int64_t>(tree.peakCount());
    EchelonIndicators indicators{.echelons = std::ssize(tree.echelons), .peaks = peaks, .peakGroups = peaks};
    for (const Echelon& echelon : tree.echelons) {
        if (!echelon.isRoot())
            indicators.largestFamily = std::max<std::int64_t>(indicators.largestFamily, echelon.family);
        indicators.mostChildren = std::max<std::int64_t>(indicators.mostChildren, echelon.progeny);
        if (echelon.isPeak())
            indicators.peakLevels += echelon.level;
        else if (echelon.family == echelon.progeny + 1)
            indicators.peakGroups -= echelon.progeny - 1;
    }
    return indicators;
}

std::string shapeCodeOf(const EchelonTree& tree, const Progress& progress) {
    return Shapes(tree, progress).code();
}

} // namespace clusterscope
