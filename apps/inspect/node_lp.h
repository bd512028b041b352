#pragma once

#include <optional>

#include "apps/inspect/wording.h"
#include "io/output_file.h"
#include "io/text/remarks.h"

namespace billhook::inspect {

// What a node's LP gives when it is solved on from its recorded basis.
struct Evaluation {
  // Of an LP with an optimum. For a node that was cut off, the search stopped short of this.
  std::optional<lp::Solution> solution;
  double objective = infinity;
  std::vector<double> activities;
  // The integer columns that are not whole, the most fractional first.
  std::vector<Index> fractionals;
  // Of an infeasible LP: the rows that add up to a contradiction, with their multipliers.
  std::vector<Entry> farkas_rows;
  Work work = 0;
};

// The last LP of a node, rebuilt. A node that was closed before it had one gets its parent's, with
// its own bounds.
class NodeLp {
 public:
  NodeLp(const Trace& trace, NodeId id);

  const Node& node;
  const io::trace::NodeDetails details;
  // Continuous, with distinct names.
  mip::Model model;
  lp::Basis basis;
  // For each row, the cut that it is, or no_index.
  std::vector<Index> cut_of_row;

  [[nodiscard]] Evaluation evaluate() const;
  // Its parent's final basis, on its own rows.
  [[nodiscard]] std::optional<lp::Basis> parent_basis() const;
  // For the first root: the basis that the solve was given, unless presolve changed its shape.
  [[nodiscard]] std::optional<lp::Basis> given_basis() const;
  // A column's name, or the row's for the column count plus a row.
  [[nodiscard]] const std::string& variable_name(Index variable) const;

  // In the format of the file's extension, and otherwise as MPS.
  void write_model(const io::OutputFile& file, io::Remarks& remarks) const;
  void write_basis(const io::OutputFile& file) const;

 private:
  void add_own_bounds();
  void name_parts(NodeId id);
  [[nodiscard]] bool is_integer(Index column) const;

  const Trace& trace_;
};

std::string_view name_of(lp::BasisStatus status);

}  // namespace billhook::inspect
