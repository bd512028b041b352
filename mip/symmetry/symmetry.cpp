#include "mip/symmetry/symmetry.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <tuple>

#include "mip/symmetry/automorphisms.h"
#include "mip/symmetry/colouring.h"
#include "mip/symmetry/disjoint_sets.h"

namespace billhook::mip {
namespace {

// Refinement may take this part of the limit.
constexpr Work refinement_divisor = 2;
constexpr Work graph_work_per_entry = 20;

// Vertices are numbered as in `Colouring`.
class SymmetryDetector {
 public:
  SymmetryDetector(const Problem& problem, Work limit, const StopToken& stop)
      : problem_(problem),
        rows_(problem.make_rows()),
        columns_(problem.column_count()),
        colouring_(refine_colours(problem, rows_, limit / refinement_divisor, stop)),
        class_size_(colouring_.colours.size(), 1),
        local_(colouring_.colours.size(), no_index),
        image_(colouring_.colours.size()),
        coefficients_(colouring_.colours.size(), 0.0) {
    std::iota(image_.begin(), image_.end(), 0);
    symmetry_.work = colouring_.work + 3 * Work{rows_.nonzeros()};
  }

  Symmetry run(Work limit, const StopToken& stop) {
    for (const std::vector<Index>& part : independent_parts()) {
      if (symmetry_.work >= limit || stop.requested()) break;
      if (std::ranges::none_of(part, [&](Index vertex) { return is_integer(vertex); })) continue;
      const ColouredGraph graph = graph_of(part);
      const Automorphisms found = find_automorphisms(graph, limit - symmetry_.work, stop);
      symmetry_.work += found.work;
      for (const Permutation& generator : found.generators) adopt(generator, part);
    }
    return std::move(symmetry_);
  }

 private:
  struct Link {
    Colour colour = 0;
    double coefficient = 0.0;
    Index column = 0;
  };

  [[nodiscard]] bool is_integer(Index vertex) const {
    return vertex < columns_ && problem_.is_integer(vertex);
  }

  // The entries of a row that can tell columns of one colour apart, by colour and coefficient. A
  // row that treats a whole class alike says nothing about it.
  std::span<const Link> links_of(Index row) {
    links_.clear();
    for (const auto& [column, coefficient] : rows_[row]) {
      if (class_size_[column] > 1)
        links_.push_back({colouring_.colours[column], coefficient, column});
    }
    std::ranges::sort(links_, {}, [](const Link& link) {
      return std::tuple(link.colour, link.coefficient, link.column);
    });
    symmetry_.work += graph_work_per_entry * rows_.length(row);
    Index kept = 0;
    for (Index first = 0, end = 0; first < size_of(links_); first = end) {
      while (end < size_of(links_) && links_[end].colour == links_[first].colour) ++end;
      const bool uniform = end - first == class_size_[links_[first].column] &&
                           links_[first].coefficient == links_[end - 1].coefficient;
      for (Index place = first; place < end && !uniform; ++place) links_[kept++] = links_[place];
    }
    return std::span(links_).first(kept);
  }

  // Sets of movable vertices that share no colour and no link, smallest first. The group is the
  // product of theirs, and many small searches are much cheaper than one large one.
  std::vector<std::vector<Index>> independent_parts() {
    const std::vector<Index>& movable = colouring_.movable;
    DisjointSets sets(size_of(image_));
    for (Index first = 0, end = 0; first < size_of(movable); first = end) {
      const Colour colour = colouring_.colours[movable[first]];
      while (end < size_of(movable) && colouring_.colours[movable[end]] == colour) ++end;
      for (Index place = first; place < end; ++place) {
        class_size_[movable[place]] = end - first;
        sets.join(movable[first], movable[place]);
      }
    }
    for (const Index vertex : movable) {
      if (vertex < columns_) continue;
      for (const Link& link : links_of(vertex - columns_)) sets.join(vertex, link.column);
    }
    std::vector<std::vector<Index>> parts;
    std::vector<Index> part_of(image_.size(), no_index);
    for (Index vertex = 0; vertex < size_of(image_); ++vertex) {
      if (class_size_[vertex] == 1) continue;
      Index& part = part_of[sets.find(vertex)];
      if (part == no_index) {
        part = size_of(parts);
        parts.emplace_back();
      }
      parts[part].push_back(vertex);
    }
    std::ranges::stable_sort(parts, {}, [](const auto& part) { return part.size(); });
    return parts;
  }

  // The part's vertices come first. A row is joined directly to those columns of a colour that have
  // its least coefficient, and to the others through one more vertex for each coefficient.
  ColouredGraph graph_of(std::span<const Index> part) {
    ColouredGraph graph;
    for (const Index vertex : part) local_[vertex] = graph.add_vertex(colouring_.colours[vertex]);
    for (const Index vertex : part) {
      if (vertex < columns_) continue;
      const Link* previous = nullptr;
      Index hub = no_index;
      for (const Link& link : links_of(vertex - columns_)) {
        if (previous == nullptr || link.colour != previous->colour) {
          hub = local_[vertex];
        } else if (link.coefficient != previous->coefficient) {
          hub = graph.add_vertex(
              blend(blend(colouring_.colours[vertex], link.colour), link.coefficient));
          graph.edges.emplace_back(local_[vertex], hub);
        }
        assert(part[local_[link.column]] == link.column);
        graph.edges.emplace_back(hub, local_[link.column]);
        previous = &link;
      }
    }
    return graph;
  }

  // Colours are hashes, and refinement may have been cut short, so the graph only nominates.
  void adopt(const Permutation& generator, std::span<const Index> part) {
    Permutation moves;
    for (const auto& [from, to] : generator) {
      if (from >= size_of(part)) break;
      if (to >= size_of(part)) return;
      moves.push_back({part[from], part[to]});
    }
    if (std::ranges::none_of(moves, [&](Move move) { return is_integer(move.from); })) return;
    for (const auto& [from, to] : moves) image_[from] = to;
    const bool exact = std::ranges::all_of(moves, [&](Move move) { return preserves(move); });
    for (const auto& [from, to] : moves) image_[from] = from;
    if (!exact) return;
    std::erase_if(moves, [&](Move move) { return move.from >= columns_; });
    assert(is_well_formed(moves));
    symmetry_.generators.push_back(std::move(moves));
  }

  bool preserves(Move move) {
    if ((move.from < columns_) != (move.to < columns_)) return false;
    if (move.from < columns_) {
      const auto data = [&](Index column) {
        return std::tuple(problem_.is_integer(column), problem_.cost[column],
                          problem_.column_lower[column], problem_.column_upper[column]);
      };
      return data(move.from) == data(move.to) &&
             maps_onto(problem_.columns[move.from], problem_.columns[move.to], columns_);
    }
    const Index from = move.from - columns_;
    const Index to = move.to - columns_;
    return problem_.row_lower[from] == problem_.row_lower[to] &&
           problem_.row_upper[from] == problem_.row_upper[to] &&
           maps_onto(rows_[from], rows_[to], 0);
  }

  // Indices of both lines count from the vertex `first`.
  bool maps_onto(SparseLine line, SparseLine target, Index first) {
    symmetry_.work += 10 + 4 * Work{size_of(line)};
    for (const auto& [index, value] : target) coefficients_[first + index] = value;
    const bool same = line.size() == target.size() && std::ranges::all_of(line, [&](Entry entry) {
                        return coefficients_[image_[first + entry.index]] == entry.value;
                      });
    for (const Entry& entry : target) coefficients_[first + entry.index] = 0.0;
    return same;
  }

  const Problem& problem_;
  SparseMatrix rows_;
  Index columns_;
  Colouring colouring_;
  std::vector<Index> class_size_;
  // Each vertex's number in the graph of its part.
  std::vector<Index> local_;
  std::vector<Link> links_;
  // The identity and zeros, except while a generator is checked.
  std::vector<Index> image_;
  std::vector<double> coefficients_;
  Symmetry symmetry_;
};

}  // namespace

bool is_well_formed(const Permutation& permutation) {
  std::vector<Index> images;
  for (const auto& [from, to] : permutation) {
    if (from == to) return false;
    images.push_back(to);
  }
  std::ranges::sort(images);
  return std::ranges::adjacent_find(images) == images.end() &&
         std::ranges::equal(images, permutation, {}, {}, &Move::from);
}

Symmetry detect_symmetry(const Problem& problem, Work limit, const StopToken& stop) {
  assert(problem.is_well_formed_mip() && problem.conditional_bounds.empty());
  return SymmetryDetector(problem, limit, stop).run(limit, stop);
}

}  // namespace billhook::mip
