#include "io/tables/objective_table.h"

#include <algorithm>
#include <limits>

#include "io/text/words.h"

namespace billhook::io {
namespace {

// Each priority is a solve of its own, over a copy of all costs.
constexpr Index most_objectives = 1000;

}  // namespace

void ObjectiveTable::add(std::string_view name) {
  text_.check_count(size() + 1, most_objectives, "objectives");
  const std::string own = name.empty() ? fmt::format("obj{}", size() + 1) : std::string(name);
  if (std::ranges::count(objectives_, own, &mip::Objective::name) > 0) {
    text_.fail("a second objective is called {}", quote(own));
  }
  objectives_.push_back({own});
}

void ObjectiveTable::set(std::size_t attribute, double value) {
  mip::Objective& objective = objectives_.back();
  if (!is_finite(value)) text_.fail("an objective's {} is infinite", attributes[attribute]);
  if (attribute == 0) {
    if (value != round_down(value) || std::abs(value) > std::numeric_limits<int>::max()) {
      text_.fail("a priority must be a whole number, not {}", value);
    }
    objective.priority = static_cast<int>(value);
  } else if (attribute == 1) {
    objective.weight = value;
  } else {
    if (value < 0.0) text_.fail("an objective's tolerance cannot be negative");
    (attribute == 2 ? objective.absolute_tolerance : objective.relative_tolerance) = value;
  }
}

void ObjectiveTable::move_into(mip::Model& model) && {
  for (mip::Objective& objective : objectives_) {
    std::ranges::stable_sort(objective.terms, {}, &Entry::index);
    std::vector<Entry> sums;
    for (const auto& [column, value] : objective.terms) {
      if (sums.empty() || sums.back().index != column) sums.push_back({column, 0.0});
      sums.back().value = text_.sum(sums.back().value, value);
    }
    std::erase_if(sums, [](const Entry& sum) { return sum.value == 0.0; });
    objective.terms = std::move(sums);
  }
  if (!objectives_.empty()) model.objective_name = objectives_.front().name;
  model.objectives = std::move(objectives_);
}

}  // namespace billhook::io
