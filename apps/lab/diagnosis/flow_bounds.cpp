#include "apps/lab/diagnosis/flow_bounds.h"

#include <algorithm>
#include <array>
#include <optional>

#include "mip/symmetry/disjoint_sets.h"

namespace billhook::lab::diagnosis {
namespace {

constexpr Work most_flow_work = 20'000'000;

// Its nodes are rows that read inflow - outflow = demand. An arc's missing end is the outside.
class FlowNetwork {
 public:
  FlowNetwork(const mip::Problem& problem, const SparseMatrix& rows)
      : problem_(problem),
        rows_(rows),
        arcs_(problem.column_count()),
        parts_(problem.row_count()),
        is_spoiled_(problem.row_count(), false),
        visit_(problem.row_count(), 0) {
    for (Index row = 0; row < problem.row_count(); ++row) is_node_.push_back(is_balance(row));
    std::vector<Index> spoiled;
    for (Index column = 0; column < problem.column_count(); ++column) {
      const Index node = read_arc(column);
      if (node != no_index) spoiled.push_back(node);
    }
    for (const Index node : spoiled) is_spoiled_[parts_.find(node)] = true;
    for (auto& known : reaches_) known.resize(problem.row_count());
  }

  double most_flow(Index column) {
    const auto [tail, head] = arcs_[column];
    const Index node = head != no_index ? head : tail;
    if (node == no_index || is_spoiled_[parts_.find(node)] || work_ > most_flow_work)
      return infinity;
    const Reach ahead = reach(head, true);
    return ahead.amount + (ahead.meets_outside ? reach(tail, false).amount : 0.0);
  }

 private:
  struct Arc {
    Index tail = no_index;
    Index head = no_index;
  };
  // The demands downstream of a node, or the supplies upstream of it.
  struct Reach {
    double amount = 0.0;
    bool meets_outside = false;
  };

  [[nodiscard]] bool resists_lessening(Index row, double value) const {
    return is_finite(value > 0.0 ? problem_.row_lower[row] : problem_.row_upper[row]);
  }

  [[nodiscard]] bool is_balance(Index row) const {
    const double lower = problem_.row_lower[row];
    const double upper = problem_.row_upper[row];
    if (is_finite(lower) && is_finite(upper) && lower != upper) return false;
    const auto is_flow = [&](const Entry& entry) {
      return std::abs(entry.value) == 1.0 && !problem_.is_integer(entry.index) &&
             problem_.column_lower[entry.index] == 0.0 && problem_.cost[entry.index] >= 0.0;
    };
    return std::ranges::all_of(rows_[row], is_flow) &&
           std::ranges::any_of(
               rows_[row], [&](const Entry& entry) { return resists_lessening(row, entry.value); });
  }

  // Gives one of the column's nodes if it has some and yet is no arc.
  Index read_arc(Index column) {
    Index node = no_index;
    bool is_arc = true;
    for (const auto& [row, value] : problem_.columns[column]) {
      if (!is_node_[row]) {
        is_arc = is_arc && !resists_lessening(row, value);
        continue;
      }
      if (node != no_index) parts_.join(node, row);
      node = row;
      Index& end = value > 0.0 ? arcs_[column].head : arcs_[column].tail;
      is_arc = is_arc && end == no_index;
      end = row;
    }
    return is_arc ? no_index : node;
  }

  Reach reach(Index start, bool is_downstream) {
    if (start == no_index) return {0.0, true};
    std::optional<Reach>& known = reaches_[is_downstream ? 1 : 0][start];
    if (known) return *known;
    Reach found;
    visit_[start] = ++visits_;
    for (std::vector<Index> stack = {start}; !stack.empty();) {
      const Index node = stack.back();
      stack.pop_back();
      const double lower = problem_.row_lower[node];
      const double demand = is_finite(lower) ? lower : problem_.row_upper[node];
      found.amount += std::max(is_downstream ? demand : -demand, 0.0);
      // A surplus leaves the network.
      found.meets_outside |= !is_finite(problem_.row_upper[node]);
      work_ += rows_.length(node);
      for (const auto& [column, value] : rows_[node]) {
        if ((value < 0.0) != is_downstream) continue;
        const Index next = is_downstream ? arcs_[column].head : arcs_[column].tail;
        found.meets_outside |= next == no_index;
        if (next != no_index && std::exchange(visit_[next], visits_) != visits_)
          stack.push_back(next);
      }
    }
    return known.emplace(found);
  }

  const mip::Problem& problem_;
  const SparseMatrix& rows_;
  std::vector<bool> is_node_;
  std::vector<Arc> arcs_;
  mip::DisjointSets parts_;
  std::vector<bool> is_spoiled_;
  std::array<std::vector<std::optional<Reach>>, 2> reaches_;
  std::vector<Index> visit_;
  Index visits_ = 0;
  Work work_ = 0;
};

}  // namespace

void bound_flows(const mip::Model& model, const SparseMatrix& rows, mip::Problem& problem) {
  // A logical constraint or a later objective may object to less flow.
  if (!model.problem.logical.empty() || !model.objectives.empty()) return;
  FlowNetwork network(model.problem, rows);
  for (Index column = 0; column < problem.column_count(); ++column)
    problem.impose(mip::Bound::at_most(column, network.most_flow(column)));
}

}  // namespace billhook::lab::diagnosis
