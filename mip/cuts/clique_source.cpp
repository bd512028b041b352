#include "mip/cuts/clique_source.h"

#include <algorithm>
#include <utility>

namespace billhook::mip::cuts {
namespace {

// The heaviest clique is NP-hard to find, so the graph and each search in it are bounded.
constexpr Index most_clique_nodes = 4000;
constexpr Index branches_per_seed = 30;
// A lighter clique is too little violated to move the LP.
constexpr double least_clique_weight = 1.01;
constexpr Work extension_work_per_clique = 200'000;

double truth_of(SignedColumn literal, const Snapshot& snapshot) {
  return snapshot.value(literal) - snapshot.bound(literal);
}

}  // namespace

void CliqueSource::separate(const Snapshot& snapshot, Generator& generator) {
  if (graph_.empty()) return;
  choose_nodes(snapshot);
  generator.charge(3 * Work{snapshot.column_count()} + 30 * Work{size_of(nodes_)});
  connect_nodes(generator);
  for (Index seed = 0; seed < size_of(nodes_) && !generator.exhausted(); ++seed) {
    if (nodes_[seed].in_cut) continue;
    candidates_.clear();
    adjacent_.for_each_in_row(seed, [&](Index node) { candidates_.push_back(node); });
    path_.assign(1, seed);
    best_.clear();
    best_weight_ = least_clique_weight;
    branches_left_ = branches_per_seed;
    search(0, nodes_[seed].weight, generator);
    if (best_.empty()) continue;

    clique_.clear();
    for (const Index node : best_) {
      nodes_[node].in_cut = true;
      clique_.push_back(nodes_[node].literal);
    }
    extend(snapshot, generator);
    generator.builder().start(1.0);
    for (const SignedColumn literal : clique_) generator.builder().add_distance(literal, 1.0);
    generator.keep_built(Family::clique);
  }
}

void CliqueSource::choose_nodes(const Snapshot& snapshot) {
  node_of_.resize(2 * static_cast<std::size_t>(snapshot.column_count()), no_index);
  met_in_.resize(node_of_.size());
  for (const Node& node : nodes_) node_of_[node.literal.index()] = no_index;
  nodes_.clear();
  for (Index column = 0; column < snapshot.column_count(); ++column) {
    const Variable& variable = snapshot.variable(column);
    if (!variable.is_binary() || variable.bound_distance() <= value_tolerance) continue;
    for (const SignedColumn literal :
         {SignedColumn::positive(column), SignedColumn::negative(column)}) {
      if (graph_.memberships(literal).empty() && graph_.edges(literal).empty()) continue;
      nodes_.push_back({literal, truth_of(literal, snapshot)});
    }
  }
  std::ranges::stable_sort(nodes_, std::greater<>(), &Node::weight);
  nodes_.resize(std::min(size_of(nodes_), most_clique_nodes));
  for (Index node = 0; node < size_of(nodes_); ++node)
    node_of_[nodes_[node].literal.index()] = node;
}

void CliqueSource::connect_nodes(Generator& generator) {
  adjacent_.reset(size_of(nodes_), size_of(nodes_));
  SparseMatrix memberships;
  for (Index node = 0; node < size_of(nodes_); ++node) {
    const SignedColumn literal = nodes_[node].literal;
    memberships.append(graph_.memberships(literal));
    for (const SignedColumn neighbour : graph_.edges(literal)) {
      if (const Index other = node_of_[neighbour.index()]; other != no_index) {
        adjacent_.set(node, other);
      }
    }
    generator.charge(2 * adjacent_.width() + size_of(graph_.edges(literal)));
  }
  const SparseMatrix members = memberships.transposed(graph_.knapsacks().size());
  generator.charge(4 * Work{members.nonzeros()} + 2 * Work{members.size()});
  for (Index knapsack = 0; knapsack < members.size(); ++knapsack) {
    if (members.length(knapsack) < 2) continue;
    if (generator.exhausted()) return;
    connect_knapsack(knapsack, members[knapsack], generator);
  }
}

// The members are (node, weight in the knapsack).
void CliqueSource::connect_knapsack(Index knapsack, SparseLine members, Generator& generator) {
  for (const auto& [node, weight] : members) {
    const double room = graph_.capacity(knapsack) - weight;
    for (const auto& [other, other_weight] : members) {
      if (other_weight > room && other != node) adjacent_.set(node, other);
    }
  }
  generator.charge(Work{size_of(members)} * size_of(members));
}

// Tries to add each of the candidates from `first_candidate` on to the path, which has this weight.
void CliqueSource::search(Index first_candidate, double weight, Generator& generator) {
  const Index end = size_of(candidates_);
  if (first_candidate == end && weight > best_weight_) {
    best_weight_ = weight;
    best_ = path_;
  }
  double reachable = weight;
  for (Index place = first_candidate; place < end; ++place) {
    reachable += nodes_[candidates_[place]].weight;
  }
  for (Index place = first_candidate; place < end && reachable > best_weight_; ++place) {
    if (place > first_candidate && --branches_left_ < 0) return;
    const Index node = candidates_[place];
    for (Index later = place + 1; later < end; ++later) {
      const Index other = candidates_[later];
      if (adjacent_.test(node, other)) candidates_.push_back(other);
    }
    generator.charge(5 + 2 * (end - place));
    path_.push_back(node);
    search(end, weight + nodes_[node].weight, generator);
    path_.pop_back();
    candidates_.resize(end);
    reachable -= nodes_[node].weight;
  }
}

// Greedily, and first by the literals that the LP would most readily raise next.
void CliqueSource::extend(const Snapshot& snapshot, Generator& generator) {
  const Work end = generator.work() + extension_work_per_clique;
  extensions_.clear();
  ++pass_;
  generator.charge(graph_.for_each_neighbour(clique_.back(), [&](SignedColumn literal) {
    const bool fresh = std::exchange(met_in_[literal.index()], pass_) != pass_;
    if (fresh && snapshot.variable(literal.column()).is_binary()) extensions_.push_back(literal);
  }));
  for (const SignedColumn member : std::span(clique_).first(clique_.size() - 1)) {
    if (extensions_.empty() || generator.work() >= end) return;
    keep_neighbours_of(member, generator);
  }
  std::ranges::stable_sort(extensions_, {}, [&](SignedColumn literal) {
    return std::pair(truth_of(literal, snapshot),
                     -std::abs(snapshot.reduced_cost(literal.column())));
  });
  while (!extensions_.empty() && size_of(clique_) < generator.longest_cut() &&
         generator.work() < end) {
    clique_.push_back(extensions_.back());
    keep_neighbours_of(clique_.back(), generator);
  }
}

void CliqueSource::keep_neighbours_of(SignedColumn literal, Generator& generator) {
  ++pass_;
  const auto meet = [&](SignedColumn neighbour) { met_in_[neighbour.index()] = pass_; };
  generator.charge(graph_.for_each_neighbour(literal, meet) + size_of(extensions_));
  std::erase_if(extensions_, [&](SignedColumn other) { return met_in_[other.index()] != pass_; });
}

}  // namespace billhook::mip::cuts
