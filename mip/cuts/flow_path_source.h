#pragma once

#include <optional>
#include <vector>

#include "lp/support/random.h"
#include "mip/cuts/source.h"

namespace billhook::mip::cuts {

// The path inequalities of fixed-charge networks (Van Roy and Wolsey, 1987), which include the
// (l, S) inequalities of lot sizing. It sums flow balances along a path, always on to where the
// flow goes. Each partial sum says that the inflows so far meet a demand, and these statements are
// joined by pairing (Guan, Ahmed and Nemhauser, "Sequential pairing of mixed integer inequalities",
// 2007): an arc that joins late can serve only the demand that is still to come.
class FlowPathSource final : public Source {
 public:
  explicit FlowPathSource(Random random) : random_(random) {}
  void separate(const Snapshot& snapshot, Generator& generator) override;

 private:
  // A variable's distance from one of its bounds. It is at most `capacity` times the distance of
  // `gate`, an integer, if there is one; an integer is its own gate.
  struct Arc {
    SignedColumn from;
    std::optional<SignedColumn> gate;
    double capacity = 0.0;
    double flow = 0.0;
    double opening = 0.0;
    // What it has in the inequality so far, if it enters by its flow or by its gate.
    double flow_coefficient = 0.0;
    double gate_coefficient = 0.0;

    [[nodiscard]] bool enters_by_gate() const {
      return gate && gate_coefficient * opening <= flow_coefficient * flow + value_tolerance;
    }
  };

  static Arc arc_of(Index variable, const Snapshot& snapshot);
  void follow_path(Index start, double sign, const Snapshot& snapshot, Generator& generator);
  Index read_sum(const Snapshot& snapshot, Generator& generator);
  bool extend(Index column, const Snapshot& snapshot, Generator& generator);
  void keep_if_deepest();

  Random random_;
  // By variable, for this round; and the variables in the inequality so far.
  std::vector<Arc> arcs_;
  std::vector<Index> used_;
  std::vector<Index> path_;
  std::vector<Entry> inflows_;
  double demand_ = 0.0;
  // The most violated inequality of this path.
  std::vector<Arc> best_arcs_;
  double best_demand_ = 0.0;
  double best_efficacy_ = 0.0;
};

}  // namespace billhook::mip::cuts
