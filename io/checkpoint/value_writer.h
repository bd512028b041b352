#pragma once

#include <functional>
#include <ranges>
#include <unordered_map>

#include "io/checkpoint/layout.h"
#include "io/trace/bytes.h"

namespace billhook::io::checkpoint {

// Passes on the bytes of values piece by piece. The values must outlive it.
class Writer {
 public:
  explicit Writer(std::function<void(std::string_view)> append) : append_(std::move(append)) {}

  void expect_nodes(std::size_t count) { path_numbers_.reserve(count); }
  void operator()(const auto&... values) { (put(values), ...); }
  void flush() {
    if (!bytes_.bytes().empty()) append_(bytes_.bytes());
    bytes_.clear();
  }

 private:
  static constexpr std::size_t piece_bytes = std::size_t{1} << 18;

  template <typename Value>
  void put(const Value& value) {
    if constexpr (std::ranges::sized_range<Value>) {
      bytes_(std::ranges::size(value));
      for (const auto& item : value) {
        put(item);
        if (bytes_.bytes().size() >= piece_bytes) flush();
      }
    } else if constexpr (std::is_class_v<Value>) {
      fields(*this, value);
    } else {
      bytes_(value);
    }
  }
  template <typename Value>
  void put(const std::optional<Value>& value) {
    bytes_(value.has_value());
    if (value) put(*value);
  }
  void put(float value) { bytes_(trace::Rough{value}); }
  void put(mip::SignedColumn signed_column) { bytes_(signed_column.index()); }
  void put(const mip::Pseudocosts& pseudocosts) { put(pseudocosts.histories()); }
  void put(const mip::YieldAccount& account) { bytes_(account.gain(), account.work()); }
  void put(const SparseMatrix& matrix) {
    bytes_(matrix.size());
    for (Index line = 0; line < matrix.size(); ++line) put(matrix[line]);
  }

  // Each step follows a true, and a false ends them.
  void put(const std::shared_ptr<const mip::Postsolve>& reduction) {
    using namespace mip::presolving;
    const UndoLog& log = reduction->log();
    (*this)(reduction->kept_columns(), reduction->kept_rows(), log.row_count, log.fixed_values);
    for (const Step& step : log.steps) {
      if (const auto* eliminated = std::get_if<EliminatedColumn>(&step)) {
        (*this)(true, StepTag::eliminated_column, *eliminated, log.lines[eliminated->row_line]);
      } else if (const auto* absorbed = std::get_if<AbsorbedRow>(&step)) {
        (*this)(true, StepTag::absorbed_row, *absorbed, log.lines[absorbed->row_line]);
      } else if (const auto* merged = std::get_if<MergedColumns>(&step)) {
        (*this)(true, StepTag::merged_columns, *merged);
      }
    }
    put(false);
  }

  // Paths are numbered from 1 as they appear. Each is the number of one that it extends, or 0, and
  // the lists of steps that lead on from there, of which each makes a new path.
  void put(const mip::Path& path) {
    std::int64_t known = 0;
    for (mip::Path part = path; part.identity() != nullptr; part = part.parent()) {
      if (const auto found = path_numbers_.find(part.identity()); found != path_numbers_.end()) {
        known = found->second;
        break;
      }
      new_parts_.push_back(part);
    }
    bytes_(known, new_parts_.size());
    for (; !new_parts_.empty(); new_parts_.pop_back()) {
      path_numbers_.emplace(new_parts_.back().identity(), std::ssize(path_numbers_) + 1);
      new_parts_.back().collect_own(steps_);
      put(steps_);
    }
  }

  std::function<void(std::string_view)> append_;
  trace::ByteWriter bytes_;
  std::unordered_map<const void*, std::int64_t> path_numbers_;
  std::vector<mip::Path> new_parts_;
  std::vector<mip::PathStep> steps_;
};

}  // namespace billhook::io::checkpoint
