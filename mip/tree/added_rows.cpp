#include "mip/tree/added_rows.h"

#include <algorithm>
#include <cassert>
#include <cstring>

namespace billhook::mip {
namespace {

// A packed basis holds two bits for each variable of the root LP, then the number of added rows
// that are nonbasic, and then the address of each.
using RowCount = std::uint32_t;
constexpr std::size_t address_bytes = sizeof(void*);

bool is_among(std::span<const AddedRow* const> rows, const AddedRow* row) {
  return std::find(rows.begin(), rows.end(), row) != rows.end();
}

}  // namespace

AddedRows::AddedRows(lp::Solver& lp)
    : lp_(lp),
      root_row_count_(lp.row_count()),
      root_bytes_(static_cast<std::size_t>(lp.packed_basis_size())) {}

void AddedRows::add(std::vector<AddedRow> rows) {
  std::vector<const AddedRow*> kept;
  kept.reserve(rows.size());
  for (AddedRow& row : rows) kept.push_back(store(std::move(row)));
  append(kept);
}

void AddedRows::append(std::span<const AddedRow* const> rows) {
  assert(lp_.row_count() == root_row_count_ + size_of(in_lp_));
  if (rows.empty()) return;
  std::vector<lp::Row> copies;
  copies.reserve(rows.size());
  for (const AddedRow* row : rows) copies.push_back(row->row);
  lp_.add_rows(copies);
  in_lp_.insert(in_lp_.end(), rows.begin(), rows.end());
  ++revision_;
}

bool AddedRows::drop_basic_rows() {
  std::vector<const AddedRow*> tight;
  for (Index place = 0; place < size_of(in_lp_); ++place) {
    if (lp_.row_status(root_row_count_ + place) != lp::BasisStatus::basic)
      tight.push_back(in_lp_[place]);
  }
  if (tight.size() == in_lp_.size()) return false;
  keep_only(tight);
  return true;
}

void AddedRows::keep_only(std::span<const AddedRow* const> rows) {
  std::vector<Index> dropped;
  for (Index place = 0; place < size_of(in_lp_); ++place) {
    if (is_among(rows, in_lp_[place])) continue;
    dropped.push_back(root_row_count_ + place);
    in_lp_[place] = nullptr;
  }
  if (dropped.empty()) return;
  std::erase(in_lp_, nullptr);
  lp_.delete_rows(dropped);
  ++revision_;
}

PackedBasis AddedRows::pack(const lp::Solver::SavedState& saved) const {
  assert(lp_.row_count() == root_row_count_ + size_of(in_lp_));
  std::vector<const AddedRow*> tight;
  const Index first = lp_.column_count() + root_row_count_;
  for (Index place = 0; place < size_of(in_lp_); ++place) {
    if (saved.status(first + place) != lp::BasisStatus::basic) tight.push_back(in_lp_[place]);
  }
  const auto count = static_cast<RowCount>(tight.size());
  PackedBasis basis = make_packed_basis(root_bytes_ + sizeof(count) + count * address_bytes);
  lp::Solver::pack_basis(saved, {basis.get(), root_bytes_});
  std::uint8_t* const tail = basis.get() + root_bytes_;
  std::memcpy(tail, &count, sizeof(count));
  if (count > 0) std::memcpy(tail + sizeof(count), tight.data(), count * address_bytes);
  return basis;
}

void AddedRows::load(const PackedBasis& basis) {
  assert(basis != nullptr);
  const std::uint8_t* const tail = basis.get() + root_bytes_;
  RowCount count = 0;
  std::memcpy(&count, tail, sizeof(count));
  std::vector<const AddedRow*> tight(count);
  if (count > 0) std::memcpy(tight.data(), tail + sizeof(count), count * address_bytes);

  keep_only(tight);
  std::erase_if(tight, [&](const AddedRow* row) { return is_among(in_lp_, row); });
  append(tight);
  lp_.set_packed_basis({basis.get(), root_bytes_}, size_of(in_lp_));
}

}  // namespace billhook::mip
