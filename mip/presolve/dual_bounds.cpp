// Bounds on the duals, and what complementary slackness makes of them.
//
// A continuous signed column without an upper bound has a reduced cost of at least zero. That is a
// constraint of the dual problem, and bounds the duals of its rows. A side whose dual cannot be
// zero is tight, and a column whose reduced cost cannot be zero is at a bound. Either reduction
// deletes a constraint of the dual, and is made only when constraints that stay imply it. So an
// unbounded problem stays unbounded. In a MIP all this holds for the LP that is left once the
// integers are fixed, and therefore only continuous columns take part.

#include <algorithm>

#include "mip/presolve/rules.h"

namespace billhook::mip::presolving {
namespace {

// How far from zero a dual or reduced cost must be, relative to the terms that make it up.
constexpr double clearly_nonzero = 1e-6;
constexpr double largest_dual_bound = 1e7;

// A side's price is minus the dual for an upper side and the dual for a lower one. The reduced cost
// of a signed column is its cost plus Σ weight·price over the sides that it presses on.
class DualBounds {
 public:
  explicit DualBounds(Workspace& workspace)
      : workspace_(workspace),
        most_price_(2 * static_cast<std::size_t>(workspace.row_count())),
        columns_(workspace.columns()) {
    std::erase_if(columns_, [&](Index column) { return workspace.is_integer(column); });
    for (Index row = 0; row < workspace.row_count(); ++row) reset_prices(row);
  }

  // From the signs of the other duals alone.
  void make_equations() {
    for_each_open_signed_column([&](SignedColumn signed_column) {
      derive(signed_column, [&](Side side, double least_price) {
        if (least_price > clearly_nonzero && workspace_.is_limited(side)) {
          workspace_.make_equation(side);
          reset_prices(side.row());
        }
      });
    });
  }

  void fix_columns() {
    constexpr Index rounds = 3;
    std::vector<std::uint8_t> is_source(workspace_.column_count());
    bool consistent = true;
    for (Index round = 0; round < rounds; ++round) {
      for_each_open_signed_column([&](SignedColumn signed_column) {
        if (round == 0 && workspace_.column(signed_column.column()).size() > 1) return;
        derive(signed_column, [&](Side side, double least_price) {
          double& known = most_price_[side.opposite().index()];
          if (-least_price >= known - clearly_nonzero) return;
          if (least_price > most_price_[side.index()] + epsilon) consistent = false;
          known = -least_price;
          is_source[signed_column.column()] = 1;
        });
      });
      if (!consistent) return;
      for (const Index column : columns_) {
        if (is_source[column] == 0) fix_if_priced_out(column);
      }
    }
  }

 private:
  struct ReducedCost {
    double most = 0.0;
    double magnitude = 1.0;
    Index infinite_terms = 0;
  };

  void reset_prices(Index row) {
    for (const Side side : Side::both(row)) {
      most_price_[side.index()] = workspace_.is_limited(side) ? infinity : 0.0;
    }
  }

  template <typename Visit>
  void for_each_open_signed_column(Visit visit) {
    for (const Index column : columns_) {
      if (workspace_.halted()) return;
      for (const SignedColumn signed_column : signed_columns_of(column)) {
        if (workspace_.has_column(column) && workspace_.most(signed_column) == infinity)
          visit(signed_column);
      }
    }
  }

  ReducedCost most_reduced_cost(SignedColumn signed_column) {
    ReducedCost result{.most = workspace_.cost(signed_column)};
    for (const Cell& cell : workspace_.column(signed_column.column())) {
      workspace_.charge(3);
      const double term =
          std::abs(cell.value) * most_price_[Side::pressed_by(signed_column, cell).index()];
      if (term == infinity) {
        if (++result.infinite_terms > 1) break;
      } else {
        result.most += term;
        result.magnitude = std::max(result.magnitude, std::abs(term));
      }
    }
    return result;
  }

  // Calls found(side, least price) for what the signed column's dual constraint says of each of its
  // rows.
  template <typename Found>
  void derive(SignedColumn signed_column, Found found) {
    const ReducedCost total = most_reduced_cost(signed_column);
    if (total.infinite_terms > 1) return;
    for (const Cell& cell : workspace_.column(signed_column.column())) {
      const Side side = Side::pressed_by(signed_column, cell);
      const double weight = std::abs(cell.value);
      const double term = weight * most_price_[side.index()];
      if (total.infinite_terms == 1 && term != infinity) continue;
      const double least_price = (term == infinity ? -total.most : term - total.most) / weight;
      if (total.magnitude / weight < largest_dual_bound) found(side, least_price);
    }
  }

  void fix_if_priced_out(Index column) {
    for (const SignedColumn signed_column : signed_columns_of(column)) {
      if (!workspace_.has_column(column) || workspace_.most(signed_column) == infinity) continue;
      const ReducedCost total = most_reduced_cost(signed_column);
      if (total.infinite_terms == 0 && total.most < -clearly_nonzero * total.magnitude) {
        workspace_.fix_at_least(signed_column.opposite());
      }
    }
  }

  Workspace& workspace_;
  std::vector<double> most_price_;
  std::vector<Index> columns_;
};

}  // namespace

void apply_dual_bounds(Workspace& workspace) {
  DualBounds bounds(workspace);
  bounds.make_equations();
  bounds.fix_columns();
}

}  // namespace billhook::mip::presolving
