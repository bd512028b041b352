#pragma once

#include <array>
#include <string>
#include <vector>

#include "io/trace/bytes.h"
#include "mip/model/problem.h"

// The records of a trace's outline, which a reader keeps in memory. Stored files depend on every
// number and on the order of the fields here: add at the end, and change nothing.
// Objectives are those of the minimisation.
namespace billhook::io::trace {

using NodeId = std::int64_t;
inline constexpr NodeId no_node = -1;
// A hash that stands for a learned conflict, or for the proof of an LP.
using LessonKey = std::int64_t;

enum class Tag : Index {
  model = 1,
  run = 2,
  cut = 3,
  root_step = 4,
  cut_list = 5,
  node = 6,
  progress = 7,
  end = 8,
  added_names = 9,
  start_basis = 10,
  logic = 11,
  solution = 12,
  child_bounds = 13,
  lessons = 14,
  estimate = 15,
};

enum class LpStatus : std::uint8_t { optimal, infeasible, cutoff, unsolved };
inline constexpr std::array<std::string_view, 4> lp_status_names = {"optimal", "infeasible",
                                                                    "cutoff", "unsolved"};

enum class Outcome : std::uint8_t {
  branched,
  integral,
  cutoff,
  infeasible,
  propagation,
  gap,
  interrupted,
  failed,
  solved,
  unbounded,
  cycling,
};
inline constexpr std::array<std::string_view, 11> outcome_names = {
    "branched",    "integral", "cutoff", "infeasible", "propagation", "gap",
    "interrupted", "failed",   "solved", "unbounded",  "cycling"};

inline std::string_view name_of(LpStatus status) {
  return lp_status_names[static_cast<std::size_t>(status)];
}
inline std::string_view name_of(Outcome outcome) {
  return outcome_names[static_cast<std::size_t>(outcome)];
}

// A row or a column of a matrix.
struct StoredLine {
  // Each is the difference from the index before it, which compresses better.
  std::vector<Index> steps;
  std::vector<double> values;
  double lower = 0.0;
  double upper = 0.0;

  static StoredLine of(SparseLine entries, double lower, double upper);
  // Throws Damage unless the indices are distinct and below `size`.
  [[nodiscard]] std::vector<Entry> entries(Index size) const;
  static void fields(auto& visit, auto& self) {
    visit(self.steps, self.values, self.lower, self.upper);
  }
};

struct StoredProblem {
  std::vector<StoredLine> columns;
  std::vector<double> cost;
  std::vector<std::uint8_t> is_integer;
  std::vector<double> row_lower;
  std::vector<double> row_upper;
  double offset = 0.0;

  static StoredProblem of(const mip::Problem& problem);
  // Throws Damage.
  [[nodiscard]] mip::Problem problem() const;
  static void fields(auto& visit, auto& self) {
    visit(self.columns, self.cost, self.is_integer, self.row_lower, self.row_upper, self.offset);
  }
};

// An option that was not at its default, as the command line spells it.
struct Setting {
  std::string name;
  std::string value;

  static void fields(auto& visit, auto& self) { visit(self.name, self.value); }
};

struct ModelRecord {
  static constexpr Tag tag = Tag::model;
  std::string name;
  std::string objective_name;
  bool is_maximized = false;
  std::vector<std::string> column_names;
  std::vector<std::string> row_names;
  StoredProblem problem;
  std::vector<Setting> settings;

  static void fields(auto& visit, auto& self) {
    visit(self.name, self.objective_name, self.is_maximized, self.column_names, self.row_names,
          self.problem, self.settings);
  }
};

// The model's logical constraints, if it has any.
struct LogicRecord {
  static constexpr Tag tag = Tag::logic;
  struct Set {
    int type = 1;
    std::vector<Index> columns;
    std::vector<double> weights;

    static void fields(auto& visit, auto& self) { visit(self.type, self.columns, self.weights); }
  };
  struct Indicator : mip::Indicator {
    static void fields(auto& visit, auto& self) {
      visit(self.row, self.column, self.trigger, self.lower, self.upper);
    }
  };
  struct SemiContinuous : mip::SemiContinuous {
    static void fields(auto& visit, auto& self) { visit(self.column, self.lower, self.upper); }
  };
  std::vector<Set> sets;
  std::vector<Indicator> indicators;
  std::vector<SemiContinuous> semi_continuous;

  static LogicRecord of(const mip::LogicalConstraints& logical);
  // Throws Damage.
  void add_to(mip::Problem& problem) const;
  static void fields(auto& visit, auto& self) {
    visit(self.sets, self.indicators, self.semi_continuous);
  }
};

// Of the columns and rows that stand for logical constraints. They follow the model's own.
struct AddedNames {
  static constexpr Tag tag = Tag::added_names;
  std::vector<std::string> columns;
  std::vector<std::string> rows;

  static void fields(auto& visit, auto& self) { visit(self.columns, self.rows); }
};

// The basis that the solve was given: an lp::BasisStatus for each column and row of the model.
struct StartBasis {
  static constexpr Tag tag = Tag::start_basis;
  std::vector<std::uint8_t> columns;
  std::vector<std::uint8_t> rows;

  static void fields(auto& visit, auto& self) { visit(self.columns, self.rows); }
};

// Presolve took the model's column `dropped` out of the problem, in favour of `kept`.
struct Merge {
  Index kept = 0;
  Index dropped = 0;
  // If so, `kept` now stands for kept + ratio·dropped. If not, dropped = offset + ratio·kept.
  bool is_sum = false;
  double ratio = 0.0;
  double offset = 0.0;

  static void fields(auto& visit, auto& self) {
    visit(self.kept, self.dropped, self.is_sum, self.ratio, self.offset);
  }
};

// A row of the model or, after a restart, a cut of an earlier run. It may be neither.
struct RowOrigin {
  Index row = no_index;
  Index cut = no_index;

  static void fields(auto& visit, auto& self) { visit(self.row, self.cut); }
};

// The presolved problem of one root and its tree. The records up to the next run are in its terms.
struct RunRecord {
  static constexpr Tag tag = Tag::run;
  StoredProblem problem;
  // The model's column for each of the problem's.
  std::vector<Index> columns;
  std::vector<RowOrigin> rows;
  // Of this presolve and of the earlier ones.
  std::vector<Merge> merges;

  static void fields(auto& visit, auto& self) {
    visit(self.problem, self.columns, self.rows, self.merges);
  }
};

// Cuts are numbered in the order of these records.
struct CutRecord {
  static constexpr Tag tag = Tag::cut;
  StoredLine row;
  std::string family;
  // Of the root's cut loop, from 1. It is 0 for a row found in the tree.
  Index round = 0;

  static void fields(auto& visit, auto& self) { visit(self.row, self.family, self.round); }
};

// How much of a rise in the bound is due to one family, against the others of its step.
struct Credit {
  std::string family;
  double weight = 0.0;

  static void fields(auto& visit, auto& self) { visit(self.family, self.weight); }
};

// One LP of a run's root. Its objective is infinite if it closed the root.
struct RootStep {
  static constexpr Tag tag = Tag::root_step;
  double objective = 0.0;
  std::vector<Credit> credits;

  static void fields(auto& visit, auto& self) { visit(self.objective, self.credits); }
};

// An LP's rows are the run's, then the root's cuts, and then the last list of its worker.
struct CutList {
  static constexpr Tag tag = Tag::cut_list;
  // For the root's it is no_index.
  Index worker = no_index;
  std::vector<Index> cuts;

  static void fields(auto& visit, auto& self) { visit(self.worker, self.cuts); }
};

// Nodes are numbered in the order of these records, which is the same in every solve.
struct NodeRecord {
  static constexpr Tag tag = Tag::node;
  // The node's number less its parent's, or 0 for a root.
  NodeId parent_distance = 0;
  // Of its last LP. After `cutoff` the objective is the bound that was proved.
  double objective = 0.0;
  LpStatus lp_status = LpStatus::unsolved;
  Outcome outcome = Outcome::interrupted;
  Index worker = 0;
  // Its decision, as a mip::Bound.
  Index signed_column = 0;
  double value = 0.0;
  Index lp_count = 0;
  // If it branched.
  Index branch_column = no_index;
  Index fractional_count = 0;
  // Of all its LPs. A root counts those of the cut loop too.
  std::int64_t iterations = 0;
  std::int64_t degenerate_pivots = 0;
  std::int64_t bland_pivots = 0;
  std::int64_t perturbations = 0;
  std::int64_t strong_branching_pivots = 0;
  Work work = 0;

  static void fields(auto& visit, auto& self) {
    visit(self.parent_distance, self.objective, self.lp_status, self.outcome, self.worker,
          self.signed_column, self.value, self.lp_count, self.branch_column, self.fractional_count,
          self.iterations, self.degenerate_pivots, self.bland_pivots, self.perturbations,
          self.strong_branching_pivots, self.work);
  }
};

// Follows a node whose children are known to be worse than its objective, by strong branching.
struct ChildBounds {
  static constexpr Tag tag = Tag::child_bounds;
  double down = -infinity;
  double up = -infinity;

  static void fields(auto& visit, auto& self) { visit(self.down, self.up); }
};

// Follows a node at which something was learned.
struct Lessons {
  static constexpr Tag tag = Tag::lessons;
  std::vector<LessonKey> keys;

  static void fields(auto& visit, auto& self) { visit(self.keys); }
};

struct ProgressRecord {
  static constexpr Tag tag = Tag::progress;
  double seconds = 0.0;
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  std::int64_t iterations = 0;
  double objective = infinity;
  double bound = -infinity;
  // What found a better solution; empty if there is none new.
  std::string source;

  static void fields(auto& visit, auto& self) {
    visit(self.seconds, self.nodes, self.open_nodes, self.iterations, self.objective, self.bound,
          self.source);
  }
};

// Follows the progress record of a new incumbent. It lists the model's columns whose values differ
// from the last solution's, or at first from zero.
struct SolutionRecord {
  static constexpr Tag tag = Tag::solution;
  // As in a StoredLine.
  std::vector<Index> steps;
  std::vector<double> values;

  static void fields(auto& visit, auto& self) { visit(self.steps, self.values); }
};

// Follows a progress record, once there is an estimate: the seconds that the solve had left.
struct EstimateRecord {
  static constexpr Tag tag = Tag::estimate;
  Rough low;
  Rough likely;
  Rough high;

  static void fields(auto& visit, auto& self) { visit(self.low, self.likely, self.high); }
};

// A trace without one was cut short.
struct EndRecord {
  static constexpr Tag tag = Tag::end;
  std::string status;

  static void fields(auto& visit, auto& self) { visit(self.status); }
};

}  // namespace billhook::io::trace
