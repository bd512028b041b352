#pragma once

#include <string>
#include <vector>

#include "apps/lab/diagnosis/finding.h"

namespace billhook::lab::diagnosis {

// Adds up a quantity of rows, or of columns, by family.
class FamilyTally {
 public:
  struct Share {
    const inspect::Family* family = nullptr;
    double share = 0.0;
  };

  explicit FamilyTally(const inspect::Families& families)
      : families_(families), amounts_(families.all.size(), 0.0) {}

  void add(Index member, double amount = 1.0) {
    amounts_[families_.places[member]] += amount;
    total_ += amount;
  }
  [[nodiscard]] double total() const { return total_; }
  [[nodiscard]] bool empty() const { return total_ <= 0.0; }

  // The largest family, and the next few that have a tenth or more.
  [[nodiscard]] std::vector<Share> leaders() const;
  void name_leaders(Finding& finding) const;
  // "link_* and cap_*"
  [[nodiscard]] std::string patterns() const;
  // "link_* (70%) and cap_* (25%)"; a family that has it all gets no figure.
  [[nodiscard]] std::string shares() const;

 private:
  const inspect::Families& families_;
  std::vector<double> amounts_;
  double total_ = 0.0;
};

// "a, b and c"
std::string listed(const std::vector<std::string>& items);
// "37%"
std::string whole_percent(double share);

}  // namespace billhook::lab::diagnosis
