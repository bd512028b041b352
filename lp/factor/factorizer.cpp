#include "lp/factor/factorizer.h"

#include <algorithm>
#include <cassert>

namespace billhook::lp {

bool TriangularFactors::is_triangular() const {
  const Index slots = size_of(inverse_pivot);
  if (lower.size() != slots || upper.size() != slots) return false;
  for (Index slot = 0; slot < slots; ++slot) {
    for (const Entry& entry : lower[slot]) {
      if (slot < first_lower_slot || entry.index <= slot) return false;
    }
    for (const Entry& entry : upper[slot]) {
      if (slot < first_upper_slot || entry.index >= slot) return false;
    }
  }
  return true;
}

void Factorizer::Job::take_pivot(Index row, Index position, double value) const {
  assert(row_is_open(row) && position_is_open(position) && value != 0.0);
  const Index slot = size_of(factors.row_of_slot);
  factors.slot_of_row[row] = slot;
  factors.slot_of_position[position] = slot;
  factors.row_of_slot.push_back(row);
  factors.position_of_slot.push_back(position);
  factors.inverse_pivot.push_back(1.0 / value);
}

std::span<const Dependency> Factorizer::run(const SparseMatrix& columns,
                                            std::span<const Index> basic, double threshold,
                                            TriangularFactors& factors) {
  const Index size = size_of(basic);
  const Job job{columns, basic, factors};
  factors.slot_of_row.assign(size, no_index);
  factors.slot_of_position.assign(size, no_index);
  factors.row_of_slot.clear();
  factors.position_of_slot.clear();
  factors.inverse_pivot.clear();
  dependencies_.clear();

  take_unit_columns(job);
  factors.first_upper_slot = size_of(factors.row_of_slot);
  peel_column_singletons(job);
  factors.first_lower_slot = size_of(factors.row_of_slot);
  peel_row_singletons(job);
  const Index first_kernel_slot = size_of(factors.row_of_slot);
  eliminate_kernel(job, threshold);
  work_ = 200 + 30 * Work{size} + 8 * Work{open_columns_.nonzeros()} + elimination_.work();

  if (size_of(factors.row_of_slot) < size) {
    find_dependencies(job);
  } else {
    assemble(job, first_kernel_slot);
    assert(factors.is_triangular());
    work_ += 6 * Work{factors.lower.nonzeros() + factors.upper.nonzeros()};
  }
  return dependencies_;
}

void Factorizer::take_unit_columns(const Job& job) {
  const Index size = size_of(job.basic);
  for (Index position = 0; position < size; ++position) {
    const SparseLine column = job.column(position);
    if (column.size() == 1 && job.row_is_open(column[0].index) &&
        std::abs(column[0].value) >= least_pivot_) {
      job.take_pivot(column[0].index, position, column[0].value);
    }
  }
  open_columns_.clear();
  for (Index position = 0; position < size; ++position) {
    if (job.position_is_open(position)) {
      for (const auto& [row, value] : job.column(position)) {
        if (job.row_is_open(row)) open_columns_.push(row, value);
      }
    }
    open_columns_.finish_line();
  }
  open_rows_.assign_transpose(open_columns_, size);
}

// Taking a column singleton shortens other columns, but no other row.
void Factorizer::peel_column_singletons(const Job& job) {
  counts_.resize(job.basic.size());
  singletons_.clear();
  for (Index position = 0; position < size_of(counts_); ++position) {
    counts_[position] = open_columns_.length(position);
    if (counts_[position] == 1) singletons_.push_back(position);
  }
  for (Index next = 0; next < size_of(singletons_); ++next) {
    const Index position = singletons_[next];
    for (const auto& [row, value] : open_columns_[position]) {
      if (!job.row_is_open(row) || std::abs(value) < least_pivot_) continue;
      job.take_pivot(row, position, value);
      for (const Entry& other : open_rows_[row]) {
        if (--counts_[other.index] == 1) singletons_.push_back(other.index);
      }
      break;
    }
  }
}

// Taking a row singleton changes no entry of what remains, so it needs no threshold.
void Factorizer::peel_row_singletons(const Job& job) {
  singletons_.clear();
  for (Index row = 0; row < size_of(counts_); ++row) {
    counts_[row] = job.row_is_open(row) ? open_rows_.length(row) : 0;
    if (counts_[row] == 1) singletons_.push_back(row);
  }
  for (Index next = 0; next < size_of(singletons_); ++next) {
    const Index row = singletons_[next];
    for (const auto& [position, value] : open_rows_[row]) {
      if (!job.position_is_open(position) || std::abs(value) < least_pivot_) continue;
      job.take_pivot(row, position, value);
      for (const Entry& other : open_columns_[position]) {
        if (--counts_[other.index] == 1) singletons_.push_back(other.index);
      }
      break;
    }
  }
}

void Factorizer::eliminate_kernel(const Job& job, double threshold) {
  const Index size = size_of(job.basic);
  std::vector<Index>& kernel_row = counts_;
  kernel_rows_.clear();
  for (Index row = 0; row < size; ++row) {
    if (!job.row_is_open(row)) continue;
    kernel_row[row] = size_of(kernel_rows_);
    kernel_rows_.push_back(row);
  }
  kernel_.clear();
  kernel_positions_.clear();
  for (Index position = 0; position < size; ++position) {
    if (!job.position_is_open(position)) continue;
    kernel_positions_.push_back(position);
    for (const auto& [row, value] : open_columns_[position]) {
      if (job.row_is_open(row)) kernel_.push(kernel_row[row], value);
    }
    kernel_.finish_line();
  }
  elimination_.run(kernel_, threshold, least_pivot_);
  for (const Pivot& pivot : elimination_.pivots()) {
    job.take_pivot(kernel_rows_[pivot.row], kernel_positions_[pivot.column], pivot.value);
  }
}

void Factorizer::find_dependencies(const Job& job) {
  auto row = kernel_rows_.begin();
  for (const Index position : kernel_positions_) {
    if (!job.position_is_open(position)) continue;
    while (!job.row_is_open(*row)) ++row;
    dependencies_.push_back({position, *row++});
  }
}

void Factorizer::assemble(const Job& job, Index first_kernel_slot) {
  TriangularFactors& factors = job.factors;
  factors.lower.clear();
  factors.upper.clear();
  kernel_upper_.assign_transpose(elimination_.upper(), kernel_.size());
  for (Index slot = 0; slot < size_of(job.basic); ++slot) {
    // Entries outside the kernel are those of the basis itself.
    const bool in_kernel = slot >= first_kernel_slot;
    for (const auto& [row, value] : job.column(factors.position_of_slot[slot])) {
      const Index row_slot = factors.slot_of_row[row];
      if (row_slot < std::min(slot, first_kernel_slot)) {
        factors.upper.push(row_slot, value);
      } else if (row_slot > slot && !in_kernel) {
        factors.lower.push(row_slot, value * factors.inverse_pivot[slot]);
      }
    }
    if (in_kernel) {
      const Index step = slot - first_kernel_slot;
      for (const auto& [earlier, value] : kernel_upper_[elimination_.pivots()[step].column]) {
        factors.upper.push(first_kernel_slot + earlier, value);
      }
      for (const auto& [row, value] : elimination_.lower()[step]) {
        factors.lower.push(factors.slot_of_row[kernel_rows_[row]], value);
      }
    }
    factors.lower.finish_line();
    factors.upper.finish_line();
  }
}

}  // namespace billhook::lp
