#include "apps/inspect/lp_report.h"

#include <fmt/core.h>

#include <algorithm>

namespace billhook::inspect {
namespace {

using lp::BasisStatus;

bool is_at_either(double value, double lower, double upper) {
  return std::min(std::abs(value - lower), std::abs(value - upper)) <=
         zero_tolerance * std::max(1.0, std::abs(value));
}

void sort_by_size(std::vector<Index>& indices, const std::vector<double>& values) {
  std::stable_sort(indices.begin(), indices.end(), [&](Index left, Index right) {
    return std::abs(values[left]) > std::abs(values[right]);
  });
}

class LpReport {
 public:
  LpReport(const Trace& trace, const NodeLp& lp, const Evaluation& evaluation,
           std::size_t row_limit)
      : trace_(trace),
        lp_(lp),
        problem_(lp.model.problem),
        rows_(problem_.make_rows()),
        evaluation_(evaluation),
        row_limit_(row_limit) {}

  [[nodiscard]] Section farkas_proof() const {
    Section section{
        "Why the LP is infeasible",
        {"Added up with these multipliers, the rows cannot hold within the node's bounds."},
        {"Row", "Multiplier", "Reads"},
        "lrl"};
    section.list(evaluation_.farkas_rows, row_limit_, [&](const Entry& entry) {
      return Cells{lp_.model.row_names[entry.index], number(entry.value), reads(entry.index)};
    });
    return section;
  }

  [[nodiscard]] Section tight_rows() const {
    Section section = dual_table("Tight rows, as presolve left them", tight(false));
    if (section.rows.empty()) section.sentences.emplace_back("None.");
    return section;
  }

  [[nodiscard]] Section priced_rows() const {
    std::vector<Index> rows;
    for (Index row = 0; row < problem_.row_count(); ++row) {
      if (std::abs(solution().duals[row]) >= zero_tolerance) rows.push_back(row);
    }
    sort_by_size(rows, solution().duals);
    return dual_table("Rows with a dual", rows);
  }

  [[nodiscard]] Section active_cuts() const {
    const std::vector<Index> active = tight(true);
    const auto all = std::count_if(lp_.cut_of_row.begin(), lp_.cut_of_row.end(),
                                   [](Index cut) { return cut != no_index; });
    Section section{
        "Active cuts",
        {all == 0 ? "The LP has no cuts."
                  : fmt::format("{} of the LP's {}.", active.size(), count_of(all, "cut"))},
        {"Cut", "Origin", "Dual", "Reads"},
        "llrl"};
    section.list(active, row_limit_, [&](Index row) {
      return Cells{lp_.model.row_names[row], cut_origin(trace_, lp_.cut_of_row[row]),
                   price(solution().duals[row]), reads(row)};
    });
    return section;
  }

  [[nodiscard]] Section basis() const {
    struct Basic {
      Index variable;
      double value, lower, upper;
    };
    std::vector<Basic> basics;
    for (Index column = 0; column < problem_.column_count(); ++column) {
      if (solution().basis.columns[column] != BasisStatus::basic) continue;
      basics.push_back({column, solution().values[column], problem_.column_lower[column],
                        problem_.column_upper[column]});
    }
    const Index columns = size_of(basics);
    for (Index row = 0; row < problem_.row_count(); ++row) {
      if (solution().basis.rows[row] != BasisStatus::basic) continue;
      basics.push_back({problem_.column_count() + row, evaluation_.activities[row],
                        problem_.row_lower[row], problem_.row_upper[row]});
    }
    const auto degenerate = std::count_if(basics.begin(), basics.end(), [](const Basic& basic) {
      return is_at_either(basic.value, basic.lower, basic.upper);
    });
    Section section{
        "Basis",
        {fmt::format("{} and {}; {} at a bound, and so degenerate.", count_of(columns, "column"),
                     count_of(size_of(basics) - columns, "row"), degenerate)},
        {"Basic", "Kind", "Value", "Lower", "Upper"},
        "llrrr"};
    section.list(basics, row_limit_, [&](const Basic& basic) {
      return Cells{lp_.variable_name(basic.variable),
                   basic.variable < problem_.column_count() ? "column" : "row",
                   clean_number(basic.value), number(basic.lower), number(basic.upper)};
    });
    return section;
  }

  [[nodiscard]] Section reduced_costs() const {
    std::vector<Index> columns;
    Index fixed = 0;
    Index free_of_cost = 0;
    for (Index column = 0; column < problem_.column_count(); ++column) {
      if (solution().basis.columns[column] == BasisStatus::basic) continue;
      if (problem_.column_lower[column] == problem_.column_upper[column]) {
        ++fixed;
        continue;
      }
      columns.push_back(column);
      if (std::abs(solution().reduced_costs[column]) < zero_tolerance) ++free_of_cost;
    }
    sort_by_size(columns, solution().reduced_costs);
    Section section{
        "Reduced costs",
        {fmt::format("{} can move, {} of them at no cost; {} more are fixed.",
                     count_of(size_of(columns), "nonbasic column"), free_of_cost, fixed)},
        {"Column", "At", "Value", "Reduced cost"},
        "llrr"};
    section.list(columns, row_limit_, [&](Index column) {
      return Cells{
          lp_.model.column_names[column], std::string(name_of(solution().basis.columns[column])),
          clean_number(solution().values[column]), price(solution().reduced_costs[column])};
    });
    return section;
  }

 private:
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): only the proof is asked for without one.
  [[nodiscard]] const lp::Solution& solution() const { return *evaluation_.solution; }
  [[nodiscard]] std::string reads(Index row) const {
    return row_text(trace_, lp_.node.run, rows_[row], problem_.row_lower[row],
                    problem_.row_upper[row]);
  }
  [[nodiscard]] std::string price(double value) const {
    return clean_number(lp_.model.in_user_sense(value));
  }

  [[nodiscard]] Section dual_table(std::string title, const std::vector<Index>& rows) const {
    Section section{std::move(title), {}, {"Row", "Dual", "Reads"}, "lrl"};
    section.list(rows, row_limit_, [&](Index row) {
      return Cells{lp_.model.row_names[row], price(solution().duals[row]), reads(row)};
    });
    return section;
  }

  // The largest dual first.
  [[nodiscard]] std::vector<Index> tight(bool cuts) const {
    std::vector<Index> rows;
    for (Index row = 0; row < problem_.row_count(); ++row) {
      if ((lp_.cut_of_row[row] != no_index) != cuts) continue;
      if (solution().basis.rows[row] != BasisStatus::basic ||
          is_at_either(evaluation_.activities[row], problem_.row_lower[row],
                       problem_.row_upper[row])) {
        rows.push_back(row);
      }
    }
    sort_by_size(rows, solution().duals);
    return rows;
  }

  const Trace& trace_;
  const NodeLp& lp_;
  const mip::Problem& problem_;
  SparseMatrix rows_;
  const Evaluation& evaluation_;
  std::size_t row_limit_;
};

}  // namespace

// A small value beside a large coefficient is the mark of a weak big-M row.
Section fractional_section(const NodeLp& lp, const Evaluation& evaluation, std::size_t row_limit) {
  Section section{"Fractional variables",
                  {},
                  {"Column", "Value", "Largest coefficient", "In tight row"},
                  "lrrl"};
  const lp::Solution& solution = evaluation.solution.value();
  section.list(evaluation.fractionals, row_limit, [&](Index column) {
    Cells cells{lp.model.column_names[column], number(solution.values[column])};
    Entry largest;
    for (const Entry& entry : lp.model.problem.columns[column]) {
      if (solution.basis.rows[entry.index] != BasisStatus::basic &&
          lp.cut_of_row[entry.index] == no_index &&
          std::abs(entry.value) > std::abs(largest.value)) {
        largest = entry;
      }
    }
    if (largest.value != 0.0) {
      cells.insert(cells.end(), {number(largest.value), lp.model.row_names[largest.index]});
    }
    return cells;
  });
  if (section.rows.empty()) section.sentences.emplace_back("None.");
  return section;
}

Section proof_section(const Trace& trace, const NodeLp& lp, const Evaluation& evaluation,
                      std::size_t row_limit) {
  const LpReport parts(trace, lp, evaluation, row_limit);
  return evaluation.solution ? parts.priced_rows() : parts.farkas_proof();
}

void add_lp_sections(const Trace& trace, const NodeLp& lp, const Evaluation& evaluation,
                     std::size_t row_limit, Report& report) {
  const LpReport parts(trace, lp, evaluation, row_limit);
  if (!evaluation.farkas_rows.empty()) report.push_back(parts.farkas_proof());
  if (!evaluation.solution) return;
  report.push_back(parts.tight_rows());
  report.push_back(parts.active_cuts());
  report.push_back(parts.basis());
  report.push_back(parts.reduced_costs());
}

}  // namespace billhook::inspect
