#include "io/checkpoint/validation.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "io/trace/bytes.h"

namespace billhook::io::checkpoint {
namespace {

using trace::require;

// Sums of such counts cannot overflow.
constexpr std::int64_t greatest_saved_count = std::int64_t{1} << 55;

void validate_count(std::int64_t count) {
  require(count >= 0 && count < greatest_saved_count, "a count is out of range");
}

void validate_index(Index index, Index count) {
  require(index >= 0 && index < count, "an index is out of range");
}

void validate_line(SparseLine line, Index count) {
  for (const auto& [index, value] : line) {
    validate_index(index, count);
    require(std::isfinite(value), "a coefficient is infinite");
  }
}

void validate_problem(const mip::Problem& problem) {
  require(problem.is_well_formed() && problem.kind.size() == problem.cost.size(),
          "a problem is malformed");
  validate_line(problem.columns.all(), problem.row_count());
  for (Index column = 0; column < problem.column_count(); ++column) {
    require(problem.kind[column] <= mip::ColumnKind::implied_integer &&
                std::isfinite(problem.cost[column]),
            "a column is malformed");
  }
  for (const mip::ConditionalBound& conditional : problem.conditional_bounds) {
    validate_bound(problem, conditional.condition, true);
    validate_index(conditional.consequence.signed_column.column(), problem.column_count());
  }
  require(problem.is_well_formed_mip(), "a problem is malformed");
}

void validate_kept(std::span<const Index> kept, Index count) {
  require(std::ranges::adjacent_find(kept, std::greater_equal()) == kept.end(),
          "indices do not ascend");
  for (const Index index : kept) validate_index(index, count);
}

void validate_reduction(const mip::Postsolve& reduction, Index columns) {
  using namespace mip::presolving;
  const UndoLog& log = reduction.log();
  require(size_of(log.fixed_values) == columns, "a presolve does not fit its problem");
  validate_kept(reduction.kept_columns(), columns);
  validate_kept(reduction.kept_rows(), log.row_count);
  validate_line(log.lines.all(), columns);
  const auto validate_step = [&](Index column, double divisor, Interval bounds) {
    validate_index(column, columns);
    require(divisor != 0.0 && bounds.lower <= bounds.upper, "a step of presolve is malformed");
  };
  for (const Step& step : log.steps) {
    if (const auto* eliminated = std::get_if<EliminatedColumn>(&step)) {
      validate_step(eliminated->column, eliminated->pivot,
                    eliminated->singleton ? eliminated->bounds : Interval());
    } else if (const auto* absorbed = std::get_if<AbsorbedRow>(&step)) {
      validate_step(absorbed->column, absorbed->coefficient, {});
    } else if (const auto* merged = std::get_if<MergedColumns>(&step)) {
      validate_step(merged->kept, merged->ratio, merged->kept_bounds);
      validate_step(merged->dropped, merged->ratio, merged->dropped_bounds);
    }
  }
}

void validate_root(const mip::RootLegacy& root, const mip::Problem& problem) {
  validate_count(root.first_lp_work);
  SparseMatrix cuts;
  for (const mip::cuts::Cut& cut : root.cuts) {
    cuts.append(cut.entries);
    require(static_cast<std::size_t>(cut.family) < mip::cuts::family_names.size() &&
                std::isfinite(cut.upper),
            "a cut is malformed");
  }
  validate_line(cuts.all(), problem.column_count());
  require(cuts.is_well_formed(problem.column_count()), "a cut is malformed");
  if (!root.basis) return;
  const auto is_known = [](lp::BasisStatus status) { return status <= lp::BasisStatus::at_zero; };
  const auto& [columns, rows] = *root.basis;
  require(size_of(columns) == problem.column_count() &&
              size_of(rows) == problem.row_count() + cuts.size() &&
              std::ranges::all_of(columns, is_known) && std::ranges::all_of(rows, is_known),
          "the basis does not fit");
}

void validate_tree(const mip::SavedTree& tree, const mip::Problem& problem) {
  validate_count(tree.solved_nodes);
  validate_count(tree.work);
  for (const auto& [child, path] : tree.nodes) {
    validate_index(child.depth, std::numeric_limits<Index>::max() / 2);
    if (child.depth > 0) validate_bound(problem, child.decision(), true);
    require(child.depth > 0 || (path.identity() == nullptr && child.distance == 0.0F),
            "the root has a parent");
  }
}

void validate_space(const mip::SavedSpace& space, const mip::Problem& given) {
  const mip::Problem& problem = space.problem;
  validate_problem(problem);
  Index columns = given.column_count();
  for (const auto& reduction : space.reductions) {
    validate_reduction(*reduction, columns);
    columns = size_of(reduction->kept_columns());
  }
  require(
      columns == problem.column_count() && size_of(space.pseudocosts.histories()) == 2 * columns,
      "the reduced problem does not fit");
  for (const mip::Bound& bound : space.root_bounds) validate_bound(problem, bound, true);
  validate_root(space.root, problem);
  if (space.tree) validate_tree(*space.tree, problem);
}

}  // namespace

void validate_bound(const mip::Problem& problem, mip::Bound bound, bool is_decision) {
  const Index column = bound.signed_column.column();
  validate_index(column, size_of(problem.kind));
  require(std::isfinite(bound.value), "a bound is infinite");
  require(!is_decision || (problem.is_integer(column) && bound.value == std::floor(bound.value)),
          "a branching is not on an integer");
}

void validate(const mip::SavedSearch& search, const mip::Problem& given,
              mip::Tolerances tolerances) {
  validate_count(search.nodes);
  validate_count(search.work);
  if (search.reformulated) {
    validate_problem(*search.reformulated);
    require(!given.logical.empty() && search.reformulated->column_count() >= given.column_count(),
            "the reformulation does not fit");
  } else {
    require(given.logical.empty() || (search.solutions.empty() && !search.space),
            "the reformulation is missing");
  }
  const mip::Problem& problem = search.reformulated ? *search.reformulated : given;
  for (const std::vector<double>& solution : search.solutions) {
    require(size_of(solution) == problem.column_count() &&
                mip::is_feasible(problem, solution, tolerances),
            "a solution is not feasible");
  }
  if (search.space) validate_space(*search.space, problem);
}

}  // namespace billhook::io::checkpoint
