#pragma once

#include <span>
#include <vector>

#include "io/trace/records.h"
#include "lp/model/basis.h"

// The details of nodes, which a reader decodes only when asked. A block holds those of one worker,
// and gives each LP as its difference from the one before. It starts from the run's bounds and the
// slack basis, so it needs no other block.
namespace billhook::io::trace {

enum class DetailTag : Index {
  end_of_node = 1,
  bounds = 2,
  basis = 3,
  cutoff = 4,
  tightenings = 5,
  failure = 6,
  candidates = 7,
  chain = 8,
};

// Why a bound holds: one of these, or else the number of a row of the run's problem.
enum Cause : Index {
  by_reduced_cost = -1,
  by_strong_branching = -2,
  by_symmetry = -3,
  by_conflict = -4,
  by_objective = -5,
  by_lp_proof = -6,
  by_other = -7,
  // In a chain: a decision, or what reduced costs, strong branching or symmetry added to the path.
  by_assumption = -8,
};

struct Tightening {
  // As a mip::Bound.
  Index signed_column = 0;
  double value = 0.0;
  Index cause = by_other;

  static void fields(auto& visit, auto& self) { visit(self.signed_column, self.value, self.cause); }
};

// One step on the way to a failure. The last is the failure itself, and has no signed column.
struct Link {
  Index signed_column = no_index;
  double value = 0.0;
  Index cause = by_other;
  // If the cause was learned.
  LessonKey lesson = 0;
  // The earlier links that it rests on. The bounds of the root go without saying.
  std::vector<Index> premises;

  static void fields(auto& visit, auto& self) {
    visit(self.signed_column, self.value, self.cause, self.lesson, self.premises);
  }
};

struct Candidate {
  Index column = 0;
  // The gains are those of strong branching, and not of pseudocosts.
  bool was_tried = false;
  Rough down_gain;
  Rough up_gain;
  Rough score;

  static void fields(auto& visit, auto& self) {
    visit(self.column, self.was_tried, self.down_gain, self.up_gain, self.score);
  }
};

// The column bounds of an LP, and the status of each column and then of each row.
struct LpState {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<lp::BasisStatus> status;

  static LpState at_start(const lp::Problem& problem);
};

struct NodeDetails {
  // Of the node's last LP, if it had one.
  LpState lp;
  double cutoff = infinity;
  std::vector<Tightening> tightenings;
  // What could not hold, if propagation closed the node.
  Index failure = by_other;
  std::vector<Link> chain;
  // The winner, and then the best of the others. None if the node branched without a concurrent
  // solve.
  Index candidate_count = 0;
  std::vector<Candidate> candidates;
};

// An LP in place, whose true bounds are these times the scales.
struct ScaledLp {
  std::span<const double> lower;
  std::span<const double> upper;
  std::span<const double> scale;
  std::span<const lp::BasisStatus> status;
};

class LpEncoder {
 public:
  explicit LpEncoder(const lp::Problem& problem) : problem_(problem) {}

  void write(const ScaledLp& lp, ByteWriter& out);
  void start_block() { is_at_start_ = true; }

 private:
  void write_bounds(const ScaledLp& lp, ByteWriter& out);
  void write_basis(std::span<const lp::BasisStatus> status, ByteWriter& out);

  const lp::Problem& problem_;
  bool is_at_start_ = true;
  // What a reader knows so far, scaled.
  LpState known_;
};

// Goes forwards through one block.
class DetailsDecoder {
 public:
  // The block's LPs have at most `most_rows` rows.
  DetailsDecoder(std::string block, const lp::Problem& problem, Index most_rows);
  DetailsDecoder(const DetailsDecoder&) = delete;
  DetailsDecoder& operator=(const DetailsDecoder&) = delete;

  [[nodiscard]] bool has_passed(Index place) const { return place < next_place_; }
  // Of a node that it has not passed. The result lasts until the next call. Throws Damage.
  const NodeDetails& decode(Index place);

 private:
  std::string block_;
  ByteReader reader_;
  const lp::Problem& problem_;
  Index most_rows_;
  Index next_place_ = 0;
  NodeDetails details_;
};

}  // namespace billhook::io::trace
