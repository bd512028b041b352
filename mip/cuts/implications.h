#pragma once

#include <span>
#include <vector>

#include "lp/support/stop_token.h"
#include "mip/cuts/conflict_graph.h"
#include "mip/propagation/prober.h"

namespace billhook::mip::cuts {

// signed column >= constant + slope·control, where the control is an integer column.
struct VariableBound {
  SignedColumn signed_column;
  Index control = no_index;
  double slope = 0.0;
  double constant = 0.0;

  // From the bounds of `signed_column` when the binary `control` is 0 and when it is 1.
  static VariableBound between(SignedColumn signed_column, Index control, double at_zero,
                               double at_one) {
    return {signed_column, control, at_one - at_zero, at_zero};
  }
};

inline bool is_open_binary(const Domain& domain, Index column) {
  return domain.is_integer(column) && domain.lower(column) == 0.0 && domain.upper(column) == 1.0;
}

// What the value of an integer column says about other columns: conflicts between binaries, and
// variable bounds on the rest. It is read off the rows, and added to by probing.
class Implications {
 public:
  Implications(const Problem& problem, const SparseMatrix& rows, const Domain& domain);

  // Tries both values of those binaries that are fractional in `values` and have not been tried
  // before. Tightens `domain` by what holds either way, which may leave it infeasible.
  void probe(std::span<const double> values, Domain& domain, Work limit, const StopToken& stop);

  [[nodiscard]] const ConflictGraph& conflicts() const { return conflicts_; }
  [[nodiscard]] std::span<const VariableBound> variable_bounds() const { return variable_bounds_; }
  [[nodiscard]] Work work() const { return work_; }

 private:
  void read_inequality(SparseLine entries, double sign, double upper, const Domain& domain);
  void read_pair(std::span<const Entry> terms, double side, const Domain& domain);
  void probe_column(Index column, Domain& domain);
  void record_conflicts(SignedColumn literal, std::span<const Bound> consequences,
                        const Domain& domain);
  void record_bounds(Index column, Domain& domain);

  ConflictGraph conflicts_;
  std::vector<VariableBound> variable_bounds_;
  std::vector<bool> probed_;
  // How many more results of probing may be stored.
  Work room_;
  Work work_ = 0;

  std::vector<Entry> terms_;
  Prober prober_;
  // For each literal, the last probed literal that it was known to conflict with.
  std::vector<Index> neighbour_of_;
};

}  // namespace billhook::mip::cuts
