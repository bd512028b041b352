// The classic examples on which a simplex method cycles or takes exponentially long.

#include <array>

#include "apps/lab/generators/constructions.h"
#include "apps/lab/generators/model_draft.h"

namespace billhook::lab {
namespace {

// Optimise cost·x subject to rows·x <= sides and x >= 0.
struct CyclingExample {
  static constexpr Index row_count = 3;
  static constexpr Index column_count = 4;

  mip::Sense sense;
  std::array<double, column_count> cost;
  std::array<std::array<double, column_count>, row_count> rows;
  std::array<double, row_count> sides;
  double optimum;
};

// Beale, "Cycling in the dual simplex algorithm", 1955.
constexpr CyclingExample beale = {
    mip::Sense::minimize,
    {-0.75, 150.0, -0.02, 6.0},
    {{{0.25, -60.0, -0.04, 9.0}, {0.5, -90.0, -0.02, 3.0}, {0.0, 0.0, 1.0, 0.0}}},
    {0.0, 0.0, 1.0},
    -0.05};

// Kuhn's example, one pivot into its cycle. His ties go to the first row, and in this form the
// lowest variable is in that row.
constexpr CyclingExample kuhn = {
    mip::Sense::minimize,
    {-1.0, 0.0, 6.0, 3.0},
    {{{1.0, -2.0, -9.0, 9.0}, {1.0 / 3.0, -1.0 / 3.0, -2.0, 1.0}, {1.0, 0.0, -6.0, -3.0}}},
    {0.0, 0.0, 2.0},
    -2.0};

// Hall and McKinnon (2004), where ties go to the largest pivot. The third row bounds their LP.
constexpr CyclingExample hall_mckinnon = {
    mip::Sense::maximize,
    {2.3, 2.15, -13.55, -0.4},
    {{{0.4, 0.2, -1.4, -0.2}, {-7.8, -1.4, 7.8, 0.4}, {1.0, 1.0, 0.0, 0.0}}},
    {0.0, 0.0, 1.0},
    1.75};

Generated copies_of(const CyclingExample& example, Index copies) {
  ModelDraft draft;
  for (Index copy = 0; copy < copies; ++copy) {
    const Index suffix = copies == 1 ? no_index : copy;
    for (Index row = 0; row < CyclingExample::row_count; ++row) {
      draft.add_row(numbered("r", row, suffix), -infinity, example.sides[row]);
    }
    for (Index column = 0; column < CyclingExample::column_count; ++column) {
      std::vector<Entry> entries(CyclingExample::row_count);
      for (Index row = 0; row < CyclingExample::row_count; ++row) {
        entries[row] = {copy * CyclingExample::row_count + row, example.rows[row][column]};
      }
      draft.add_column(numbered("x", column, suffix), example.cost[column], entries);
    }
  }
  return {draft.finish(example.sense), copies * example.optimum};
}

}  // namespace

Generated build_beale(Index size, Random& /*random*/) { return copies_of(beale, size); }
Generated build_kuhn(Index size, Random& /*random*/) { return copies_of(kuhn, size); }
Generated build_hall_mckinnon(Index size, Random& /*random*/) {
  return copies_of(hall_mckinnon, size);
}

// Klee and Minty (1972), in the form whose entries are powers of 2 and whose sides are powers of 5.
Generated build_klee_minty(Index size, Random& /*random*/) {
  ModelDraft draft;
  double side = 1.0;
  for (Index row = 0; row < size; ++row) {
    side *= 5.0;
    draft.add_row(numbered("face", row), -infinity, side);
  }
  for (Index column = 0; column < size; ++column) {
    std::vector<Entry> entries = {{column, 1.0}};
    for (Index row = column + 1; row < size; ++row) {
      entries.push_back({row, std::ldexp(2.0, row - column)});
    }
    draft.add_column(numbered("x", column), std::ldexp(1.0, size - 1 - column), entries);
  }
  return {draft.finish(mip::Sense::maximize), side};
}

// Each block is the dual of Beale's LP, with its sides multiplied by a column load >= |2·pick - 1|.
// At the root pick = 1/2, so there is no load and nothing to solve. Either branch makes the load 1,
// and the dual method then retraces Beale's cycle.
Generated build_cycling_nodes(Index size, Random& /*random*/) {
  ModelDraft draft;
  for (Index block = 0; block < size; ++block) {
    const Index up = draft.add_row(numbered("up", block), -1.0, infinity);
    const Index down = draft.add_row(numbered("down", block), 1.0, infinity);
    std::vector<Entry> load = {{up, 1.0}, {down, 1.0}};
    for (Index row = 0; row < CyclingExample::column_count; ++row) {
      load.push_back({draft.add_row(numbered("r", row, block), 0.0, infinity), beale.cost[row]});
    }
    for (Index column = 0; column < CyclingExample::row_count; ++column) {
      std::vector<Entry> entries(CyclingExample::column_count);
      for (Index row = 0; row < CyclingExample::column_count; ++row) {
        entries[row] = {down + 1 + row, beale.rows[column][row]};
      }
      draft.add_column(numbered("y", column, block), beale.sides[column], entries);
    }
    draft.add_column(numbered("load", block), 1.0, load);
    draft.add_binary(numbered("pick", block), 0.0, {{up, -2.0}, {down, 2.0}});
  }
  return {draft.finish(), size * (1.0 - beale.optimum)};
}

}  // namespace billhook::lab
