#pragma once

#include <optional>
#include <vector>

#include "mip/cuts/cover.h"
#include "mip/cuts/mixed_knapsack.h"

namespace billhook::mip::cuts {

// Lifted flow covers (Gu, Nemhauser and Savelsbergh, "Lifted flow cover inequalities for mixed 0-1
// integer programs", 1999). An equation is relaxed to one node of a network,
//   Σ inflow - Σ outflow <= demand,  0 <= flow <= capacity·gate,  each gate binary.
class FlowCover {
 public:
  explicit FlowCover(const Snapshot& snapshot) : snapshot_(snapshot) {}

  // Begins a cut in the builder if it finds a violated one.
  bool separate(const Equation& equation, CutBuilder& builder);

  [[nodiscard]] Work work() const { return work_; }

 private:
  // Its flow is scale·(signed column - the signed column's bound). Without a gate it is always
  // open.
  struct Arc {
    SignedColumn signed_column;
    std::optional<SignedColumn> gate;
    bool inflow = false;
    double scale = 0.0;
    double capacity = 0.0;
    // At the LP's point.
    double flow = 0.0;
    double opening = 1.0;
    // In the cut.
    double flow_coefficient = 0.0;
    double gate_coefficient = 0.0;
  };

  bool build_node(const Equation& equation);
  [[nodiscard]] std::optional<Arc> gated_arc(Index column) const;
  bool lift(Cover cover);
  void write(CutBuilder& builder) const;

  const Snapshot& snapshot_;
  std::vector<Arc> arcs_;
  double demand_ = 0.0;
  std::vector<Item> items_;
  CoverLifting lifting_;
  CompensatedSum side_;
  Work work_ = 0;
};

}  // namespace billhook::mip::cuts
