#include "lp/interior/cholesky.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "lp/interior/block_product.h"
#include "lp/sparse/dense_lines.h"

namespace billhook::lp {
namespace {

// A supernode is worked on in slices of this many rows, whatever the number of threads.
constexpr Index slice_height = 384;
static_assert(slice_height >= Supernodes::greatest_width, "the first slice holds the pivots");
constexpr Index unblocked_width = 8;
// Multiples of a pivot's scale. A lost pivot is made so large that its row drops out.
constexpr double lost_pivot = 1e-16;
constexpr double replacement_pivot = 1e30;
// Raising each diagonal entry by its rounding error saves most pivots, such as those of the rows
// that only a column of the border supports.
constexpr double diagonal_boost = 1e-15;

void for_each_index(Index count, bool in_parallel, const std::function<void(Index)>& body) {
  if (in_parallel && count > 1) {
    // While it waits, this thread must not take up a long task of someone else's.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(0, count, body); });
  } else {
    for (Index index = 0; index < count; ++index) body(index);
  }
}

}  // namespace

struct Cholesky::Scratch {
  explicit Scratch(Index size)
      : dense(size, 0.0), place(size), product(slice_height * Supernodes::greatest_width) {}

  // By row: zero between uses, and the row's place in the supernode being updated.
  std::vector<double> dense;
  std::vector<Index> place;
  std::vector<double> product;
};

bool Cholesky::factorize(const ColumnSource& source, bool in_parallel, const StopToken& stop) {
  const Index size = nodes_.column_count();
  values_.resize(nodes_.value_count());
  pivot_scale_.resize(size);
  tbb::enumerable_thread_specific<Scratch> scratches(size);
  Scratch& own_scratch = scratches.local();
  const auto scratch = [&]() -> Scratch& { return in_parallel ? scratches.local() : own_scratch; };

  const auto factorize_node = [&](Index index) {
    const Node& node = nodes_[index];
    if (stop.requested()) return;
    if (node.height <= slice_height) {
      apply_updates(index, {0, node.height}, scratch());
      eliminate(node, {0, node.height}, {0, node.width});
      return;
    }
    const Index slices = (node.height + slice_height - 1) / slice_height;
    const auto rows_of = [&](Index slice) {
      return Range{slice * slice_height, std::min((slice + 1) * slice_height, node.height)};
    };
    for_each_index(slices, in_parallel, [&](Index slice) {
      apply_updates(index, rows_of(slice), scratch());
      if (slice == 0) eliminate(node, rows_of(0), {0, node.width});
    });
    for_each_index(slices - 1, in_parallel, [&](Index slice) {
      eliminate(node, rows_of(slice + 1), {0, node.width});
    });
  };

  for_each_index(size, in_parallel, [&](Index column) {
    if (!stop.requested()) load_column(column, source, scratch());
  });
  if (in_parallel) {
    for (const std::vector<Index>& level : nodes_.levels()) {
      for_each_index(size_of(level), true, [&](Index place) { factorize_node(level[place]); });
    }
  } else {
    for (Index index = 0; index < nodes_.size(); ++index) factorize_node(index);
  }
  return !stop.requested();
}

void Cholesky::load_column(Index column, const ColumnSource& source, Scratch& scratch) {
  const Node& node = nodes_[nodes_.owner(column)];
  const std::span<const Index> rows = nodes_.rows(node);
  source(column, scratch.dense.data());
  pivot_scale_[column] = scratch.dense[column] *= 1.0 + diagonal_boost;
  double* const values = column_of(node, column - node.first_column);
  for (Index place = 0; place < node.height; ++place) {
    values[place] = std::exchange(scratch.dense[rows[place]], 0.0);
  }
}

void Cholesky::apply_updates(Index target, Range rows, Scratch& scratch) {
  const Node& node = nodes_[target];
  const std::span<const Index> own_rows = nodes_.rows(node);
  if (nodes_.updates(target).empty()) return;
  for (Index place = rows.first; place < rows.last; ++place) scratch.place[own_rows[place]] = place;

  for (const Supernodes::Update& update : nodes_.updates(target)) {
    const std::span<const Index> source_rows = nodes_.rows(nodes_[update.source]);
    const auto place_in_source = [&](Index place) {
      if (place == 0) return update.first;
      if (place == node.height) return size_of(source_rows);
      const auto found = std::ranges::lower_bound(source_rows, own_rows[place]);
      return static_cast<Index>(found - source_rows.begin());
    };
    const Range shared{place_in_source(rows.first), place_in_source(rows.last)};
    if (shared.first < shared.last) apply_update(node, update, shared, scratch);
  }

  // Beyond the border, the updates from before it are what makes a pivot large.
  if (rows.first > 0 || node.first_column < border_) return;
  for (Index place = 0; place < node.width; ++place) {
    double& scale = pivot_scale_[node.first_column + place];
    scale = std::max(scale, column_of(node, place)[place]);
  }
}

// `rows` are places in the source.
void Cholesky::apply_update(const Node& target, const Supernodes::Update& update, Range rows,
                            Scratch& scratch) {
  const Node& source = nodes_[update.source];
  const Index* const row_at = nodes_.rows(source).data();
  const Index* const place_of = scratch.place.data();
  const double* const values = column_of(source, 0);
  const double sign = source.first_column < border_ && target.first_column >= border_ ? 1.0 : -1.0;
  const auto target_column = [&](Index place) {
    return column_of(target, row_at[place] - target.first_column);
  };
  // Adds factor·terms[place] for the rows on and below the diagonal.
  const auto scatter = [&](Index column, double factor, const double* terms) {
    double* const sums = target_column(column);
    for (Index place = std::max(rows.first, column); place < rows.last; ++place) {
      sums[place_of[row_at[place]]] += factor * terms[place - rows.first];
    }
  };
  if (source.width == 1) {
    for (Index column = update.first; column < update.last; ++column) {
      scatter(column, sign * values[column], values + rows.first);
    }
    return;
  }

  BlockProduct product{.target = scratch.product.data(),
                       .target_stride = rows.last - rows.first,
                       .left = values + rows.first,
                       .right = values + update.first,
                       .source_stride = source.height,
                       .rows = rows.last - rows.first,
                       .columns = update.last - update.first,
                       .depth = source.width,
                       .factor = sign};
  const Index top = place_of[row_at[rows.first]];
  if (place_of[row_at[rows.last - 1]] - top == product.rows - 1 &&
      row_at[update.last - 1] - row_at[update.first] == product.columns - 1) {
    product.target = target_column(update.first) + top;
    product.target_stride = target.height;
    add_block_product(product);
    return;
  }
  std::fill_n(product.target, product.rows * product.columns, 0.0);
  add_block_product(product);
  for (Index column = 0; column < product.columns; ++column) {
    scatter(update.first + column, 1.0, product.target + column * product.rows);
  }
}

// Recursion on the columns puts nearly all of the arithmetic into block products. The slice that
// begins at the top chooses the pivots, and the others use them.
void Cholesky::eliminate(const Node& node, Range rows, Range columns) {
  const auto update = [&](Range from, Range to) {
    const Index top = std::max(rows.first, to.first);
    const double* const source = column_of(node, from.first);
    add_block_product({column_of(node, to.first) + top, node.height, source + top,
                       source + to.first, node.height, rows.last - top, to.last - to.first,
                       from.last - from.first, -1.0});
  };
  if (columns.last - columns.first > unblocked_width) {
    const Index half = (columns.last - columns.first) / 2;
    const Index middle = columns.first + std::max(half - half % unblocked_width, unblocked_width);
    eliminate(node, rows, {columns.first, middle});
    update({columns.first, middle}, {middle, columns.last});
    eliminate(node, rows, {middle, columns.last});
    return;
  }
  for (Index place = columns.first; place < columns.last; ++place) {
    if (place > columns.first) update({columns.first, place}, {place, place + 1});
    double* const column = column_of(node, place);
    if (rows.first == 0) {
      const double scale = pivot_scale_[node.first_column + place];
      const double pivot = column[place];
      column[place] =
          1.0 / std::sqrt(pivot > lost_pivot * scale ? pivot : replacement_pivot * scale);
    }
    const double inverse = column[place];
    for (Index row = std::max(rows.first, place + 1); row < rows.last; ++row)
      column[row] *= inverse;
  }
}

void Cholesky::solve(std::span<double> vector) {
  assert(size_of(vector) == nodes_.column_count() && std::ssize(values_) == value_count());
  gathered_.resize(vector.size());
  const auto below = [&](const Node& node, Index place) {
    return std::span(gathered_).subspan(place + 1, node.height - place - 1);
  };
  const auto gather = [&](const Node& node) {
    const std::span<const Index> rows = nodes_.rows(node);
    for (Index place = 0; place < node.height; ++place) gathered_[place] = vector[rows[place]];
  };

  for (Index index = 0; index < nodes_.size(); ++index) {
    const Node& node = nodes_[index];
    const std::span<const Index> rows = nodes_.rows(node);
    if (node.width == 1) {
      const double* const column = column_of(node, 0);
      const double value = vector[node.first_column] *= column[0];
      for (Index row = 1; row < node.height; ++row) vector[rows[row]] -= value * column[row];
      continue;
    }
    gather(node);
    for (Index place = 0; place < node.width; ++place) {
      const double* const column = column_of(node, place) + place;
      add_multiple(below(node, place), -(gathered_[place] *= column[0]), column + 1);
    }
    for (Index place = 0; place < node.height; ++place) vector[rows[place]] = gathered_[place];
  }

  for (double& value : vector.subspan(border_)) value = -value;

  for (Index index = nodes_.size() - 1; index >= 0; --index) {
    const Node& node = nodes_[index];
    if (node.width == 1) {
      const std::span<const Index> rows = nodes_.rows(node);
      const double* const column = column_of(node, 0);
      double value = vector[node.first_column];
      for (Index row = 1; row < node.height; ++row) value -= vector[rows[row]] * column[row];
      vector[node.first_column] = value * column[0];
      continue;
    }
    gather(node);
    for (Index place = node.width - 1; place >= 0; --place) {
      const double* const column = column_of(node, place) + place;
      gathered_[place] = (gathered_[place] - dense_dot(below(node, place), column + 1)) * column[0];
      vector[node.first_column + place] = gathered_[place];
    }
  }
}

}  // namespace billhook::lp
