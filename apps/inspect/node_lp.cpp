#include "apps/inspect/node_lp.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "io/basis_file.h"
#include "io/model_file.h"
#include "lp/simplex/solver.h"
#include "mip/model/bound.h"
#include "mip/model/option_table.h"

namespace billhook::inspect {
namespace {

// An evaluation starts at or near its end. This is about a second.
constexpr Work evaluation_work = 500'000'000;
constexpr double least_multiplier = 1e-9;

lp::Basis basis_of(const io::trace::LpState& state) {
  const auto rows = state.status.begin() + size_of(state.lower);
  return {{state.status.begin(), rows}, {rows, state.status.end()}};
}

double integrality_tolerance(const Trace& trace) {
  for (const io::trace::Setting& setting : trace.settings) {
    if (setting.name == "integrality-tolerance") return std::strtod(setting.value.c_str(), nullptr);
  }
  return mip::Options().integrality_tolerance;
}

// The user's own names come first in `names`, so it is ours that give way.
void add_distinct(std::string name, std::unordered_set<std::string>& taken,
                  std::vector<std::string>& names) {
  while (!taken.insert(name).second) name += '_';
  names.push_back(std::move(name));
}

}  // namespace

NodeLp::NodeLp(const Trace& trace, NodeId id)
    : node(trace.node(id)), details(trace.details(id)), trace_(trace) {
  const io::trace::Run& run = trace.runs[node.run];
  const bool has_own = node.lp_count > 0;
  const bool borrows = !has_own && node.parent != no_node && trace.node(node.parent).lp_count > 0;
  const io::trace::LpState state = has_own   ? details.lp
                                   : borrows ? trace.details(node.parent).lp
                                             : io::trace::LpState::at_start(run.problem);
  model.set_sense(trace.model.sense());
  mip::Problem& problem = model.problem = run.problem;
  problem.relax();
  problem.column_lower = state.lower;
  problem.column_upper = state.upper;
  basis = basis_of(state);
  if (!has_own) add_own_bounds();

  for (const io::trace::RowOrigin& origin : run.rows) cut_of_row.push_back(origin.cut);
  std::vector<lp::Row> rows;
  if (has_own || borrows) {
    for (const Index cut : trace.cuts_of(has_own ? node : trace.node(node.parent))) {
      cut_of_row.push_back(cut);
      rows.push_back(trace.cuts[cut].row);
    }
  }
  lp::append_rows(problem, rows);
  name_parts(id);
}

// The last of them may cross its opposite, which other solvers would refuse to read.
void NodeLp::add_own_bounds() {
  std::vector<io::trace::Tightening> bounds = details.tightenings;
  if (node.parent != no_node) bounds.insert(bounds.begin(), {node.signed_column, node.value});
  for (const io::trace::Tightening& bound : bounds) {
    const mip::SignedColumn signed_column = mip::SignedColumn::from_index(bound.signed_column);
    double& lower = model.problem.column_lower[signed_column.column()];
    double& upper = model.problem.column_upper[signed_column.column()];
    if (!signed_column.is_negative() && bound.value <= upper) lower = std::max(lower, bound.value);
    if (signed_column.is_negative() && -bound.value >= lower)
      upper = std::min(upper, 0.0 - bound.value);
  }
}

void NodeLp::name_parts(NodeId id) {
  model.name = fmt::format("node{}", id);
  model.objective_name = trace_.model.objective_name;
  std::unordered_set<std::string> taken;
  for (Index column = 0; column < model.problem.column_count(); ++column) {
    add_distinct(column_name(trace_, node.run, column), taken, model.column_names);
  }
  taken = {model.objective_name};
  for (Index row = 0; row < size_of(cut_of_row); ++row) {
    const Index cut = cut_of_row[row];
    add_distinct(cut == no_index ? row_name(trace_, node.run, row) : cut_name(cut), taken,
                 model.row_names);
  }
}

bool NodeLp::is_integer(Index column) const {
  return trace_.runs[node.run].problem.is_integer(column);
}

Evaluation NodeLp::evaluate() const {
  Evaluation result;
  if (node.lp_status == LpStatus::unsolved) return result;
  const StopToken never;
  lp::Solver solver(model.problem, {}, never);
  solver.set_basis(basis);
  const lp::Status status = solver.solve({.work = evaluation_work});
  result.work = solver.work();
  if (status == lp::Status::infeasible) {
    const std::vector<double> multipliers = solver.farkas_multipliers();
    for (Index row = 0; row < size_of(multipliers); ++row) {
      if (std::abs(multipliers[row]) < least_multiplier) continue;
      result.farkas_rows.push_back({row, multipliers[row]});
    }
  }
  if (status != lp::Status::optimal) return result;

  const std::vector<double>& values = result.solution.emplace(solver.solution()).values;
  result.objective = solver.objective();
  result.activities = model.problem.activities_at(values);
  const double tolerance = integrality_tolerance(trace_);
  for (Index column = 0; column < size_of(values); ++column) {
    if (is_integer(column) && distance_to_integer(values[column]) > tolerance) {
      result.fractionals.push_back(column);
    }
  }
  std::stable_sort(result.fractionals.begin(), result.fractionals.end(),
                   [&](Index left, Index right) {
                     return distance_to_integer(values[left]) > distance_to_integer(values[right]);
                   });
  return result;
}

std::optional<lp::Basis> NodeLp::parent_basis() const {
  if (node.parent == no_node || trace_.node(node.parent).lp_count <= 0) return std::nullopt;
  lp::Basis start = basis_of(trace_.details(node.parent).lp);
  Index row = trace_.runs[node.run].problem.row_count();
  const Index first_cut = row;
  std::map<Index, lp::BasisStatus> status_of_cut;
  for (const Index cut : trace_.cuts_of(trace_.node(node.parent))) {
    status_of_cut[cut] = start.rows[row++];
  }
  start.rows.resize(cut_of_row.size());
  for (row = first_cut; row < size_of(cut_of_row); ++row) {
    const auto found = status_of_cut.find(cut_of_row[row]);
    start.rows[row] = found == status_of_cut.end() ? lp::BasisStatus::basic : found->second;
  }
  return start;
}

std::optional<lp::Basis> NodeLp::given_basis() const {
  std::optional<lp::Basis> start = trace_.start_basis;
  const mip::Problem& problem = trace_.runs[node.run].problem;
  if (!start || node.parent != no_node || node.run > 0 ||
      size_of(start->columns) != problem.column_count() ||
      size_of(start->rows) != problem.row_count()) {
    return std::nullopt;
  }
  start->rows.resize(cut_of_row.size(), lp::BasisStatus::basic);
  return start;
}

const std::string& NodeLp::variable_name(Index variable) const {
  const Index columns = model.problem.column_count();
  return variable < columns ? model.column_names[variable] : model.row_names[variable - columns];
}

void NodeLp::write_model(const io::OutputFile& file, io::Remarks& remarks) const {
  mip::Model written = model;
  // Presolve may have left nothing, and other solvers give an empty model no objective.
  if (mip::Problem& problem = written.problem; problem.column_count() == 0) {
    written.column_names = {"nothing_left"};
    problem.columns.append(std::vector<Entry>());
    problem.cost = problem.column_lower = problem.column_upper = {0.0};
    problem.kind = {mip::ColumnKind::continuous};
  }
  io::write_model(written, io::format_of_extension(file.path()).value_or(io::ModelFormat::mps),
                  file, remarks);
}

void NodeLp::write_basis(const io::OutputFile& file) const {
  const auto basics = [](const std::vector<lp::BasisStatus>& statuses) {
    return std::count(statuses.begin(), statuses.end(), lp::BasisStatus::basic);
  };
  if (basics(basis.columns) + basics(basis.rows) != size_of(basis.rows)) {
    throw io::FileError(trace_.name() + ": the trace is damaged: a basis has the wrong size");
  }
  file.write(io::format_basis(model, basis));
}

std::string_view name_of(lp::BasisStatus status) {
  constexpr std::array<std::string_view, 4> names = {"basic", "lower", "upper", "free"};
  return names[static_cast<std::size_t>(status)];
}

}  // namespace billhook::inspect
