#include "apps/lab/diagnosis/family_tally.h"

#include <fmt/core.h>

#include <functional>

namespace billhook::lab::diagnosis {
namespace {

constexpr std::size_t most_leaders = 4;
constexpr double least_leading_share = 0.1;

}  // namespace

std::vector<FamilyTally::Share> FamilyTally::leaders() const {
  std::vector<Share> all;
  for (Index place = 0; place < size_of(amounts_); ++place) {
    if (amounts_[place] > 0.0) all.push_back({&families_.all[place], amounts_[place] / total_});
  }
  std::ranges::stable_sort(all, std::greater(), &Share::share);
  while (all.size() > most_leaders || (all.size() > 1 && all.back().share < least_leading_share))
    all.pop_back();
  return all;
}

void FamilyTally::name_leaders(Finding& finding) const {
  for (const Share& leader : leaders()) finding.name(*leader.family);
}

std::string FamilyTally::patterns() const {
  std::vector<std::string> items;
  for (const Share& leader : leaders()) items.push_back(leader.family->pattern);
  return listed(items);
}

std::string FamilyTally::shares() const {
  std::vector<std::string> items;
  for (const auto& [family, share] : leaders()) {
    items.push_back(share == 1.0 ? family->pattern
                                 : fmt::format("{} ({})", family->pattern, whole_percent(share)));
  }
  return listed(items);
}

std::string listed(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t place = 0; place < items.size(); ++place) {
    text.append(place == 0 ? "" : place + 1 == items.size() ? " and " : ", ").append(items[place]);
  }
  return text;
}

std::string whole_percent(double share) { return fmt::format("{:.0f}%", 100.0 * share + 0.0); }

}  // namespace billhook::lab::diagnosis
