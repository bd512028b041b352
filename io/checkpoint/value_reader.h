#pragma once

#include <algorithm>
#include <cmath>
#include <ranges>

#include "io/checkpoint/layout.h"
#include "io/checkpoint/validation.h"
#include "io/trace/bytes.h"

namespace billhook::io::checkpoint {

using trace::require;

// Checks what it needs to build each value. How they fit together is left to `validate`.
class Reader {
 public:
  explicit Reader(trace::ByteReader& bytes) : bytes_(bytes) {}

  void operator()(auto&... values) { (get(values), ...); }

 private:
  template <typename Value>
  Value read() {
    Value value{};
    get(value);
    return value;
  }

  template <typename Value>
  void get(Value& value) {
    if constexpr (std::ranges::sized_range<Value>) {
      value.clear();
      // Each item takes a byte or more, so a false count cannot fill the memory.
      for (auto left = read<std::int64_t>(); left > 0; --left) get(value.emplace_back());
    } else if constexpr (std::is_class_v<Value>) {
      fields(*this, value);
    } else {
      bytes_(value);
      if constexpr (std::is_floating_point_v<Value>) require(!std::isnan(value), "a value is NaN");
    }
  }
  template <typename Value>
  void get(std::optional<Value>& value) {
    if (read<bool>()) get(value.emplace(Value()));
  }
  void get(float& value) {
    value = bytes_.read<trace::Rough>().value;
    require(value >= 0.0F, "an estimate is negative");
  }
  void get(mip::SignedColumn& signed_column) {
    const auto index = read<Index>();
    require(index >= 0, "a column is negative");
    signed_column = mip::SignedColumn::from_index(index);
  }
  // Another version may have other heuristics. An account that goes to the wrong one soon fades.
  template <std::size_t count>
  void get(std::array<mip::YieldAccount, count>& accounts) {
    const auto saved = read<std::vector<mip::YieldAccount>>();
    std::copy_n(saved.begin(), std::min(saved.size(), count), accounts.begin());
  }
  void get(mip::YieldAccount& account) {
    const auto gain = read<double>();
    const auto work = read<double>();
    require(is_finite(gain + work) && gain >= 0.0 && work >= 0.0, "an account is malformed");
    account = {gain, work};
  }
  void get(SparseMatrix& matrix) {
    for (auto left = read<Index>(); left > 0; --left) matrix.append(read<std::vector<Entry>>());
  }
  void get(mip::cuts::Cut& cut) {
    fields(*this, cut);
    cut.norm = mip::cuts::norm_of(cut.entries);
  }
  void get(mip::Pseudocosts& pseudocosts) {
    const auto histories = read<std::vector<mip::Pseudocosts::History>>();
    require(histories.size() % 2 == 0, "the pseudocosts are not in pairs");
    pseudocosts = mip::Pseudocosts(size_of(histories) / 2);
    for (Index index = 0; index < size_of(histories); ++index)
      pseudocosts.merge(mip::SignedColumn::from_index(index), histories[index]);
  }

  void get(std::shared_ptr<const mip::Postsolve>& reduction) {
    using namespace mip::presolving;
    std::vector<Index> kept_columns;
    std::vector<Index> kept_rows;
    UndoLog log;
    (*this)(kept_columns, kept_rows, log.row_count, log.fixed_values);
    const auto with_line = [&](auto step) {
      step.row_line = log.lines.size();
      log.lines.append(read<std::vector<Entry>>());
      return step;
    };
    while (read<bool>()) {
      const auto tag = read<StepTag>();
      if (tag == StepTag::eliminated_column) {
        log.steps.emplace_back(with_line(read<EliminatedColumn>()));
      } else if (tag == StepTag::absorbed_row) {
        log.steps.emplace_back(with_line(read<AbsorbedRow>()));
      } else {
        require(tag == StepTag::merged_columns, "a step of presolve is unknown");
        log.steps.emplace_back(read<MergedColumns>());
      }
    }
    reduction = std::make_shared<const mip::Postsolve>(std::move(kept_columns),
                                                       std::move(kept_rows), std::move(log));
  }

  void get(mip::SavedSpace& space) {
    problem_ = &space.problem;
    fields(*this, space);
  }
  // Its steps are checked here, where those that paths share come only once.
  void get(mip::Path& path) {
    const auto known = read<std::int64_t>();
    require(known >= 0 && known < std::ssize(paths_), "a path extends one that is not there");
    path = paths_[known];
    for (auto left = read<std::int64_t>(); left > 0; --left) {
      get(steps_);
      for (const mip::PathStep& step : steps_) {
        if (problem_ != nullptr) validate_bound(*problem_, step.bound(), step.is_decision);
      }
      path = path.extended(steps_);
      paths_.push_back(path);
    }
  }

  trace::ByteReader& bytes_;
  // Null in a message that holds nodes alone.
  const mip::Problem* problem_ = nullptr;
  std::deque<mip::Path> paths_ = {mip::Path()};
  std::vector<mip::PathStep> steps_;
};

}  // namespace billhook::io::checkpoint
