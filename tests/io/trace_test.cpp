// Every LP of a search can be rebuilt from its trace. The program's tests cover the rest.

#include "io/trace/trace.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "io/model_file.h"
#include "io/trace/trace_writer.h"
#include "lp/simplex/solver.h"
#include "mip/model/user_hooks.h"
#include "mip/solve.h"

namespace billhook::io::trace {
namespace {

constexpr std::int64_t traced_nodes = 80;

mip::Model bundled_model(const std::string& name) {
  return read_model(BILLHOOK_INSTANCES "/" + name);
}

Trace record_search(const mip::Model& model, mip::Options options, mip::Hints hints = {}) {
  options.threads = 3;
  options.node_limit = traced_nodes;
  options.heuristics = false;
  std::string bytes;
  TraceWriter writer(model, options, [&](std::string_view part) { bytes += part; });
  hints.tracer = &writer;
  writer.finish(mip::solve(model.problem, options, hints));
  return {bytes, "trace"};
}

lp::Problem rebuilt_lp(const Trace& trace, NodeId id) {
  const Node& node = trace.node(id);
  mip::Problem problem = trace.runs[node.run].problem;
  const NodeDetails details = trace.details(id);
  problem.column_lower = details.lp.lower;
  problem.column_upper = details.lp.upper;
  std::vector<lp::Row> rows;
  for (const Index cut : trace.cuts_of(node)) rows.push_back(trace.cuts[cut].row);
  lp::append_rows(problem, rows);
  return problem;
}

void expect_true_records(const Trace& trace) {
  const StopToken never;
  Index optima = 0;
  for (NodeId id = 0; id < trace.node_count(); ++id) {
    const Node& node = trace.node(id);
    if (node.lp_status != LpStatus::optimal && node.lp_status != LpStatus::infeasible) continue;
    const lp::Problem problem = rebuilt_lp(trace, id);
    lp::Solver solver(problem, {}, never);
    const bool is_optimal = node.lp_status == LpStatus::optimal;
    ASSERT_EQ(solver.solve(), is_optimal ? lp::Status::optimal : lp::Status::infeasible) << id;
    if (!is_optimal) continue;
    EXPECT_NEAR(solver.objective(), node.objective, 1e-5) << id;
    ++optima;
  }
  EXPECT_GT(optima, 3);
}

TEST(TracedSearch, HoldsEachNodesLp) {
  mip::Options options;
  options.cuts = false;
  expect_true_records(record_search(bundled_model("facility_location.mps"), options));
}

TEST(TracedSearch, HoldsTheLazyRowsOfEachNode) {
  mip::Model model = bundled_model("facility_location.mps");
  const SparseMatrix rows = model.problem.make_rows();
  std::vector<lp::Row> capacities;
  for (Index row = 0; row < model.problem.row_count(); ++row) {
    if (!model.row_names[row].starts_with("depot")) continue;
    const double upper = std::exchange(model.problem.row_upper[row], infinity);
    capacities.push_back({{rows[row].begin(), rows[row].end()}, -infinity, upper});
  }
  const mip::UserHooks hooks{.find_lazy_rows = [&](std::span<const double> point) {
    std::vector<lp::Row> violated = capacities;
    std::erase_if(violated,
                  [&](const lp::Row& row) { return dot(row.entries, point) <= row.upper + 1e-6; });
    return violated;
  }};
  const Trace trace = record_search(model, {}, {.hooks = &hooks});
  EXPECT_TRUE(std::any_of(trace.cuts.begin(), trace.cuts.end(),
                          [](const Cut& cut) { return cut.family.starts_with("lazy"); }));
  expect_true_records(trace);
}

}  // namespace
}  // namespace billhook::io::trace
