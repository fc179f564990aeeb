#pragma once

#include "ui/explorer/echelon_layer.h"
#include "ui/explorer/explorer_page.h"

#include <array>

class QCheckBox;
class QDoubleSpinBox;
class QFormLayout;
class QSpinBox;
class QgsFieldComboBox;

namespace clusterscope {

class DendrogramView;

/// The dendrogram of a result, beside its options.
class TreePage final : public ExplorerPage {
public:
    /// `readAgain` is called when an option needs that.
    explicit TreePage(const std::function<void()>& readAgain);

    void follow(QgsVectorLayer* layer) override;
    bool read(const QgsVectorLayer* layer) override;
    QString mark(const QgsFeatureIds& selected) override;
    Chart chart() const override;
    void showWholeTree();

private:
    QWidget* makeOptions();
    QCheckBox* addSwitch(QFormLayout& form, const char* name, const QString& label, bool checked);
    void addRanges(QFormLayout& form);

    void applyOptions();
    void applyRanges();
    void showRanges();

    DendrogramView* mView;
    QgsFieldComboBox* mNameField = nullptr;
    QCheckBox* mPatterned = nullptr;
    QCheckBox* mByCycle = nullptr;
    QCheckBox* mSymbols = nullptr;
    QCheckBox* mNumbers = nullptr;
    QCheckBox* mDescendants = nullptr;
    QSpinBox* mFontSize = nullptr;
    /// Left, right, bottom and top.
    std::array<QDoubleSpinBox*, 4> mRanges{};
    std::optional<LayerEchelons> mEchelons;
};

} // namespace clusterscope
