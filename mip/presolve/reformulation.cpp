#include "mip/presolve/reformulation.h"

#include <algorithm>

#include "lp/support/decimal_arithmetic.h"
#include "lp/support/rounding.h"
#include "mip/presolve/missing_bounds.h"

namespace billhook::mip {
namespace {

// Beyond this, a binary that is whole within the usual tolerance opens its row by a whole unit.
constexpr double largest_big_m = 1e6;
// A row that can miss by no more than this share of the tolerance needs no enforcing.
constexpr double negligible_tolerance_share = 0.01;

Bound equals(Index binary, bool value) {
  return value ? Bound::at_least(binary, 1.0) : Bound::at_most(binary, 0.0);
}

class Rewriter {
 public:
  Rewriter(Problem given, std::span<const double> solution, double tolerance)
      : problem_(std::move(given)),
        solution_(solution.begin(), solution.end()),
        has_solution_(!solution.empty()),
        tolerance_(tolerance) {
    solution_.resize(problem_.column_count(), 0.0);
    is_used_.assign(problem_.column_count(), no_index);
  }

  Reformulation run() && {
    const LogicalConstraints logical = std::exchange(problem_.logical, {});
    const SparseMatrix given_rows = problem_.make_rows();
    std::vector<bool> is_conditional(given_rows.size(), false);
    for (const Indicator& indicator : logical.indicators) is_conditional[indicator.row] = true;
    for (Index row = 0; row < given_rows.size(); ++row) {
      rows_.append(is_conditional[row] ? SparseLine() : given_rows[row]);
    }
    for (const Indicator& indicator : logical.indicators) {
      origin_ = {Origin::Kind::indicator, indicator.row};
      add(indicator, given_rows[indicator.row]);
    }
    for (const SemiContinuous& item : logical.semi_continuous) {
      origin_ = {Origin::Kind::semi_continuous, item.column};
      add(item);
    }
    std::vector<Index> exclusive_sets(is_used_.size());
    for (const SpecialOrderedSet& set : logical.sets) {
      for (const Entry& member : set.members) exclusive_sets[member.index] += set.type == 1 ? 1 : 0;
    }
    const auto is_shared = [&](const Entry& member) { return exclusive_sets[member.index] > 1; };
    for (Index set = 0; set < size_of(logical.sets); ++set) {
      origin_ = {Origin::Kind::set, set};
      const SpecialOrderedSet& item = logical.sets[set];
      const auto is_binary = [&](const Entry& member) { return problem_.is_binary(member.index); };
      const bool is_clique = item.type == 1 && (std::ranges::all_of(item.members, is_binary) ||
                                                std::ranges::any_of(item.members, is_shared));
      if (size_of(item.members) > item.type)
        is_clique ? add_clique(item.members) : add_windows(item);
    }
    problem_.columns = rows_.transposed(problem_.column_count());
    if (!has_solution_) solution_.clear();
    return {std::move(problem_), std::move(solution_), std::move(new_columns_),
            std::move(new_rows_)};
  }

 private:
  using Origin = Reformulation::Origin;

  void add(const Indicator& indicator, SparseLine row) {
    std::vector<Entry> entries;
    double constant = 0.0;
    for (const Entry& entry : row) {
      if (entry.index != indicator.column) {
        entries.push_back(entry);
      } else if (indicator.trigger) {
        constant = entry.value;
      }
    }
    imply({equals(indicator.column, indicator.trigger)},
          {std::move(entries), indicator.lower - constant, indicator.upper - constant});
  }

  void add(const SemiContinuous& item) {
    if (item.lower <= 0.0 && item.upper >= 0.0) return;
    imply({equals(switch_of(item.column), true)}, {{{item.column, 1.0}}, item.lower, item.upper});
  }

  // A binary without which the column is zero.
  Index switch_of(Index column) {
    if (is_used_[column] != no_index) return is_used_[column];
    const Origin user = std::exchange(origin_, {Origin::Kind::semi_continuous, column});
    is_used_[column] = add_binary(!is_zero(column));
    imply({equals(is_used_[column], false)}, {{{column, 1.0}}, 0.0, 0.0});
    origin_ = user;
    return is_used_[column];
  }

  // Sets that overlap share their members' switches. So together they form a conflict graph, in
  // which presolve and the cuts find larger cliques.
  void add_clique(std::vector<Entry> members) {
    for (Entry& member : members) {
      member = {problem_.is_binary(member.index) ? member.index : switch_of(member.index), 1.0};
    }
    add_row(members, -infinity, 1.0);
  }

  // The members that may be nonzero form a window. One binary for each place says whether the
  // window starts there or later, so branching on it splits the set as Beale and Tomlin (1970) do.
  void add_windows(const SpecialOrderedSet& set) {
    const std::vector<Entry>& members = set.members;
    const Index last_start = size_of(members) - set.type;
    Index start = 0;
    while (start < last_start && is_zero(members[start].index)) ++start;
    const Index before_first = problem_.column_count() - 1;
    const auto starts_from = [&](Index place) { return before_first + place; };
    for (Index place = 1; place <= last_start; ++place) {
      add_binary(start >= place);
      if (place == 1) continue;
      add_row({{starts_from(place), 1.0}, {starts_from(place - 1), -1.0}}, -infinity, 0.0);
    }
    for (Index place = 0; place < size_of(members); ++place) {
      std::vector<Bound> outside;
      if (place >= set.type) outside.push_back(equals(starts_from(place - set.type + 1), false));
      if (place < last_start) outside.push_back(equals(starts_from(place + 1), true));
      if (!outside.empty()) imply(outside, {{{members[place].index, 1.0}}, 0.0, 0.0});
    }
  }

  // The row holds where any of the conditions does. No two of them can hold at once.
  void imply(const std::vector<Bound>& conditions, const lp::Row& row) {
    Index activity = no_index;
    for (const double sign : {1.0, -1.0}) {
      const double side = sign > 0.0 ? row.upper : -row.lower;
      if (side == infinity) continue;
      const double miss = greatest_miss(row.entries, sign, side);
      if (miss <= negligible_tolerance_share * tolerance_) continue;
      if (miss <= largest_big_m) {
        add_big_m_row(conditions, row.entries, sign, side, miss);
        continue;
      }
      if (activity == no_index) activity = column_for(row.entries);
      const double limit = problem_.is_integer(activity) ? round_down(side + tolerance_) : side;
      for (const Bound& condition : conditions) {
        problem_.conditional_bounds.push_back(
            {condition, {SignedColumn::of_term(activity, -sign), 0.0 - limit}});
      }
    }
  }

  // At least the most by which sign·entries can exceed the side.
  [[nodiscard]] double greatest_miss(SparseLine entries, double sign, double side) const {
    Rounded miss{-side};
    for (const auto& [column, value] : entries) {
      const auto& bounds = sign * value > 0.0 ? problem_.column_upper : problem_.column_lower;
      if (!is_finite(bounds[column])) return infinity;
      miss.add_product(sign * value, bounds[column]);
    }
    return miss.value + miss.error;
  }

  // sign·entries <= side + miss·(1 - the number of conditions that hold)
  void add_big_m_row(const std::vector<Bound>& conditions, std::vector<Entry> entries, double sign,
                     double side, double miss) {
    for (Entry& entry : entries) entry.value *= sign;
    double misses_allowed = 1.0;
    for (const Bound& condition : conditions) {
      entries.push_back(
          {condition.signed_column.column(), condition.signed_column.is_negative() ? -miss : miss});
      if (condition.signed_column.is_negative()) misses_allowed -= 1.0;
    }
    const Rounded upper = add_product(side, misses_allowed, miss);
    add_row(entries, -infinity,
            upper.error > 0.0 ? upper.value + upper.error + term_error * std::abs(upper.value)
                              : upper.value);
  }

  // A column that equals the sum of the entries.
  Index column_for(std::vector<Entry> entries) {
    if (entries.size() == 1 && entries[0].value == 1.0) return entries[0].index;
    const Index sum =
        add_column(ColumnKind::continuous, -infinity, infinity, dot(entries, solution_));
    entries.push_back({sum, -1.0});
    add_row(entries, 0.0, 0.0);
    return sum;
  }

  [[nodiscard]] bool is_zero(Index column) const {
    return std::abs(solution_[column]) <= tolerance_;
  }

  Index add_binary(bool value) {
    return add_column(ColumnKind::integer, 0.0, 1.0, value ? 1.0 : 0.0);
  }

  Index add_column(ColumnKind kind, double lower, double upper, double value) {
    problem_.kind.push_back(kind);
    problem_.cost.push_back(0.0);
    problem_.column_lower.push_back(lower);
    problem_.column_upper.push_back(upper);
    solution_.push_back(value);
    new_columns_.push_back(origin_);
    return problem_.column_count() - 1;
  }

  void add_row(const std::vector<Entry>& entries, double lower, double upper) {
    rows_.append(entries);
    problem_.row_lower.push_back(lower);
    problem_.row_upper.push_back(upper);
    new_rows_.push_back(origin_);
  }

  Problem problem_;
  SparseMatrix rows_;
  std::vector<double> solution_;
  // By given column: its switch, or no_index.
  std::vector<Index> is_used_;
  bool has_solution_;
  double tolerance_;
  // Of what is being added.
  Origin origin_;
  std::vector<Origin> new_columns_;
  std::vector<Origin> new_rows_;
};

}  // namespace

Reformulation reformulate(const Problem& problem, std::span<const double> solution,
                          double tolerance, const StopToken& stop) {
  Reformulation result = Rewriter(problem, solution, tolerance).run();
  if (result.problem.conditional_bounds.empty()) return result;

  // Bounds that the model only implies may turn conditional bounds into rows.
  derive_missing_bounds(result.problem, largest_big_m, tolerance, stop);
  Problem bounded = problem;
  std::copy_n(result.problem.column_lower.begin(), problem.column_count(),
              bounded.column_lower.begin());
  std::copy_n(result.problem.column_upper.begin(), problem.column_count(),
              bounded.column_upper.begin());
  result = Rewriter(std::move(bounded), solution, tolerance).run();
  if (!result.problem.conditional_bounds.empty()) {
    derive_missing_bounds(result.problem, largest_big_m, tolerance, stop);
  }
  return result;
}

}  // namespace billhook::mip
