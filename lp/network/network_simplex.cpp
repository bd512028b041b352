#include "lp/network/network_simplex.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/network/starting_potentials.h"

namespace billhook::lp {
namespace {

constexpr Index least_block_size = 16;
constexpr std::int64_t pivots_between_reports = 1024;
// Rounding in the flows is the only way to go round in circles, and this many pivots end it.
constexpr std::int64_t most_pivots_per_arc = 1000;

}  // namespace

NetworkSimplex::NetworkSimplex(Graph graph, ArcCost tolerance, Effort effort)
    : is_turned_(graph.arcs.size(), 0),
      tree_(size_of(graph.supply)),
      tolerance_(tolerance),
      effort_(effort),
      block_size_(std::max(least_block_size, static_cast<Index>(std::sqrt(graph.arcs.size())))) {
  assert(graph.capacity.size() == graph.arcs.size() && tolerance >= 0);
  assert(std::ranges::all_of(graph.arcs, [&](const Arc& arc) {
    const ArcCost greatest = greatest_cost(tree_.node_count());
    return std::abs(arc.cost) <= greatest + (greatest >> 50);
  }));
  // An arc wider than this starts empty, since its capacity would round the supplies away.
  double total_supply = 0.0;
  for (const double supply : graph.supply) total_supply += std::abs(supply);
  potential_ = guess_potentials(graph, total_supply, greatest_guess, effort_.stop, effort_.work);
  arcs_ = std::move(graph.arcs);
  capacity_ = std::move(graph.capacity);
  for (Index arc = 0; arc < size_of(arcs_); ++arc) {
    if (capacity_[arc] > total_supply || reduced_cost(arcs_[arc]) >= 0) continue;
    graph.supply[arcs_[arc].from] -= capacity_[arc];
    graph.supply[arcs_[arc].to] += capacity_[arc];
    turn(arc);
  }
  for (Index node = 1; node < tree_.node_count(); ++node) {
    const double supply = graph.supply[node];
    tree_.link(node) = supply >= 0.0 ? SpanningTree::Link{no_index, infinity, supply}
                                     : SpanningTree::Link{no_index, -supply, infinity};
    potential_[node] += supply >= 0.0 ? artificial_cost : -artificial_cost;
  }
}

Status NetworkSimplex::solve() {
  const Status status = iterate(cheapest_arcs_into_demands());
  assert(is_consistent());
  if (status != Status::unbounded) return status;
  forget_costs();
  const Status feasibility = iterate({});
  assert(is_consistent());
  return feasibility == Status::optimal ? Status::unbounded : feasibility;
}

// Many of these are in the optimal tree, and one pass finds them all.
std::vector<Index> NetworkSimplex::cheapest_arcs_into_demands() const {
  std::vector<Index> cheapest(tree_.node_count(), no_index);
  const auto price = [&](Index arc) {
    return reduced_cost(arcs_[arc]) + artificial_sign(arcs_[arc].from) * artificial_cost;
  };
  for (Index arc = 0; arc < size_of(arcs_); ++arc) {
    if (artificial_sign(arcs_[arc].to) >= 0) continue;
    Index& best = cheapest[arcs_[arc].to];
    if (best == no_index || price(arc) < price(best)) best = arc;
  }
  std::erase(cheapest, no_index);
  return cheapest;
}

Status NetworkSimplex::iterate(const std::vector<Index>& first_candidates) {
  const Limits& limits = effort_.limits;
  const std::int64_t& pivots = effort_.pivots.iterations;
  const std::int64_t last_pivot = pivots + most_pivots_per_arc * size_of(arcs_);
  for (auto candidate = first_candidates.begin();;) {
    const Index entering = candidate != first_candidates.end() ? *candidate++ : choose_entering();
    if (entering == no_index) return Status::optimal;
    if (reduced_cost(arcs_[entering]) >= -tolerance_) continue;
    if (effort_.stop.requested()) return Status::stopped;
    if (pivots >= limits.iterations || effort_.work >= limits.work) return Status::limit_reached;
    if (pivots >= last_pivot) return Status::numerical_trouble;
    if (!pivot_on(entering)) return Status::unbounded;
    if (limits.on_progress != nullptr && pivots % pivots_between_reports == 0) {
      (*limits.on_progress)(pivots, -infinity);
    }
  }
}

// Block pricing (Grigoriadis, 1986): the best arc of the next block that has a candidate.
Index NetworkSimplex::choose_entering() {
  Index best = no_index;
  ArcCost least = -tolerance_;
  for (Index priced = 0; priced < size_of(arcs_) && best == no_index;) {
    const Index count = std::min(block_size_, size_of(arcs_) - next_priced_);
    for (Index arc = next_priced_; arc < next_priced_ + count; ++arc) {
      const ArcCost cost = reduced_cost(arcs_[arc]);
      if (cost < least) [[unlikely]] {
        least = cost;
        best = arc;
      }
    }
    next_priced_ = (next_priced_ + count) % size_of(arcs_);
    priced += count;
    effort_.work += count;
  }
  return best;
}

// False if nothing limits the flow.
bool NetworkSimplex::pivot_on(Index entering) {
  const Arc arc = arcs_[entering];
  const auto [before, after] = tree_.climb(arc.from, arc.to);
  const auto [amount, top, is_before_arc] = find_bottleneck(entering, before, after);
  if (amount == infinity) {
    record_endless_cycle(entering, before, after);
    return false;
  }
  ++effort_.pivots.iterations;
  if (amount > 0.0) {
    push_flow(before, after, amount);
  } else {
    ++effort_.pivots.degenerate;
  }
  if (top == no_index) {
    turn(entering);
    return true;
  }

  // The leaving arc has no room left in the direction of the cycle, so it must point against it.
  const Index leaving = tree_.link(top).arc;
  if (leaving != no_index && (arcs_[leaving].from == top) != is_before_arc) turn(leaving);
  const double room_left = capacity_[entering] - amount;
  if (is_before_arc) {
    shift_potentials(top, reduced_cost(arc));
    tree_.rehang(top, before, arc.to, after, {entering, room_left, amount});
  } else {
    shift_potentials(top, -reduced_cost(arc));
    tree_.rehang(top, after, arc.from, before, {entering, amount, room_left});
  }
  return true;
}

// The cycle runs from the apex down to the arc, along it, and up again. The last of its narrowest
// links leaves, which is what keeps the tree strongly feasible.
NetworkSimplex::Bottleneck NetworkSimplex::find_bottleneck(Index entering, Climb before,
                                                           Climb after) {
  Bottleneck narrowest{capacity_[entering]};
  for (const Index node : before) {
    const double room = tree_.link(node).room_down;
    if (room < narrowest.room) narrowest = {room, node, true};
  }
  for (const Index node : after) {
    const double room = tree_.link(node).room_up;
    if (room <= narrowest.room) narrowest = {room, node, false};
  }
  effort_.work += 30 + 6 * (Work{size_of(before)} + size_of(after));
  return narrowest;
}

// Both rooms are kept, so that one becomes zero exactly when it was as narrow as the narrowest.
void NetworkSimplex::push_flow(Climb before, Climb after, double amount) {
  for (const Index node : before) {
    tree_.link(node).room_down -= amount;
    tree_.link(node).room_up += amount;
  }
  for (const Index node : after) {
    tree_.link(node).room_up -= amount;
    tree_.link(node).room_down += amount;
  }
}

void NetworkSimplex::turn(Index arc) {
  arcs_[arc] = {arcs_[arc].to, arcs_[arc].from, -arcs_[arc].cost};
  is_turned_[arc] ^= 1U;
}

void NetworkSimplex::shift_potentials(Index top, ArcCost change) {
  const Index count = tree_.subtree_size(top);
  for (Index done = 0, node = top; done < count; ++done, node = tree_.next(node)) {
    potential_[node] += change;
  }
  effort_.work += 2 * Work{count};
}

void NetworkSimplex::record_endless_cycle(Index entering, Climb before, Climb after) {
  endless_cycle_ = {entering};
  for (const Climb side : {before, after}) {
    for (const Index node : side) endless_cycle_.push_back(tree_.link(node).arc);
  }
}

// Leaves only the artificial costs, to learn whether any flow is feasible.
void NetworkSimplex::forget_costs() {
  for (Arc& arc : arcs_) arc.cost = 0;
  for (Index node = 0; node < tree_.node_count(); ++node) {
    potential_[node] = artificial_sign(node) * artificial_cost;
  }
}

double NetworkSimplex::artificial_flow(Index node) const {
  const SpanningTree::Link& link = tree_.link(node);
  return link.arc == no_index ? std::min(link.room_up, link.room_down) : 0.0;
}

int NetworkSimplex::artificial_sign(Index node) const {
  if (std::abs(potential_[node]) < artificial_cost / 2) return 0;
  return potential_[node] > 0 ? 1 : -1;
}

bool NetworkSimplex::is_consistent() const {
  for (Index node = 1; node < tree_.node_count(); ++node) {
    const SpanningTree::Link& link = tree_.link(node);
    const Index parent = tree_.parent(node);
    if (link.room_up < 0.0 || link.room_down < 0.0) return false;
    if (link.arc == no_index) {
      if (parent != SpanningTree::root) return false;
      continue;
    }
    const Arc& arc = arcs_[link.arc];
    if (std::minmax(arc.from, arc.to) != std::minmax(node, parent) || reduced_cost(arc) != 0) {
      return false;
    }
  }
  return tree_.is_consistent();
}

}  // namespace billhook::lp
