#include "mip/symmetry/colouring.h"

#include <algorithm>
#include <bit>
#include <cassert>

#include "lp/support/random.h"

namespace billhook::mip {
namespace {

constexpr Work colouring_work_per_entry = 5;
constexpr Work colouring_work_per_vertex = 60;

std::vector<Colour> initial_colours(const Problem& problem) {
  constexpr Colour continuous = 1;
  constexpr Colour integer = 2;
  constexpr Colour row_vertex = 3;
  std::vector<Colour> colours;
  for (Index column = 0; column < problem.column_count(); ++column) {
    Colour colour = blend(problem.is_integer(column) ? integer : continuous, problem.cost[column]);
    colour = blend(colour, problem.column_lower[column]);
    colours.push_back(blend(colour, problem.column_upper[column]));
  }
  for (Index row = 0; row < problem.row_count(); ++row) {
    colours.push_back(blend(blend(row_vertex, problem.row_lower[row]), problem.row_upper[row]));
  }
  return colours;
}

// Drops the vertices whose colour is theirs alone, and gives the number of colours there were.
Index drop_singletons(Colouring& colouring) {
  std::vector<std::pair<Colour, Index>> sorted;
  sorted.reserve(colouring.movable.size());
  for (const Index vertex : colouring.movable)
    sorted.emplace_back(colouring.colours[vertex], vertex);
  std::sort(sorted.begin(), sorted.end());
  colouring.work += colouring_work_per_vertex * size_of(sorted);
  colouring.movable.clear();
  Index classes = 0;
  for (Index place = 0; place < size_of(sorted); ++place) {
    const auto [colour, vertex] = sorted[place];
    const bool first = place == 0 || sorted[place - 1].first != colour;
    const bool last = place + 1 == size_of(sorted) || sorted[place + 1].first != colour;
    if (first) ++classes;
    if (!first || !last) colouring.movable.push_back(vertex);
  }
  return classes;
}

// Recolours the movable vertices of one side, which are those from `first` on with these lines.
void absorb_neighbours(const SparseMatrix& lines, Index first, Index first_neighbour,
                       Colouring& colouring) {
  for (const Index vertex : colouring.movable) {
    if (vertex < first || vertex >= first + lines.size()) continue;
    Colour sum = 0;
    for (const auto& [index, value] : lines[vertex - first]) {
      sum += blend(colouring.colours[first_neighbour + index], value);
    }
    colouring.colours[vertex] = blend(colouring.colours[vertex], sum);
    colouring.work += colouring_work_per_entry * lines.length(vertex - first);
  }
}

}  // namespace

Colour blend(Colour colour, std::uint64_t bits) {
  return Random::mix(Random::mix(colour + 1) + bits);
}

// Adding zero makes the two zeros one.
Colour blend(Colour colour, double number) {
  return blend(colour, std::bit_cast<std::uint64_t>(number + 0.0));
}

Colouring refine_colours(const Problem& problem, const SparseMatrix& rows, Work limit,
                         const StopToken& stop) {
  assert(rows.size() == problem.row_count() && rows.nonzeros() == problem.columns.nonzeros());
  const Index columns = problem.column_count();
  Colouring colouring;
  colouring.colours = initial_colours(problem);
  for (Index vertex = 0; vertex < size_of(colouring.colours); ++vertex) {
    colouring.movable.push_back(vertex);
  }
  Index previous_classes = 0;
  Index singletons = 0;
  while (true) {
    absorb_neighbours(rows, columns, 0, colouring);
    absorb_neighbours(problem.columns, 0, columns, colouring);
    const Index classes = singletons + drop_singletons(colouring);
    singletons = size_of(colouring.colours) - size_of(colouring.movable);
    const bool promising = std::ranges::any_of(colouring.movable, [&](Index vertex) {
      return vertex < columns && problem.is_integer(vertex);
    });
    if (!promising) colouring.movable.clear();
    if (!promising || classes <= previous_classes || colouring.work >= limit || stop.requested()) {
      return colouring;
    }
    previous_classes = classes;
  }
}

}  // namespace billhook::mip
