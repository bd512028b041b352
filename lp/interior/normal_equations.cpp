#include "lp/interior/normal_equations.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

namespace billhook::lp {
namespace {

// AMD's 32-bit workspace holds each pair a few times.
constexpr Index most_pairs = 400'000'000;
constexpr Work ordering_work_per_pair = 40;
constexpr Work ordering_work_per_node = 300;
constexpr Work crossing_overhead = 6;
// An iteration reads and writes each nonzero of the factor about this often.
constexpr double passes_over_factor = 10.0;
constexpr int most_refinements = 4;
constexpr double worthwhile_reduction = 0.3;

}  // namespace

NormalEquations::NormalEquations(const SparseMatrix& by_node, Index node_count,
                                 const std::vector<bool>& is_kept)
    : by_node_(&by_node),
      node_count_(node_count),
      border_column_(is_kept.size(), no_index),
      order_(node_count) {
  for (Index line = 0; line < line_count(); ++line) {
    if (!is_kept[line]) continue;
    border_column_[line] = node_count + kept_count();
    kept_.push_back(line);
  }
  std::iota(order_.begin(), order_.end(), 0);
  line_start_.assign(line_count() + 1, 0);
  for (Index node = 0; node < node_count; ++node) {
    for (const Entry& entry : by_node[node]) {
      if (entry.index < line_count()) ++line_start_[entry.index + 1];
    }
  }
  for (Index line = 0; line < line_count(); ++line) {
    const Work length = line_start_[line + 1];
    assembly_work_ += length * (crossing_overhead + (is_kept[line] ? 0 : length / 3));
    line_start_[line + 1] += line_start_[line];
  }
}

// Sorts each line by node, so that what a crossing adds below the diagonal is the rest of its line.
void NormalEquations::arrange_lines() {
  std::vector<Index> next = line_start_;
  nodes_.resize(line_start_.back());
  values_.resize(nodes_.size());
  crossings_.clear();
  crossings_.reserve(nodes_.size());
  node_start_.assign(1, 0);
  for (Index node = 0; node < node_count_; ++node) {
    for (const auto& [line, value] : (*by_node_)[order_[node]]) {
      if (line >= line_count()) continue;
      const Index place = next[line]++;
      nodes_[place] = node;
      values_[place] = value;
      crossings_.push_back({line, place});
    }
    node_start_.push_back(size_of(crossings_));
  }
}

bool NormalEquations::find_pattern(const StopToken& stop) {
  std::vector<std::uint8_t> is_seen(node_count_, 0);
  std::vector<Index> found(node_count_ + 1);
  for (Index node = 0; node < node_count_; ++node) {
    Index* end = found.data();
    for (const auto [line, first] : crossings(node)) {
      if (border_column_[line] != no_index) continue;
      for (Index place = first + 1, last = line_start_[line + 1]; place < last; ++place) {
        *end = nodes_[place];
        end += 1 - std::exchange(is_seen[*end], 1);
      }
    }
    std::for_each(found.data(), end, [&](Index other) { is_seen[other] = 0; });
    pattern_.neighbors.insert(pattern_.neighbors.end(), found.data(), end);
    pattern_.finish_node();
    if (stop.requested() || size_of(pattern_.neighbors) > most_pairs) return false;
  }
  return true;
}

std::optional<Work> NormalEquations::choose_order(const StopToken& stop) {
  arrange_lines();
  if (!find_pattern(stop)) return std::nullopt;
  analysis_work_ = 3 * assembly_work_ + ordering_work_per_pair * std::ssize(pattern_.neighbors) +
                   ordering_work_per_node * node_count_;
  std::optional<Ordering> ordering = order_by_minimum_degree(pattern_);
  if (!ordering) return std::nullopt;
  order_ = std::move(ordering->order);

  // At worst, the border's rows of the factor are full.
  const double border = kept_count();
  const double border_nonzeros = border * (node_count_ + border / 2.0);
  expected_nonzeros_ = node_count_ + ordering->nonzeros + border_nonzeros;
  const double multiplications =
      ordering->multiplications + border * (ordering->nonzeros + border_nonzeros / 2.0);
  return assembly_work_ + static_cast<Work>(multiplications / block_speedup +
                                            passes_over_factor * expected_nonzeros_);
}

void NormalEquations::analyze() {
  assert(pattern_.size() == node_count_);
  arrange_lines();
  const Pattern inner = std::exchange(pattern_, {}).permuted(order_);
  Pattern bordered;
  for (Index node = 0; node < node_count_; ++node) {
    bordered.neighbors.insert(bordered.neighbors.end(), inner[node].begin(), inner[node].end());
    for (const Crossing& crossing : crossings(node)) {
      const Index column = border_column_[crossing.line];
      if (column != no_index) bordered.neighbors.push_back(column);
    }
    bordered.finish_node();
  }
  for (Index column = 0; column < kept_count(); ++column) bordered.finish_node();
  cholesky_ = Cholesky(bordered, node_count_);
  inverse_p_.resize(line_count());
  q_.resize(node_count_);
  residual_.resize(bordered.size());
}

bool NormalEquations::factorize(std::span<const double> p, std::span<const double> q,
                                bool in_parallel, const StopToken& stop) {
  assert(size_of(residual_) == node_count_ + kept_count());
  assert(size_of(p) >= line_count() && size_of(q) >= node_count_);
  for (Index line = 0; line < line_count(); ++line) inverse_p_[line] = 1.0 / p[line];
  for (Index node = 0; node < node_count_; ++node) q_[node] = q[order_[node]];
  const auto add_column = [&](Index column, double* dense) {
    if (column >= node_count_) {
      dense[column] += p[kept_[column - node_count_]];
      return;
    }
    dense[column] += q_[column];
    for (const auto [line, first] : crossings(column)) {
      if (border_column_[line] != no_index) {
        dense[border_column_[line]] += values_[first];
        continue;
      }
      const double factor = inverse_p_[line] * values_[first];
      for (Index place = first, last = line_start_[line + 1]; place < last; ++place) {
        dense[nodes_[place]] += factor * values_[place];
      }
    }
  };
  return cholesky_.factorize(add_column, in_parallel, stop);
}

Work NormalEquations::solve(std::span<double> f, std::span<double> g, double tolerance) {
  assert(size_of(f) >= line_count() && size_of(g) >= node_count_);
  // The first guess is v = 0, with the u that follows from it.
  v_.assign(node_count_, 0.0);
  for (Index node = 0; node < node_count_; ++node) residual_[node] = g[order_[node]];
  for (Index line = 0; line < line_count(); ++line) {
    if (border_column_[line] != no_index) {
      residual_[border_column_[line]] = std::exchange(f[line], 0.0);
    } else if (f[line] != 0.0) {
      const double u = f[line] *= -inverse_p_[line];
      for (Index place = line_start_[line]; place < line_start_[line + 1]; ++place) {
        residual_[nodes_[place]] -= u * values_[place];
      }
    }
  }
  int solves = 0;
  for (double last_error = infinity; solves++ < most_refinements;) {
    const double error = improve(f);
    if (!(error > tolerance && error < worthwhile_reduction * last_error)) break;
    last_error = error;
  }
  for (Index node = 0; node < node_count_; ++node) g[order_[node]] = v_[node];
  return std::min(solves, most_refinements) * solve_work();
}

// Adds the solution for the residual to u and v, and gives the size of the new residual.
double NormalEquations::improve(std::span<double> u) {
  step_ = residual_;
  cholesky_.solve(step_);
  const double* const step = step_.data();
  double* const residual = residual_.data();
  for (Index line = 0; line < line_count(); ++line) {
    const Index first = line_start_[line];
    const Index last = line_start_[line + 1];
    double product = 0.0;
    for (Index place = first; place < last; ++place)
      product += values_[place] * step[nodes_[place]];
    double change = product * inverse_p_[line];
    if (const Index column = border_column_[line]; column != no_index) {
      change = step[column];
      residual[column] -= product - change / inverse_p_[line];
    }
    u[line] += change;
    for (Index place = first; place < last; ++place)
      residual[nodes_[place]] -= change * values_[place];
  }
  double error = 0.0;
  for (Index node = 0; node < node_count_; ++node) {
    v_[node] += step[node];
    residual[node] -= q_[node] * step[node];
    error = std::max(error, std::abs(residual[node]));
  }
  return error;
}

}  // namespace billhook::lp
