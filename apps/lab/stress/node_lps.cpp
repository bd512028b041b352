#include "apps/lab/stress/node_lps.h"

#include <unordered_set>

#include "apps/lab/generators/model_draft.h"
#include "mip/solve.h"
#include "mip/tree/tracer.h"

namespace billhook::lab {
namespace {

// Exact, since every scale is a power of two.
mip::Problem unscaled(const lp::ScaledProblem& scaled) {
  mip::Problem problem;
  problem.offset = scaled.offset;
  for (Index variable = 0; variable < scaled.variable_count(); ++variable) {
    const double scale = scaled.scale[variable];
    const bool is_column = variable < scaled.column_count();
    (is_column ? problem.column_lower : problem.row_lower)
        .push_back(scaled.lower[variable] * scale);
    (is_column ? problem.column_upper : problem.row_upper)
        .push_back(scaled.upper[variable] * scale);
    if (!is_column) continue;
    problem.cost.push_back(scaled.cost[variable] / (scale * scaled.cost_scale));
    for (const auto& [row, value] : scaled.columns[variable]) {
      problem.columns.push(row, value * scaled.scale[scaled.logical(row)] / scale);
    }
    problem.columns.finish_line();
  }
  problem.relax();
  return problem;
}

// Gives the rows or columns that the solver added names of their own.
void pad_names(std::vector<std::string>& names, Index count) {
  if (size_of(names) >= count) return;
  const std::unordered_set<std::string> taken(names.begin(), names.end());
  for (Index number = 0; size_of(names) < count; ++number) {
    std::string name = numbered("added", number);
    if (!taken.contains(name)) names.push_back(std::move(name));
  }
}

void keep_names(std::vector<std::string>& names, std::span<const Index> kept) {
  if (!kept.empty()) pad_names(names, kept.back() + 1);
  std::vector<std::string> kept_names;
  for (const Index index : kept) kept_names.push_back(names[index]);
  names = std::move(kept_names);
}

// There is one worker, so this follows both it and the search.
class NodeLpCollector final : public mip::Tracer, public mip::NodeTracer {
 public:
  NodeLpCollector(const mip::Model& model, const std::function<void(NodeLp)>& take) : take_(take) {
    names_.set_sense(model.sense());
    names_.name = model.name;
    names_.objective_name = model.objective_name;
    names_.column_names = model.column_names;
    names_.row_names = model.row_names;
  }

  void on_search_space(const mip::SearchSpace& /*space*/,
                       const mip::Postsolve* reduction) override {
    if (reduction == nullptr) return;
    wants_root_ = true;
    keep_names(names_.column_names, reduction->kept_columns());
    keep_names(names_.row_names, reduction->kept_rows());
  }

  void on_root_lp(const mip::Relaxation& root, lp::Status /*status*/,
                  const mip::CutLoop* /*cuts*/) override {
    if (!std::exchange(wants_root_, false)) return;
    copy_frame(root.lp);
    hand_out(root.lp, {});
  }

  NodeTracer* follow_worker(const mip::Relaxation& relaxation,
                            const mip::Frontier& frontier) override {
    lp_ = &relaxation.lp;
    rows_ = &frontier.added_rows();
    frame_.reset();
    return this;
  }

  void on_enter(const mip::Child& child, bool /*is_queued*/) override {
    entered_ = {.depth = child.depth};
    if (child.depth > 0) entered_.start = lp_->basis();
  }

  void on_lp(lp::Status /*status*/) override {
    if (!entered_.start) return;
    if (std::exchange(row_revision_, rows_->revision()) != rows_->revision() || !frame_) {
      copy_frame(*lp_);
    }
    entered_.start->rows.resize(lp_->row_count(), lp::BasisStatus::basic);
    hand_out(*lp_, std::exchange(entered_, {}));
  }

  void on_reformulation(const mip::Reformulation& /*reformulation*/) override {}
  void on_merge() override {}
  void on_progress(const mip::Progress& /*progress*/) override {}
  void on_incumbent(const mip::Progress& /*progress*/, std::string_view /*source*/) override {}
  void on_deduction() override {}
  void on_whole_point() override {}
  void on_choice(std::span<const mip::Brancher::Choice> /*all*/,
                 const mip::Brancher::Choice& /*best*/) override {}
  void on_branch(const mip::Fractional& /*chosen*/, Index /*fractional_count*/) override {}
  void on_leave(double /*bound*/, const mip::Incumbent& /*incumbent*/) override {}

 private:
  void copy_frame(const lp::Solver& solver) {
    mip::Model frame = names_;
    frame.problem = unscaled(solver.state().problem);
    pad_names(frame.column_names, solver.column_count());
    pad_names(frame.row_names, solver.row_count());
    frame_ = std::make_shared<const mip::Model>(std::move(frame));
  }

  void hand_out(const lp::Solver& solver, NodeLp node) {
    node.frame = frame_;
    for (Index column = 0; column < solver.column_count(); ++column) {
      node.column_lower.push_back(solver.column_lower(column));
      node.column_upper.push_back(solver.column_upper(column));
    }
    take_(std::move(node));
  }

  const std::function<void(NodeLp)>& take_;
  // Of the current search space, without a problem.
  mip::Model names_;
  std::shared_ptr<const mip::Model> frame_;
  const lp::Solver* lp_ = nullptr;
  const mip::AddedRows* rows_ = nullptr;
  std::int64_t row_revision_ = 0;
  bool wants_root_ = false;
  NodeLp entered_;
};

}  // namespace

mip::Problem NodeLp::problem() const {
  mip::Problem result = frame->problem;
  result.column_lower = column_lower;
  result.column_upper = column_upper;
  return result;
}

mip::Model NodeLp::model() const {
  mip::Model result = *frame;
  result.problem.column_lower = column_lower;
  result.problem.column_upper = column_upper;
  return result;
}

NodeLp root_lp_of(const mip::Model& model) {
  const auto frame = std::make_shared<mip::Model>(model);
  frame->problem.relax();
  frame->set_names.clear();
  return {frame, model.problem.column_lower, model.problem.column_upper};
}

void collect_node_lps(const mip::Model& model, mip::Options options, const StopToken& stop,
                      const std::function<void(NodeLp)>& take) {
  take(root_lp_of(model));
  if (options.relax || model.problem.is_linear_program()) return;
  options.threads = 1;
  NodeLpCollector collector(model, take);
  mip::Observer silent;
  mip::solve(model.problem, options, stop, silent, {.tracer = &collector});
}

}  // namespace billhook::lab
