#include "mip/symmetry/automorphisms.h"

#include <algorithm>
#include <bliss/defs.hh>
#include <bliss/graph.hh>
#include <cassert>
#include <cstdint>
#include <span>
#include <utility>

namespace billhook::mip {
namespace {

constexpr Work loading_work = 2000;
constexpr Work loading_work_per_vertex = 100;
constexpr Work loading_work_per_edge = 15;
constexpr Work search_node_work = 100;
constexpr Work splitter_work = 40;
// An edge of a cell of one vertex also goes into the certificate of the path.
constexpr Work work_per_single_edge = 20;
constexpr Work work_per_edge = 8;
constexpr Work work_per_scanned_vertex = 2;

// bliss refines a partition of the vertices by the neighbourhood of one cell after another, and
// spends nearly all of its time there. Those steps are virtual, so this counts their work.
class GraphSearch final : public bliss::Graph {
 public:
  GraphSearch(const ColouredGraph& graph, Work limit, const StopToken& stop, Automorphisms& found)
      : limit_(limit), stop_(stop), found_(found), last_splitter_(graph.colours.size(), 0) {
    load(graph);
    // The other rules for choosing a cell look at all of them, at every node.
    set_splitting_heuristic(shs_f);
    // The work of these two cannot be counted, and only a search that runs to its end frees their
    // memory.
    set_component_recursion(false);
    set_long_prune_activity(false);
  }

  void run() {
    try {
#if BLISS_VERSION_MAJOR > 0 || BLISS_VERSION_MINOR >= 76
      find_automorphisms(statistics_, [this](unsigned count, const unsigned* images) {
        record({images, count});
      });
#else
      const auto report = [](void* search, unsigned count, const unsigned* images) {
        static_cast<GraphSearch*>(search)->record({images, count});
      };
      find_automorphisms(statistics_, report, this);
#endif
    } catch (const CutShort&) {
      // The generators found so far are those of a subgroup.
      return;
    }
  }

 private:
  using Cell = bliss::Partition::Cell;
  // bliss 0.73 has no way to stop a search, and later versions none to stop within a refinement.
  struct CutShort {};

  // bliss has 32 bits for a colour, so it gets their ranks.
  void load(const ColouredGraph& graph) {
    std::vector<Colour> palette = graph.colours;
    std::ranges::sort(palette);
    palette.erase(std::unique(palette.begin(), palette.end()), palette.end());
    std::vector<Index> degrees(graph.colours.size(), 0);
    for (const auto& [first, second] : graph.edges) {
      assert(first != second);
      ++degrees[first];
      ++degrees[second];
    }
    vertices.reserve(graph.colours.size());
    for (const Colour colour : graph.colours) {
      const unsigned vertex =
          add_vertex(std::ranges::lower_bound(palette, colour) - palette.begin());
      vertices[vertex].edges.reserve(degrees[vertex]);
    }
    for (const auto& [first, second] : graph.edges) add_edge(first, second);
  }

  bool split_neighbourhood_of_unit_cell(Cell* cell) override {
    // A node begins by scanning a cell for the vertex to split off, and leaves the rest before it.
    const auto nodes = static_cast<std::int64_t>(statistics_.get_nof_nodes());
    if (std::exchange(nodes_, nodes) != nodes && cell->prev != nullptr) {
      charge(search_node_work + work_per_scanned_vertex * cell->prev->length);
    }
    charge(splitter_work + work_per_single_edge * vertices[p.elements[cell->first]].nof_edges());
    return Graph::split_neighbourhood_of_unit_cell(cell);
  }

  // Each cell that this one has an edge to is scanned as a whole.
  bool split_neighbourhood_of_cell(Cell* cell) override {
    ++splitters_;
    Work work = splitter_work;
    for (const unsigned vertex : std::span(p.elements + cell->first, cell->length)) {
      work += work_per_edge * (1 + Work{vertices[vertex].nof_edges()});
      for (const unsigned neighbour : vertices[vertex].edges) {
        const Cell& reached = *p.get_cell(neighbour);
        if (std::exchange(last_splitter_[reached.first], splitters_) == splitters_) continue;
        work += splitter_work + work_per_scanned_vertex * reached.length;
      }
    }
    charge(work);
    return Graph::split_neighbourhood_of_cell(cell);
  }

  void record(std::span<const unsigned> images) {
    Permutation& generator = found_.generators.emplace_back();
    for (Index vertex = 0; vertex < size_of(images); ++vertex) {
      const auto image = static_cast<Index>(images[vertex]);
      if (image != vertex) generator.push_back({vertex, image});
    }
    assert(is_well_formed(generator));
    charge(work_per_scanned_vertex * size_of(images) + 10 * Work{size_of(generator)});
  }

  void charge(Work work) {
    found_.work += work;
    if (found_.work >= limit_ || stop_.requested()) throw CutShort();
  }

  Work limit_;
  const StopToken& stop_;
  Automorphisms& found_;
  bliss::Stats statistics_;
  std::int64_t nodes_ = 0;
  std::int64_t splitters_ = 0;
  // By the place of a cell's first vertex: the last splitter that reached it.
  std::vector<std::int64_t> last_splitter_;
};

}  // namespace

Automorphisms find_automorphisms(const ColouredGraph& graph, Work limit, const StopToken& stop) {
  const Work loading = loading_work + loading_work_per_vertex * size_of(graph.colours) +
                       loading_work_per_edge * size_of(graph.edges);
  if (loading >= limit) return {};
  Automorphisms found{.work = loading};
  GraphSearch(graph, limit, stop, found).run();
  return found;
}

}  // namespace billhook::mip
